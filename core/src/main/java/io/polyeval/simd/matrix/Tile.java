package io.polyeval.simd.matrix;

import io.polyeval.simd.Grid;

/** The innermost steps of {@link MatrixProduct}: a few rows by a few vectors, in registers. */
interface Tile {
  int ROWS = 6;

  /** Rows of a lie this far apart, so that one index serves all and they share no cache sets. */
  int STRIDE = MatrixProduct.MAX_DEPTH + 8;

  int columns();

  /**
   * Adds to {@code rows} rows of c, at most {@link #ROWS}, the product of those rows of a with the
   * packed panel at {@code panel[from]}, which is {@code depth} rows of {@link #columns} entries.
   * The last row of a repeats up to {@link #ROWS}. Unless {@code add}, c counts as zero.
   */
  void multiply(
      Grid c, int left, double[] a, int rows, double[] panel, int from, int depth, boolean add);

  /** Copies {@code depth} rows of b into {@code panels} whole panels, one after the other. */
  void pack(double[] target, int to, Grid b, int depth, int panels);
}
