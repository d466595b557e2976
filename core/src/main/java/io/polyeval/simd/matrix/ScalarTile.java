package io.polyeval.simd.matrix;

import io.polyeval.simd.Grid;
import java.util.Arrays;

/** The twin of {@link VectorTile}: it keeps two rows by four columns in registers at a time. */
final class ScalarTile implements Tile {
  private static final int COLUMNS = 4;

  @Override
  public int columns() {
    return COLUMNS;
  }

  @Override
  public void multiply(
      Grid c, int left, double[] a, int rows, double[] panel, int from, int depth, boolean add) {
    for (int row = 0; !add && row < rows; row++) {
      int to = c.offset + left + row * c.stride;
      Arrays.fill(c.data, to, to + COLUMNS, 0);
    }
    for (int row = 0; row < rows; row += 2) {
      int next = Math.min(row + 1, rows - 1);
      double c00 = 0;
      double c01 = 0;
      double c02 = 0;
      double c03 = 0;
      double c10 = 0;
      double c11 = 0;
      double c12 = 0;
      double c13 = 0;
      for (int k = 0; k < depth; k++) {
        double a0 = a[row * STRIDE + k];
        double a1 = a[next * STRIDE + k];
        int at = from + k * COLUMNS;
        c00 += a0 * panel[at];
        c10 += a1 * panel[at];
        c01 += a0 * panel[at + 1];
        c11 += a1 * panel[at + 1];
        c02 += a0 * panel[at + 2];
        c12 += a1 * panel[at + 2];
        c03 += a0 * panel[at + 3];
        c13 += a1 * panel[at + 3];
      }
      add(c.data, c.offset + left + row * c.stride, c00, c01, c02, c03);
      if (next != row) {
        add(c.data, c.offset + left + next * c.stride, c10, c11, c12, c13);
      }
    }
  }

  private static void add(double[] sums, int at, double s0, double s1, double s2, double s3) {
    sums[at] += s0;
    sums[at + 1] += s1;
    sums[at + 2] += s2;
    sums[at + 3] += s3;
  }

  @Override
  public void pack(double[] target, int to, Grid b, int depth, int panels) {
    for (int k = 0; k < depth; k++) {
      for (int i = 0; i < panels * COLUMNS; i++) {
        target[to + (i / COLUMNS * depth + k) * COLUMNS + i % COLUMNS] =
            b.data[b.offset + k * b.stride + i];
      }
    }
  }
}
