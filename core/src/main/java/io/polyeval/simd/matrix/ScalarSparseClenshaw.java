package io.polyeval.simd.matrix;

import io.polyeval.simd.Simd;

/** The twin of {@link VectorSparseClenshaw}. */
final class ScalarSparseClenshaw implements SparseClenshaw {
  @Override
  public int padded(int columns) {
    return columns;
  }

  @Override
  public void take(Step step, SparseProduct.Rows a, int from, int to) {
    int width = step.coefficients().length;
    if (width == 1) {
      oneColumn(step, a, from, to);
      return;
    }
    double[] older = step.older();
    double[] newer = step.newer();
    for (int row = from; row < to; row++) {
      for (int i = 0; i < width; i++) {
        int own = row * width + i;
        double sum = -step.centre() * newer[own];
        for (int at = a.starts[row]; at < a.starts[row + 1]; at++) {
          sum += a.values.data[at] * newer[a.columns[at] * width + i];
        }
        older[own] = step.scale() * sum + (step.coefficients()[i] * step.start()[own] - older[own]);
      }
    }
  }

  /** The commonest case, for which the products of indices would take a third of the time. */
  private static void oneColumn(Step step, SparseProduct.Rows a, int from, int to) {
    double[] older = step.older();
    double[] newer = step.newer();
    double[] start = step.start();
    double[] values = a.values.data;
    int[] starts = a.starts;
    int[] columns = a.columns;
    double coefficient = step.coefficients()[0];
    double scale = step.scale();
    double shift = -step.centre();
    for (int row = from; row < to; row++) {
      double sum = shift * newer[row];
      for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
        sum += values[at] * newer[columns[at]];
      }
      older[row] = scale * sum + (coefficient * start[row] - older[row]);
    }
  }

  /** Loads the vector class on first use. */
  static final class Best {
    static final SparseClenshaw INSTANCE =
        Simd.load(SparseClenshaw.class, "VectorSparseClenshaw", new ScalarSparseClenshaw());

    private Best() {}
  }
}
