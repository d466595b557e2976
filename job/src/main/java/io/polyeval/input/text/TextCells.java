package io.polyeval.input.text;

import static io.polyeval.input.numbers.ByteCursor.isDigit;
import static io.polyeval.input.numbers.ByteCursor.isLineEnd;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.input.numbers.ByteCursor;
import io.polyeval.input.numbers.Cell;
import io.polyeval.input.numbers.Cell.Gap;
import io.polyeval.input.numbers.LineSink;
import io.polyeval.input.numbers.PlainDigits;
import io.polyeval.input.numbers.PlainLines;
import io.polyeval.input.text.CellSyntax.Rows;
import io.polyeval.input.text.CellSyntax.Separator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts text into cells. It streams, so a line may be of any length. */
public final class TextCells implements CellStream {
  /** Constructors that other tools print around a list. */
  public static final String WRAPPERS =
      "(?:(?:np|numpy)\\.)?(?:array|[mM]atrix|[vV]ector|Mat|Vec|Col|List|tensor|c)";

  private static final Pattern WRAPPER = Pattern.compile(WRAPPERS);
  private static final String OPENERS = "[{(";
  private static final String CLOSERS = "]})";
  private static final String OPERATORS = "+-*/^";

  /** They start like comments, but stand where a value is missing. */
  private static final List<String> SPREADSHEET_ERRORS =
      List.of("#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NUM!", "#NAME?", "#NULL!", "#NV", "#WERT!");

  private final TextFile file;
  private final ByteCursor cursor;
  private final CellSyntax syntax;
  private final boolean strict;
  private final long end;
  private final Cell cell = new Cell();
  private final long[] word = new long[1];
  private final StringBuilder openBrackets = new StringBuilder();
  private @Nullable DigitGroups groups;
  private @Nullable PlainLines lines;
  private Gap gap = Gap.NONE;
  private long rowStart;
  private boolean inRow;
  private boolean afterCell;
  private boolean atLineStart = true;

  /** Starts at the start of a line, and leaves the lines that start at {@code end} or later. */
  public TextCells(TextFile file, ByteCursor cursor, CellSyntax syntax, long end) {
    this.file = file;
    this.cursor = cursor;
    this.syntax = syntax;
    this.end = end;
    strict = syntax.separator().isStrict();
  }

  /** Refuses numbers that separators have cut apart. A strict delimiter leaves them in one cell. */
  public TextCells refusingGroups(boolean isList) {
    groups = strict ? null : new DigitGroups(syntax.isBracketed(), isList);
    return this;
  }

  @Override
  public Cell cell() {
    return cell;
  }

  /** Tells whether a comment has ended the latest cell. */
  public boolean seesComment() {
    return cursor.peek() == '#';
  }

  @Override
  public String place(long position) {
    return file.source.name() + ":" + file.line(position);
  }

  @Override
  public int readPlainRows(LineSink sink, int max) {
    if (!atLineStart || syntax.isBracketed() || cursor.position() >= end) {
      return 0;
    }
    lines = lines == null ? new PlainLines() : lines;
    return lines.read(cursor, end, sink, max);
  }

  @Override
  public Event next() {
    Event event = scan();
    try {
      if (groups != null && event == Event.CELL) {
        groups.add(cell);
      } else if (groups != null) {
        groups.endRow();
      }
    } catch (BadValueException e) {
      throw fail(event == Event.CELL ? cell.position : rowStart, e.reason());
    }
    return event;
  }

  private Event scan() {
    while (!atLineStart || cursor.position() < end) {
      int c = cursor.peek();
      atLineStart = false;
      if (isDigit(c) && readSmall(0)) {
        return Event.CELL;
      } else if (isLineEnd(c)) {
        if (c < 0 && !openBrackets.isEmpty()) {
          throw fail(cell.position, "a bracket is never closed; is the file cut short?");
        }
        boolean endsRow = inRow && syntax.rows() != Rows.BRACKETS;
        if (endsRow && !afterCell) {
          return blankCell();
        }
        gap = gap == Gap.COMMA ? Gap.COMMA_AND_LINE : widened(gap);
        atLineStart = cursor.skip("\r\n") || cursor.next() >= 0;
        if (endsRow || c < 0) {
          return endsRow ? endRow() : Event.END;
        }
      } else if (isDelimiter(c)) {
        if (!afterCell) {
          return blankCell();
        }
        cursor.at++;
        afterCell = false;
        gap = gap == Gap.NONE && c == ',' ? Gap.COMMA : Gap.OTHER;
      } else if (c == ' ' || c == '\t') {
        cursor.at++;
        if (c == ' ' && gap == Gap.NONE) {
          gap = Gap.SPACE;
        } else {
          gap = c == '\t' && gap == Gap.NONE ? Gap.OTHER : widened(gap);
        }
      } else if (startsComment(c)) {
        cursor.skipToLineEnd();
      } else if (syntax.isBracketed() && isBracketSyntax(c)) {
        if (passBracketSyntax(c) && inRow) {
          return endRow();
        }
      } else if ((c == '-' && readSmall(1)) || readText(c)) {
        return Event.CELL;
      }
    }
    return Event.END;
  }

  private static Gap widened(Gap gap) {
    return switch (gap) {
      case NONE, SPACE, BLANKS -> Gap.BLANKS;
      case COMMA, OTHER -> Gap.OTHER;
      case COMMA_AND_LINE -> gap;
    };
  }

  private Event endRow() {
    inRow = false;
    afterCell = false;
    return Event.END_OF_ROW;
  }

  private Event blankCell() {
    startCell();
    return Event.CELL;
  }

  private void startCell() {
    cell.clear(cursor.position());
    cell.gap = inRow ? gap : Gap.NONE;
    gap = Gap.NONE;
    rowStart = inRow ? rowStart : cell.position;
    inRow = true;
    afterCell = true;
  }

  private boolean isDelimiter(int c) {
    if (strict) {
      return c == syntax.separator().symbol;
    }
    return syntax.isBracketed() ? c == ',' && inRow : c == ',' || c == ';';
  }

  private boolean startsComment(int c) {
    if (c == '#') {
      // Excel fills a cell that is too narrow with #, and a comment does not follow a delimiter.
      boolean fillsCell = inRow && !afterCell && !syntax.isBracketed() && cursor.peek(1) != ' ';
      return !fillsCell && SPREADSHEET_ERRORS.stream().noneMatch(cursor::sees);
    }
    return !inRow && (c == '%' || cursor.sees("```") || cursor.sees("//") || cursor.sees("\\\\"));
  }

  private boolean isBracketSyntax(int c) {
    return "[]{});,~\\".indexOf(c) >= 0 || (c == '(' && !syntax.expressions());
  }

  /** Passes a bracket or a mark between brackets, and tells whether it ends a row. */
  private boolean passBracketSyntax(int c) {
    long position = cursor.position();
    int depth = openBrackets.length();
    if (cursor.skipContinuation()) {
      return false;
    }
    cursor.at++;
    if (OPENERS.indexOf(c) >= 0 && !inRow) {
      if (depth == InputLimits.MAX_NESTING) {
        throw fail(position, InputLimits.exceeded("the depth of brackets", depth).reason());
      }
      openBrackets.append(CLOSERS.charAt(OPENERS.indexOf(c)));
      cell.clear(position);
      return false;
    } else if (depth > 0 && openBrackets.charAt(depth - 1) == c) {
      openBrackets.setLength(depth - 1);
      return true;
    } else if (c == ';' || (c == '~' && !inRow)) {
      return true;
    } else if (c == ',' && cell.position < position - 1 && (cell.isSmall || cell.length > 0)) {
      return false;
    }
    throw fail(position, "unexpected '" + (char) c + "'; check the brackets and commas");
  }

  /** Reads an integer that a plain separator ends, if one is next. */
  private boolean readSmall(int signs) {
    if (!cursor.has(PlainDigits.LOOKAHEAD + signs) || (afterCell && !syntax.spacesSeparate())) {
      return false;
    }
    int count = PlainDigits.read(cursor.bytes, cursor.at + signs, word, 0);
    int after = cursor.at + signs + count;
    int c = cursor.bytes[after];
    boolean digitFollows = isDigit(cursor.bytes[after + 1]);
    boolean ends =
        c == '\n'
            || c == '\r'
            || (c == ' ' && syntax.spacesSeparate() && digitFollows)
            || (strict ? c == syntax.separator().symbol : c == '\t')
            || (c == ',' && syntax.separator() == Separator.ANY);
    boolean outside = syntax.isBracketed() && openBrackets.isEmpty();
    if (!ends || count == 0 || word[0] < signs || outside) {
      return false;
    }
    startCell();
    cell.set(signs == 0 ? word[0] : -word[0], count, cursor.bytes[cursor.at + signs] == '0');
    cursor.at = after;
    return true;
  }

  /** Reads any cell, or passes a word of a print-out and returns false. */
  private boolean readText(int first) {
    boolean wasInRow = inRow;
    if (afterCell && strict) {
      throw fail(cursor.position(), "text follows a closing quote; put it inside the quotes");
    }
    startCell();
    try {
      if (first == '"' || (first == '\'' && syntax.isBracketed())) {
        readQuoted(first);
      } else {
        readUnquoted();
      }
    } catch (BadValueException e) {
      throw fail(cell.position, e.reason());
    }
    if (!syntax.isBracketed()) {
      return true;
    }
    if (!wasInRow && (isWrapper() || cell.text().startsWith("dtype="))) {
      endRow();
      if (isWrapper()) {
        passBracketSyntax(cursor.peek());
      }
      return false;
    }
    if (openBrackets.isEmpty()) {
      throw fail(cell.position, BadValueException.quote(cell.text()) + " is outside the brackets");
    }
    return true;
  }

  private boolean isWrapper() {
    return cursor.peek() == '(' && WRAPPER.matcher(cell.text()).matches();
  }

  private void readQuoted(int quote) {
    cell.quoted = true;
    cursor.at++;
    while (cursor.peek() != quote || cursor.peek(1) == quote) {
      if (isLineEnd(cursor.peek())) {
        throw new BadValueException("a quote is not closed on its line; keep a row to one line");
      }
      cursor.at += cursor.peek() == quote ? 1 : 0;
      cell.append(cursor.next());
    }
    cursor.at++;
    if (isDigit(cursor.peek())) {
      throw new BadValueException("digits follow a closing quote; put them inside the quotes");
    }
  }

  private void readUnquoted() {
    int depth = 0;
    while (true) {
      cursor.takeDigits(cell);
      int c = cursor.peek();
      if (c == '\\' && syntax.isBracketed() && cursor.skipContinuation()) {
        continue;
      }
      boolean wraps = c >= 0 && syntax.isBracketed() && (depth > 0 || afterOperator());
      boolean first = cell.length == 0;
      if (isLineEnd(c) ? !wraps : !first && !isDigit(c) && endsCell(c, depth)) {
        break;
      }
      depth += c == '(' ? 1 : c == ')' && depth > 0 ? -1 : 0;
      cell.append(cursor.next());
    }
    while (cell.last() == ' ' || cell.last() == '\t') {
      cell.length--;
    }
  }

  private boolean endsCell(int c, int depth) {
    if (depth > 0) {
      return strict && c != ',' && isDelimiter(c);
    } else if (c == ',' && syntax.separator() == Separator.ANY_BUT_INNER_COMMA) {
      return !isDigit(cell.last()) || !isDigit(cursor.peek(1));
    } else if (c == ' ') {
      boolean operatorFollows = OPERATORS.indexOf(cursor.peek(1)) >= 0 && cursor.peek(2) == ' ';
      return syntax.spacesSeparate() && !afterOperator() && !operatorFollows;
    } else if (c == '#') {
      return !strict || cell.last() == ' ';
    } else if (syntax.isBracketed() && ("[]{});".indexOf(c) >= 0 || (c == '(' && isWrapper()))) {
      return true;
    }
    return isDelimiter(c) || (c == '\t' && !strict);
  }

  private boolean afterOperator() {
    int at = cell.length - (cell.last() == ' ' ? 2 : 1);
    return at >= 0 && OPERATORS.indexOf(cell.bytes[at]) >= 0;
  }

  @Override
  public void close() {
    cursor.close();
  }
}
