package io.polyeval.simd.matrix;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;

/** Numbers below 2^53 in size whose balanced digits, in base 2^bits, are separate sums. */
public interface DigitKernels {
  /** Returns the fastest kernels that this JVM runs. */
  static DigitKernels get() {
    return ScalarDigitKernels.Best.INSTANCE;
  }

  /**
   * Replaces each digit, which is less than half the base in size, by a residue of at most p/2, in
   * one row. It takes at least two digits, of at least three bits.
   */
  void reduce(Grid row, int run, int digits, int bits, Modulus p);
}
