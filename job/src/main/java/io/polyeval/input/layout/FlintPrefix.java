package io.polyeval.input.layout;

import io.polyeval.input.text.FileHead;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The length and modulus that FLINT writes before the coefficients, as in {@code 3 101 1 0 5}.
 *
 * @param end the offset of the coefficients
 */
public record FlintPrefix(long length, Optional<BigInteger> modulus, long end) {
  private static final Pattern FLINT = Pattern.compile("(\\d{1,18})(?: (\\d++))? {2}(?=[-\\d])");

  /** Returns the prefix, where the file is one line in that form. */
  public static Optional<FlintPrefix> of(FileHead head) {
    String text = head.lines.size() == 1 ? head.lines.get(0).text().stripTrailing() : "";
    Matcher prefix = FLINT.matcher(text);
    if (!prefix.lookingAt() || text.indexOf("  ", prefix.end()) >= 0) {
      return Optional.empty();
    }
    Optional<BigInteger> modulus = Optional.ofNullable(prefix.group(2)).map(BigInteger::new);
    long end = FileHead.offset(head.lines.get(0), prefix.end());
    return Optional.of(new FlintPrefix(Long.parseLong(prefix.group(1)), modulus, end));
  }
}
