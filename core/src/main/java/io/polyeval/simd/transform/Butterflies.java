package io.polyeval.simd.transform;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;

/**
 * Passes of a number-theoretic transform over {@code blocks} consecutive blocks, in place. Block k
 * is a polynomial modulo z^(2h) - w[k]^2; one stage splits it into its remainders modulo z^h - w[k]
 * and z^h + w[k], which are blocks 2k and 2k + 1. The inverse passes take the inverted twiddles and
 * leave a factor of 2 for each stage. All lengths are powers of two.
 */
public interface Butterflies {
  /** Twiddle tables are this much longer than needed, so that a vector load never overruns. */
  int TABLE_PADDING = 32;

  /** Longer sums of products would pass the bound of {@link #multiplyBlocks}. */
  int MAX_BLOCK = 8;

  /** The most passes in a row that may be {@link #lazyForward4}. */
  int MAX_LAZY = 3;

  /** Returns the fastest passes that this JVM runs. */
  static Butterflies get() {
    return ScalarButterflies.Best.INSTANCE;
  }

  /** Returns the least quarter that the radix-4 passes take. */
  int lanes();

  /** One stage. Outputs are at most 0.62p + 0.62p. */
  void forward2(double[] data, int offset, int half, int blocks, int first, double[] w, Modulus p);

  /** Undoes {@link #forward2}. Outputs are at most 0.74p. */
  void inverse2(double[] data, int offset, int half, int blocks, int first, double[] w, Modulus p);

  /** Two stages. Outputs are at most 0.5p (reduced) + 0.62p + 0.66p (two products): loose. */
  void forward4(
      double[] data, int offset, int quarter, int blocks, int first, double[] w, Modulus p);

  /**
   * Does the same, but may leave out the reduction under a prime below 2^47. An output is then up
   * to 1.22p larger than an input. After {@link #MAX_LAZY} such passes, {@link #forward4}
   * multiplies at most 6.2p, and leaves loose residues again.
   */
  default void lazyForward4(
      double[] data, int offset, int quarter, int blocks, int first, double[] w, Modulus p) {
    forward4(data, offset, quarter, blocks, first, w, p);
  }

  /**
   * Undoes {@link #forward4}. The largest factor is a sum of four inputs, 7.6p, which a tight
   * twiddle still multiplies. Outputs are at most 2 * 0.74p.
   */
  void inverse4(
      double[] data, int offset, int quarter, int blocks, int first, double[] w, Modulus p);

  /**
   * Multiplies a by b in place, block by block, where a block has {@link #lanes} coefficients, at
   * most {@link #MAX_BLOCK}. b may be a. Outputs are loose.
   */
  void multiplyBlocks(Grid a, Grid b, int blocks, int first, double[] w, Modulus p);
}
