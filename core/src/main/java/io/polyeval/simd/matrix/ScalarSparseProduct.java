package io.polyeval.simd.matrix;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.Simd;
import org.jspecify.annotations.Nullable;

/** The twin of {@link VectorSparseProduct}. */
final class ScalarSparseProduct implements SparseProduct {
  @Override
  public void multiplyAdd(Grid c, Rows a, Grid b, int run, @Nullable Modulus p) {
    for (int row = 0; row + 1 < a.starts.length; row++) {
      for (int i = 0; i < run; i++) {
        int to = c.offset + row * c.stride + i;
        double sum = c.data[to];
        for (int at = a.starts[row]; at < a.starts[row + 1]; at++) {
          double factor = a.values.data[a.values.offset + at];
          double x = b.data[b.offset + a.columns[at] * b.stride + i];
          sum += p == null ? factor * x : p.multiply(factor, x);
          if (p != null && at % TERMS_PER_REDUCTION == 0) {
            sum = p.reduce(sum);
          }
        }
        c.data[to] = p == null ? sum : p.reduce(sum);
      }
    }
  }

  /** Loads the vector class on first use. */
  static final class Best {
    static final SparseProduct INSTANCE =
        Simd.load(SparseProduct.class, "VectorSparseProduct", new ScalarSparseProduct());

    private Best() {}
  }
}
