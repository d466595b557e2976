package io.polyeval.simd.matrix;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import org.jspecify.annotations.Nullable;

/** The product of a matrix in compressed rows with dense columns, which fill the lanes. */
public interface SparseProduct {
  /** Tight operands leave products below 0.54p, so this many and a loose sum stay below 2^52. */
  int TERMS_PER_REDUCTION = 8;

  /** Returns the fastest product that this JVM runs. */
  static SparseProduct get() {
    return ScalarSparseProduct.Best.INSTANCE;
  }

  /**
   * Adds a times b to {@code run} columns of c. With a modulus, a and b are tight, and c is loose
   * before and tight after; without one the arithmetic is floating-point.
   */
  void multiplyAdd(Grid c, Rows a, Grid b, int run, @Nullable Modulus p);

  /** Row i has the entries from {@code starts[i]} up to {@code starts[i + 1]}. */
  final class Rows {
    final int[] starts;
    final int[] columns;
    final Grid values;

    /** Never read: writing here keeps the compiler from dropping loads that only fill the cache. */
    long fetched;

    /** The values are the first row of their grid. */
    public Rows(int[] starts, int[] columns, Grid values) {
      this.starts = starts;
      this.columns = columns;
      this.values = values;
    }
  }
}
