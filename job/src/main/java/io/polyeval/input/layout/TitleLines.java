package io.polyeval.input.layout;

import io.polyeval.input.columns.FirstFile;
import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.numbers.NumberText;
import io.polyeval.input.text.FileHead;
import io.polyeval.input.text.FileHead.Line;
import io.polyeval.input.text.TextCells;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells titles and headers from data. What might be a mistyped number is data, and so an error. */
final class TitleLines {
  /** What a session prints or a person types before a value: {@code f(x) =}, {@code %1 =}. */
  static final Pattern ASSIGNMENT =
      Pattern.compile(
          "\\s*+(?:(?:%\\d++|\\p{L}\\w*+(?:\\([\\w, ]*+\\)|\\[\\w*+])?)\\s*+(?::?=|<-)"
              + "|Out\\[\\d++]:)?\\s*+");

  private static final Pattern OPENING =
      Pattern.compile("(?:" + TextCells.WRAPPERS + "\\()|[\\[{]|\\((?=[^()]*?\\d[, ]|[(\\[]|M)");

  /** A digit before any letter, a residue, or digits after a letter that looks like one. */
  private static final Pattern NUMERIC =
      Pattern.compile("(?s)[^\\p{L}\\p{N}_\ufffd]*+(?:\\p{N}.*|Mod\\(.*)|[-+]?[OolI][\\d.]++");

  private static final Pattern IN_T =
      Pattern.compile("(?s)[\\P{L}]*+t(?![\\p{L}\\d_]).*|.*[*^+].*");

  /** Shorter names, such as a0, are often as long as the numbers below them by chance. */
  private static final int HEX_WORD = 4;

  private final FileHead head;
  private final TableRequest request;

  TitleLines(FileHead head, TableRequest request) {
    this.head = head;
    this.request = request;
  }

  /** Returns the index of the first line of data, or the number of lines if there is none. */
  int firstData() {
    List<Line> lines = head.lines;
    int firstMixed = -1;
    for (int i = 0; i < lines.size(); i++) {
      List<String> cells = head.cells(lines.get(i));
      if (isPandasHeader(cells) || (namesColumn(cells) && !isNumeric(cells.get(0)))) {
        return i + 1;
      }
      if (cells.stream().allMatch(String::isEmpty) && i + 1 < lines.size() && !isData(i + 1)) {
        continue; // An empty row of a spreadsheet with one column, written as "".
      }
      if (bracketStart(lines.get(i)) >= 0 || startsWithNumber(cells)) {
        return i;
      }
      boolean mixed = cells.stream().anyMatch(this::isNumeric);
      if (mixed
          ? isLike(i, i + 1) || isLike(i - 1, i) || isAnnotated(i, cells)
          : isLike(i - 1, i) && isWords(i - 1)) {
        return i;
      }
      firstMixed = mixed && firstMixed < 0 ? i : firstMixed;
    }
    if (!head.isWholeFile || lines.isEmpty()) {
      return lines.size();
    }
    // Nothing but one header is an empty table; other text without numbers is a mistake.
    return firstMixed >= 0 ? firstMixed : 1;
  }

  private boolean isData(int index) {
    return startsWithNumber(head.cells(head.lines.get(index)));
  }

  /** Tells a value with a remark, such as "about 12", from a title that has a number in it. */
  private boolean isAnnotated(int index, List<String> cells) {
    boolean belowHeader = index > 0 && !head.lines.get(index).afterBlank() && isWords(index - 1);
    return (cells.size() <= 2 || belowHeader)
        && cells.stream().anyMatch(NumberText::isNumber)
        && index + 1 < head.lines.size()
        && !head.lines.get(index + 1).afterBlank()
        && isData(index + 1);
  }

  private boolean startsWithNumber(List<String> cells) {
    return cells.stream().filter(cell -> !cell.isEmpty()).limit(1).allMatch(this::isNumeric);
  }

  private boolean namesColumn(List<String> cells) {
    return request.settings().columns().stream()
        .anyMatch(name -> !isNumeric(name) && cells.stream().anyMatch(name::equalsIgnoreCase));
  }

  /** Tells whether two lines follow each other and have as many cells. */
  private boolean isLike(int above, int below) {
    return above >= 0
        && below < head.lines.size()
        && !head.lines.get(below).afterBlank()
        && head.lines.get(above).delimiter().equals(head.lines.get(below).delimiter())
        && head.cells(head.lines.get(above)).size() == head.cells(head.lines.get(below)).size();
  }

  private boolean isWords(int index) {
    return String.join("", head.cells(head.lines.get(index))).matches("\\w++");
  }

  /** Above 0010 and 0025, or beside a file without a header, ff3a is a value. */
  void refuseHexName(Line header, List<Line> rows) {
    String name = header.bare();
    FirstFile first = request.first();
    boolean amongPadded =
        (name.length() >= HEX_WORD || rows.stream().anyMatch(row -> row.bare().startsWith("0")))
            && rows.stream().allMatch(row -> row.bare().length() == name.length());
    if (!request.settings().header()
        && name.matches("\\p{XDigit}{2,}+")
        && (amongPadded || (first != null && first.selection().heading().isNameless()))) {
      throw head.file.fail(
          header.start(),
          BadValueException.quote(name)
              + " may be hexadecimal; put 0x before every number, or give --header if it is a name");
    }
  }

  /** Among several files, one without rows may hold the others' header, but no other text. */
  void refuseStrayText() {
    FirstFile first = request.first();
    if (first == null || head.lines.isEmpty() || request.settings().header()) {
      return;
    }
    Line last = head.lines.get(head.lines.size() - 1);
    List<String> cells = new ArrayList<>(head.cells(last));
    cells.add(last.text().strip());
    if (first.selection().heading().names().stream()
        .noneMatch(name -> cells.stream().anyMatch(name::equalsIgnoreCase))) {
      throw head.file.fail(
          last.start(),
          BadValueException.quote(last.text())
              + " is neither a number nor the header of "
              + first.source().name()
              + "; correct it, or move the file away");
    }
  }

  /** A comment counts as a header only for --column, since it may be any text. */
  void refuseReorderedComment() {
    FirstFile first = request.first();
    List<String> words = first == null ? List.of() : head.commentWords();
    if (first != null
        && words.size() == first.selection().heading().width()
        && !words.equals(first.comment())
        && words.stream().sorted().toList().equals(first.comment().stream().sorted().toList())) {
      throw new BadValueException(
          "the comment names the columns in another order than that of "
              + first.source().name()
              + "; give their order with --column");
    }
  }

  static boolean isPandasHeader(List<String> cells) {
    return cells.size() > 1
        && cells.get(0).isEmpty()
        && IntStream.range(1, cells.size()).allMatch(i -> cells.get(i).equals("" + (i - 1)));
  }

  boolean isNumeric(String cell) {
    return NUMERIC.matcher(cell).matches()
        || NumberText.MISSING.matcher(cell).matches()
        || NumberText.SHORTENED.matcher(cell).matches()
        || (request.extension() && IN_T.matcher(cell).matches());
  }

  /** Returns where in a line a bracketed list starts, or -1. */
  int bracketStart(Line line) {
    Matcher assignment = ASSIGNMENT.matcher(line.text());
    int start = assignment.lookingAt() ? assignment.end() : 0;
    Matcher opening = OPENING.matcher(line.text()).region(start, line.text().length());
    if (!opening.lookingAt() || (request.extension() && opening.group().equals("("))) {
      return -1;
    }
    String rest = line.text().substring(opening.end()).replaceAll("#.*+", "");
    boolean noWords = rest.chars().noneMatch(Character::isLetter);
    boolean hasList = rest.contains(",") && rest.chars().anyMatch(Character::isDigit);
    return noWords || hasList || opening.group().length() > 1 || isNumeric(rest) ? start : -1;
  }
}
