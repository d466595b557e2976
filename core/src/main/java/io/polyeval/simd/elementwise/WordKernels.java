package io.polyeval.simd.elementwise;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;

/**
 * Integers of up to 65 bits, each the sum of a column of two rows of <em>halves</em>: a low one of
 * at most 2^35, and a multiple of 2^32. A residue of such an integer costs four operations, so a
 * sum is formed once and not under each prime.
 */
public interface WordKernels {
  /** The unit of the high half. */
  int HALF_BITS = 32;

  /** Returns the fastest kernels that this JVM runs. */
  static WordKernels get() {
    return ScalarWordKernels.Best.INSTANCE;
  }

  /** Cuts unsigned words into halves. */
  void split(Grid halves, long[] words, int from, int run);

  /** Writes the representatives in 0..M-1 of integers strictly between -M and the unsigned M. */
  void join(long[] words, int from, Grid halves, int run, long modulus);

  /**
   * Sums up to 8 rows of terms, each times a weight whose limbs of 32 bits are in the two rows of
   * {@code limbs}. Under either limb the products' sizes must add up to less than 2^83, and under
   * the low one to 2^82. The halves may be two of the terms.
   */
  void dot(Grid halves, Grid terms, Grid limbs, int count, int run);

  /**
   * Sets two rows to the rests and the whole units of exact sums of terms times weights. The unit
   * is a power of two. The products' sizes add up to at most 2^51 units, and a rest is at most half
   * a unit for each term and one more, which must be below 2^51.
   */
  void exactDot(Grid sums, Grid terms, Grid weights, int count, int run, double unit);

  /** Sets one row to residues of at most 0.51p, for a p above 2^43. */
  void reduce(Grid target, Grid halves, int run, Modulus p);
}
