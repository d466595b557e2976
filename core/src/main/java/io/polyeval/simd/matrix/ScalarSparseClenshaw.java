package io.polyeval.simd.matrix;

import io.polyeval.simd.Simd;

/** The twin of {@link VectorSparseClenshaw}. */
final class ScalarSparseClenshaw implements SparseClenshaw {
  @Override
  public int padded(int columns) {
    return columns;
  }

  @Override
  public void step(
      double[] older,
      SparseProduct.Rows a,
      double[] newer,
      double[] start,
      double[] coefficients,
      double scale,
      double centre) {
    int width = coefficients.length;
    int[] starts = a.starts;
    int[] columns = a.columns;
    double[] values = a.values.data;
    int offset = a.values.offset;
    for (int i = 0; i < width; i++) {
      double coefficient = coefficients[i];
      for (int row = 0, at = starts[0]; row + 1 < starts.length; row++) {
        int to = row * width + i;
        double sum = -centre * newer[to];
        // With a test for equality C2 does not unroll, which would slow rows of a few entries.
        for (int end = starts[row + 1]; at != end; at++) {
          sum += values[offset + at] * newer[columns[at] * width + i];
        }
        older[to] = scale * sum + (coefficient * start[to] - older[to]);
      }
    }
  }

  /** Loads the vector class on first use. */
  static final class Best {
    static final SparseClenshaw INSTANCE =
        Simd.load(SparseClenshaw.class, "VectorSparseClenshaw", new ScalarSparseClenshaw());

    private Best() {}
  }
}
