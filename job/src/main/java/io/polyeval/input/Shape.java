package io.polyeval.input;

/**
 * Which cells of a row count.
 *
 * @param width the cells that every row has, or {@link #FREE} if every cell counts
 * @param isLine whether only one row, or one column, may have several cells
 * @param length the number of cells that the file promises, or {@link #FREE}
 */
record Shape(int width, Selection selection, boolean isLine, long length) {
  static final int FREE = -1;

  /** Every cell counts. The first row has {@code firstWidth}, or 1 in a list. */
  static Shape whole(int firstWidth, boolean isLine, long length) {
    return new Shape(FREE, Selection.whole(firstWidth), isLine, length);
  }

  static Shape table(Selection selection) {
    return new Shape(selection.heading().width(), selection, false, FREE);
  }
}
