package io.polyeval.input.layout;

import static io.polyeval.input.numbers.ByteCursor.isLineEnd;

import io.polyeval.input.columns.TableSettings;
import io.polyeval.input.numbers.ByteCursor;
import io.polyeval.input.text.FileHead;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a polynomial beside other cells, as {@code arith div} and {@code factor} print it. */
final class PolynomialColumn {
  private static final Pattern HEADER =
      Pattern.compile(
          "index,(?:modulus,)?(?:polynomial|quotient,remainder|degree,multiplicity,factor)");

  private static final List<String> POLYNOMIALS =
      List.of("polynomial", "quotient", "remainder", "factor");

  private PolynomialColumn() {}

  /** Returns the cell that the settings choose in this program's CSV, or in a line with tabs. */
  static Optional<ExpressionText> find(FileHead head, TableSettings settings) {
    Matcher header = HEADER.matcher(head.firstLine());
    if (header.matches() && head.lines.size() > 1) {
      List<String> names = List.of(header.group().split(","));
      int[] asked = columns(names, settings.columns().stream().map(String::strip).toList());
      int[] chosen = asked.length > 0 ? asked : columns(names, POLYNOMIALS);
      if (chosen.length > 1) {
        throw head.file.fail(0, "the table has several polynomials; choose one with --column");
      }
      return POLYNOMIALS.contains(names.get(chosen[0]))
          ? Optional.of(cell(head, head.lines.get(1).start(), ',', chosen[0]))
          : Optional.empty();
    }
    boolean byNumber =
        !settings.shared()
            && settings.columns().size() == 1
            && settings.columns().get(0).matches("[1-9]");
    return byNumber && head.lines.size() == 1 && head.firstLine().contains("\t")
        ? Optional.of(
            cell(head, head.lines.get(0).start(), '\t', settings.columns().get(0).charAt(0) - '1'))
        : Optional.empty();
  }

  private static int[] columns(List<String> names, List<String> asked) {
    return IntStream.range(0, names.size())
        .filter(
            i ->
                asked.contains("" + (i + 1))
                    || asked.stream().anyMatch(names.get(i)::equalsIgnoreCase))
        .toArray();
  }

  private static ExpressionText cell(FileHead head, long row, char separator, int column) {
    long start = row;
    long end = -1;
    try (ByteCursor cursor = head.file.open(row)) {
      int c = separator;
      for (int passed = 0; !isLineEnd(c); passed++) {
        start = passed == column ? cursor.position() : start;
        boolean quoted = false;
        for (c = cursor.peek(); !isLineEnd(c) && (quoted || c != separator); c = cursor.peek()) {
          quoted ^= cursor.next() == '"';
        }
        end = passed == column ? cursor.position() : end;
        cursor.next();
      }
      while (cursor.peek() >= 0 && Character.isWhitespace(cursor.peek())) {
        cursor.next();
      }
      if (cursor.peek() >= 0) {
        throw head.file.fail(
            cursor.position(), "one polynomial is needed, but the table has another row; keep one");
      }
    }
    if (end < 0) {
      throw head.file.fail(row, "the row has no column " + (column + 1) + "; check --column");
    }
    long from = start;
    return new ExpressionText(() -> head.file.open(from), end, head.text(), head.file::fail);
  }
}
