package io.polyeval.simd.limbs;

import io.polyeval.simd.Grid;

/**
 * The passes around a transform whose rows are twisted: scaled by a factor each. A target may be
 * the source.
 */
public interface TwistKernels {
  /** Returns the fastest kernels that this JVM runs. */
  static TwistKernels get() {
    return ScalarTwistKernels.Best.INSTANCE;
  }

  /** Adds products of complex numbers to the target: so many real rows, then the imaginary. */
  void addProducts(Grid target, Grid a, Grid b, int rows);

  /** Sets so many rows of the target to the products. */
  void scale(Grid target, Grid source, int rows, double[] factors);

  /** Sets them to the integers nearest to the products, which are below 2^51. */
  void scaleAndRound(Grid target, Grid source, int rows, double[] factors);
}
