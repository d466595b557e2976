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
  public void step(
      double[] older,
      SparseProduct.Rows a,
      double[] newer,
      double[] start,
      double[] coefficients,
      double scale,
      double centre) {
    if (coefficients.length == 1) {
      scalar.step(older, a, newer, start, coefficients, scale, centre);
      return;
    }
    for (int row = 0; row + 1 < a.starts.length; row += ROWS_AT_ONCE) {
      int end = Math.min(a.starts.length - 1, row + ROWS_AT_ONCE);
      for (int i = 0; i < coefficients.length; i += LANES) {
        rows(older, a, newer, start, coefficients, scale, centre, row, end, i);
      }
    }
  }

  /** One vector of columns in some rows, which stay in the cache for the next. */
  private static void rows(
      double[] older,
      SparseProduct.Rows a,
      double[] newer,
      double[] start,
      double[] coefficients,
      double scale,
      double centre,
      int first,
      int last,
      int column) {
    int width = coefficients.length;
    int[] starts = a.starts;
    int[] columns = a.columns;
    double[] values = a.values.data;
    int offset = a.values.offset;
    DoubleVector c = fromArray(SPECIES, coefficients, column);
    DoubleVector shift = broadcast(SPECIES, -centre);
    DoubleVector factor = broadcast(SPECIES, scale);
    for (int row = first, at = starts[first]; row < last; row++) {
      int to = row * width + column;
      DoubleVector sum = fromArray(SPECIES, newer, to).mul(shift);
      for (int end = starts[row + 1]; at != end; at++) {
        DoubleVector entry = broadcast(SPECIES, values[offset + at]);
        sum = fromArray(SPECIES, newer, columns[at] * width + column).fma(entry, sum);
      }
      DoubleVector rest = fromArray(SPECIES, start, to).mul(c).sub(fromArray(SPECIES, older, to));
      sum.fma(factor, rest).intoArray(older, to);
    }
  }
}
