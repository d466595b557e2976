package io.polyeval.input.layout;

import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.columns.TableSettings;
import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.numbers.ByteCursor;
import io.polyeval.input.numbers.NumberText;
import io.polyeval.input.text.FileHead;
import io.polyeval.input.text.FileHead.Line;
import io.polyeval.input.text.TextFile;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where an expression is read from.
 *
 * @param end the position at which it ends, if the text goes on
 * @param start its first characters
 * @param failure makes the error for an offset and a cause
 */
public record ExpressionText(
    Supplier<ByteCursor> cursor,
    long end,
    String start,
    BiFunction<Long, String, InputException> failure) {
  private static final Pattern OPERATORS = Pattern.compile("[*^+\u00b2\u00b3]");
  private static final Pattern CONTINUED = Pattern.compile("[-+*/^(\\\\]\\s*+$");
  private static final Pattern ARITHMETIC = Pattern.compile("[*^(]|[\\w)] ?[-+] |\\d[-+]\\d");
  private static final Pattern NEXT_TERM =
      Pattern.compile("\\s*+[-+](?: .*\\p{L}|[\\d/]++\\*|\\p{L}\\b|.*\\p{L}\\^)");
  private static final Pattern NAME = Pattern.compile("\\p{L}");
  private static final Pattern NAME_BUT_T = Pattern.compile("(?!t\\b)\\p{L}");
  private static final Pattern WITHIN_NUMBERS =
      Pattern.compile("Mod\\(|\\b0[xX]\\p{XDigit}++|(?<=[\\d.])[eEdD][-+]?\\d|#.*+");

  /** A name around a list, whose order only the parser knows: its lines are no title and rows. */
  private static final Pattern OBJECT =
      Pattern.compile("\\w\\(\\s*+(?:[\\w.]*array\\()?\\[\\s*+(?:[-+.\\d\\]]|$)");

  public static ExpressionText of(String place, String text) {
    Matcher assignment = TitleLines.ASSIGNMENT.matcher(text);
    String rest = assignment.lookingAt() ? text.substring(assignment.end()) : text;
    return new ExpressionText(
        () -> ValueExpressions.cursor(rest),
        Long.MAX_VALUE,
        rest,
        (offset, cause) -> new InputException(place, 0, cause));
  }

  /** Returns the expression in a file, or nothing if the file is a list of coefficients. */
  public static Optional<ExpressionText> find(
      TextFile file, boolean extension, TableSettings settings) {
    FileHead head = new FileHead(file);
    if (head.lines.isEmpty() && !head.isWholeFile) {
      head = new FileHead(file, FileHead.MAX_BYTES);
    }
    Optional<ExpressionText> cell = PolynomialColumn.find(head, settings);
    if (cell.isPresent()
        || head.lines.isEmpty()
        || (isList(head, extension) && !startsWithLongFactor(head))) {
      return cell;
    }
    Line top = head.lines.get(0);
    Matcher assignment = TitleLines.ASSIGNMENT.matcher(top.text());
    long start = FileHead.offset(top, assignment.lookingAt() ? assignment.end() : 0);
    return Optional.of(
        new ExpressionText(() -> file.open(start), Long.MAX_VALUE, head.text(), file::fail));
  }

  /** Looks past a first coefficient that is longer than the head, for a product sign. */
  private static boolean startsWithLongFactor(FileHead head) {
    Line top = head.lines.get(0);
    if (!top.isCut()) {
      return false;
    }
    try (ByteCursor cursor = head.file.open(top.start())) {
      String inside = cursor.skip("(") ? " +*^t" : "-/";
      while (ByteCursor.isDigit(cursor.peek()) || inside.indexOf(cursor.peek()) >= 0) {
        cursor.next();
      }
      cursor.skip(")");
      return cursor.skip("*") && cursor.peek() != '^' && cursor.position() > top.end();
    }
  }

  private static boolean isList(FileHead head, boolean extension) {
    TableRequest request =
        new TableRequest(TableRequest.Use.COEFFICIENTS, 1, extension, TableSettings.DEFAULT);
    TitleLines titles = new TitleLines(head, request);
    for (int i = 0; i < head.lines.size(); i++) {
      Line line = head.lines.get(i);
      String text = WITHIN_NUMBERS.matcher(line.text()).replaceAll(" ");
      boolean named = (extension ? NAME_BUT_T : NAME).matcher(text).find();
      if (titles.bracketStart(line) >= 0 && !(named && text.stripLeading().startsWith("("))) {
        return true;
      }
      if (OBJECT.matcher(text).find()) {
        return false;
      }
      if (CONTINUED.matcher(text).find() && !line.isCut() && titles.isNumeric(line.text())) {
        return false;
      }
      if (!extension
          && i + 1 < head.lines.size()
          && NEXT_TERM.matcher(head.lines.get(i + 1).text()).lookingAt()) {
        return false;
      }
      List<String> cells = head.cells(line);
      if (extension && !named && titles.isNumeric(line.text())) {
        return true;
      }
      if (cells.stream().anyMatch(NumberText::isNumber) && cells.size() > 1 && !named
          ? cells.stream().allMatch(cell -> NumberText.isNumber(cell) || !isArithmetic(cell))
          : isRow(line, cells)) {
        return true;
      }
      if (OPERATORS.matcher(text).find() || CONTINUED.matcher(text).find()) {
        return false;
      }
    }
    return false;
  }

  private static boolean isArithmetic(String cell) {
    return ARITHMETIC.matcher(cell).find() && !cell.startsWith("Mod(");
  }

  /** Tells a single number, or a row of a table that also has names. */
  private static boolean isRow(Line line, List<String> cells) {
    boolean delimited =
        cells.size() > 1 && line.delimiter().isPresent() && !line.text().contains("(");
    boolean noOperators = !OPERATORS.matcher(line.text()).find();
    return (cells.size() == 1 || (delimited && noOperators))
        && cells.stream().anyMatch(NumberText::isNumber);
  }
}
