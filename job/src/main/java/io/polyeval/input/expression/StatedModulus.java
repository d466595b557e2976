package io.polyeval.input.expression;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.ring.Domain;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The modulus that an input states, as {@code Mod(3, 101)} does. It must be that of the job. */
public final class StatedModulus {
  private static final String MODULUS = "\\s*+(\\d[\\dxXa-fA-F^*+\\- ]*+)(?=[),;\\r\\n]|$)";
  private static final Pattern STATED = Pattern.compile("Mod\\([^,()]++," + MODULUS);
  private static final Pattern STATED_IN_EXPRESSION =
      Pattern.compile("(?:Mod\\([^,()]++,|\\bmodulus ?=|GF\\(|[\\s(]mod\\s)" + MODULUS);

  private StatedModulus() {}

  /** Finds the first modulus that text states outside comments. */
  public static Optional<BigInteger> find(String text, boolean isExpression) {
    Matcher stated =
        (isExpression ? STATED_IN_EXPRESSION : STATED).matcher(text.replaceAll("#.*+", ""));
    try {
      return stated.find()
          ? Optional.of(ValueExpressions.integer(stated.group(1)))
          : Optional.empty();
    } catch (BadValueException e) {
      return Optional.empty(); // Reading the value reports this, with its line.
    }
  }

  /** Refuses a stated modulus that is not that of the ring. */
  public static void require(BigInteger stated, Domain domain) {
    Optional<BigInteger> own =
        Rings.notation(domain).inExpressions().residues().map(IntegersMod::modulus);
    if (own.equals(Optional.of(stated))) {
      return;
    }
    if (stated.bitLength() > InputLimits.MAX_MODULUS_BITS) {
      throw InputLimits.exceeded("the number of bits in the modulus", InputLimits.MAX_MODULUS_BITS);
    }
    throw new BadValueException(
        "the input states the modulus "
            + stated
            + (own.isPresent()
                ? ", but the job's is " + own.get() + "; make --mod and all inputs agree"
                : ", but the job has none; give --mod " + stated));
  }
}
