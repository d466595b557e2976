package io.polyeval.poly.dense;

import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.support.Counts;

/** Products of batches of polynomials. */
public final class Products {
  /** A product that passes a power of two by at most this share of it wraps around instead. */
  static final int WRAPPED_SHARE = 4;

  private Products() {}

  /** Multiplies column by column. The ring's transforms must hold the product. */
  public static Batch multiply(BatchRing ring, Batch a, Batch b) {
    int length = a.rows() + b.rows() - 1;
    int size = Counts.powerOfTwo(length);
    int excess = length - size / 2;
    try (Scope scope = Scope.open()) {
      if (ring.truncates(a, b) || !wraps(a.rows(), b.rows())) {
        return scope.keep(ring.cyclicProduct(a, b, size, length));
      }
      Batch tops = multiply(ring, top(a, excess), top(b, excess));
      Batch high = top(tops, excess);
      Batch wrapped = ring.cyclicProduct(a, b, size / 2, size / 2);
      wrapped.rows(0, excess).set(ring.subtract(wrapped.rows(0, excess), high));
      return scope.keep(wrapped.followedBy(high));
    }
  }

  /** Tells whether a product of these lengths takes a transform that is shorter than itself. */
  public static boolean wraps(int a, int b) {
    int half = Counts.powerOfTwo(a + b - 1) / 2;
    return a + b - 1 - half <= half / WRAPPED_SHARE && Math.max(a, b) <= half;
  }

  private static Batch top(Batch a, int rows) {
    return a.rows(a.rows() - rows, a.rows());
  }
}
