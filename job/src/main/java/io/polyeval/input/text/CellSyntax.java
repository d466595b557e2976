package io.polyeval.input.text;

/**
 * How the text of a table falls into cells.
 *
 * @param spacesSeparate false where a cell may hold spaces, as a name or an expression in t does
 * @param expressions whether a cell may start with a parenthesis
 */
public record CellSyntax(
    Separator separator, Rows rows, boolean spacesSeparate, boolean expressions) {
  /** What stands between two cells. */
  public enum Separator {
    SEMICOLON(';'),
    TAB('\t'),
    BAR('|'),
    COMMA(','),
    /** Tabs, commas and semicolons. */
    ANY(' '),
    /** The same, but a comma between two digits is taken for part of a number, and so refused. */
    ANY_BUT_INNER_COMMA(' ');

    final char symbol;

    Separator(char symbol) {
      this.symbol = symbol;
    }

    boolean isStrict() {
      return symbol != ' ';
    }
  }

  /** What ends a row. */
  public enum Rows {
    LINES,
    /** A closing bracket or a semicolon. */
    BRACKETS,
    BRACKETS_AND_LINES
  }

  public static CellSyntax lines(Separator separator, boolean spacesSeparate) {
    return new CellSyntax(separator, Rows.LINES, spacesSeparate && !separator.isStrict(), false);
  }

  public boolean isBracketed() {
    return rows != Rows.LINES;
  }
}
