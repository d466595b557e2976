package io.polyeval.simd.matrix;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** {@link SparseClenshaw} on the Vector API. */
final class VectorSparseClenshaw implements SparseClenshaw {
  /** So many rows of the matrix and of the iterates stay in the first-level cache. */
  private static final int ROWS_AT_ONCE = 32;

  private final ScalarSparseClenshaw scalar = new ScalarSparseClenshaw();

  @Override
  public int padded(int columns) {
    return columns == 1 ? 1 : (columns + LANES - 1) & -LANES;
  }

  @Override
  public void take(Step step, SparseProduct.Rows a, int from, int to) {
    int width = step.coefficients().length;
    if (width == 1) {
      scalar.take(step, a, from, to);
      return;
    }
    for (int row = from; row < to; row += ROWS_AT_ONCE) {
      for (int i = 0; i < width; i += LANES) {
        rows(step, a, row, Math.min(to, row + ROWS_AT_ONCE), i);
      }
    }
  }

  /** One vector of columns in some rows, which stay in the cache for the next. */
  private static void rows(Step step, SparseProduct.Rows a, int first, int last, int column) {
    double[] older = step.older();
    double[] newer = step.newer();
    double[] start = step.start();
    double[] coefficients = step.coefficients();
    int width = coefficients.length;
    int[] starts = a.starts;
    int[] columns = a.columns;
    double[] values = a.values.data;
    DoubleVector c = fromArray(SPECIES, coefficients, column);
    DoubleVector shift = broadcast(SPECIES, -step.centre());
    DoubleVector factor = broadcast(SPECIES, step.scale());
    for (int row = first, at = starts[first]; row < last; row++) {
      int to = row * width + column;
      DoubleVector sum = fromArray(SPECIES, newer, to).mul(shift);
      for (int end = starts[row + 1]; at != end; at++) {
        DoubleVector entry = broadcast(SPECIES, values[at]);
        sum = fromArray(SPECIES, newer, columns[at] * width + column).fma(entry, sum);
      }
      DoubleVector rest = fromArray(SPECIES, start, to).mul(c).sub(fromArray(SPECIES, older, to));
      sum.fma(factor, rest).intoArray(older, to);
    }
  }
}
