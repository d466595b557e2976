package io.polyeval.simd;

/** Rows inside an array: row i starts at {@code offset + i * stride}. */
public final class Grid {
  public final double[] data;
  public final int offset;
  public final int stride;

  /** Views {@code data} without copying. */
  public Grid(double[] data, int offset, int stride) {
    this.data = data;
    this.offset = offset;
    this.stride = stride;
  }

  /** Returns the view whose first entry is this one's entry at (row, column). */
  public Grid from(int row, int column) {
    return new Grid(data, offset + row * stride + column, stride);
  }
}
