package io.polyeval.simd.limbs;

import io.polyeval.simd.Grid;

/**
 * Passes over complex numbers in floating point. An imaginary part lies {@code half} entries after
 * its real part. Inverse passes leave out the division by their radix.
 */
public interface ComplexKernels {
  /** A node's entries in a table of roots: the cosines and sines of t, t^2 and t^3, in turn. */
  int ROOT_ENTRIES = 6;

  /** Returns the fastest kernels that this JVM runs. */
  static ComplexKernels get() {
    return ScalarComplexKernels.Best.INSTANCE;
  }

  /** Replaces the two halves a and b of the values by a + wb and a - wb, where w^2 = i. */
  void forward2(Grid values, int half);

  /** Undoes {@link #forward2}. */
  void inverse2(Grid values, int half);

  /**
   * Takes the four runs of each block as the coefficients of a cubic, and replaces them by its
   * values at t, -t, it and -it. Consecutive blocks have the roots t of consecutive nodes.
   */
  void forward4(Grid values, int half, int run, int blocks, double[] roots, int node);

  /** Undoes {@link #forward4}. */
  void inverse4(Grid values, int half, int run, int blocks, double[] roots, int node);

  /** Sets target = a b. The target may be an operand. */
  void multiply(Grid target, Grid a, Grid b, int half);

  /**
   * Adds one or more terms, {@code pitch} entries apart, to the target: a row of term i is scaled
   * by column i of that row of the weights. Each has {@code rows} real rows, then the imaginary.
   */
  void addSum(Grid target, int rows, Grid terms, int pitch, Grid weights, int count);
}
