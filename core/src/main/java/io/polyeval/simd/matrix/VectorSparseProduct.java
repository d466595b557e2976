package io.polyeval.simd.matrix;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;

/** {@link SparseProduct} on the Vector API. */
final class VectorSparseProduct implements SparseProduct {
  /** The rows of b that this many rows of a need, at tens of entries each, fit the cache. */
  private static final int ROWS_FETCHED = 16;

  /** The doubles in a cache line. */
  private static final int LINE = 8;

  private final ScalarSparseProduct scalar = new ScalarSparseProduct();

  @Override
  public void multiplyAdd(Grid c, Rows a, Grid b, int run, @Nullable Modulus p) {
    int whole = run & -LANES;
    for (int row = 0; row + 1 < a.starts.length && whole > 0; row++) {
      if (row % ROWS_FETCHED == 0) {
        fetch(a, row, b, whole);
      }
      int to = c.offset + row * c.stride;
      int end = a.starts[row + 1];
      if (p == null) {
        addTerms(c.data, to, a, a.starts[row], end, b, whole);
        continue;
      }
      int from = a.starts[row];
      do {
        addTerms(c.data, to, a, from, Math.min(end, from + TERMS_PER_REDUCTION), b, whole, p);
        from += TERMS_PER_REDUCTION;
      } while (from < end);
    }
    if (whole < run) {
      scalar.multiplyAdd(c.from(0, whole), a, b.from(0, whole), run - whole, p);
    }
  }

  /** Java has no prefetch. Plain loads in a short loop let many cache misses overlap instead. */
  private static void fetch(Rows a, int row, Grid b, int run) {
    int end = a.starts[Math.min(row + ROWS_FETCHED, a.starts.length - 1)];
    long bits = 0;
    for (int i = 0; i < run + LINE - 1; i += LINE) {
      int column = b.offset + Math.min(i, run - 1);
      for (int at = a.starts[row]; at < end; at++) {
        bits ^= Double.doubleToRawLongBits(b.data[column + a.columns[at] * b.stride]);
      }
    }
    a.fetched = bits;
  }

  private static void addTerms(double[] sums, int to, Rows a, int from, int end, Grid b, int run) {
    for (int i = 0; i < run; i += LANES) {
      DoubleVector sum = fromArray(SPECIES, sums, to + i);
      for (int at = from; at < end; at++) {
        DoubleVector factor = broadcast(SPECIES, a.values.data[a.values.offset + at]);
        sum = fromArray(SPECIES, b.data, b.offset + a.columns[at] * b.stride + i).fma(factor, sum);
      }
      sum.intoArray(sums, to + i);
    }
  }

  private static void addTerms(
      double[] sums, int to, Rows a, int from, int end, Grid b, int run, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    for (int i = 0; i < run; i += LANES) {
      DoubleVector sum = fromArray(SPECIES, sums, to + i);
      for (int at = from; at < end; at++) {
        double factor = a.values.data[a.values.offset + at];
        DoubleVector x = fromArray(SPECIES, b.data, b.offset + a.columns[at] * b.stride + i);
        DoubleVector high = x.mul(broadcast(SPECIES, -factor));
        sum =
            sum.add(
                x.fma(broadcast(SPECIES, factor), high)
                    .sub(high.fma(inverse, rounder).sub(rounder).fma(p, high)));
      }
      sum.fma(inverse, rounder).sub(rounder).fma(p, sum).intoArray(sums, to + i);
    }
  }
}
