package io.polyeval.input.layout;

import io.polyeval.input.columns.ColumnSelection;

/**
 * Which cells of a row count.
 *
 * @param width the cells that every row has, or {@link #FREE} if every cell counts
 * @param isLine whether only one row, or one column, may have several cells
 * @param length the number of cells that the file promises, or {@link #FREE}
 */
public record RowShape(int width, ColumnSelection selection, boolean isLine, long length) {
  public static final int FREE = -1;

  /** Every cell counts. The first row has {@code firstWidth}, or 1 in a list. */
  public static RowShape whole(int firstWidth, boolean isLine, long length) {
    return new RowShape(FREE, ColumnSelection.whole(firstWidth), isLine, length);
  }

  static RowShape table(ColumnSelection selection) {
    return new RowShape(selection.heading().width(), selection, false, FREE);
  }
}
