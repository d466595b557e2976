package io.polyeval.simd.panel;

/**
 * Products modulo a p of L signed limbs in base B, with a factor that a whole group shares. The
 * factor w is prepared as a matrix: row i has the limbs of W_i = w B^i mod p, and then W_i/p. A
 * group times that matrix is the product, a few bits too long, and the quotient that shortens it.
 *
 * <p>With n limbs of at most kB/2, and each W_i at most p/2, that is exact while 1.5 nk B^2/4 stays
 * below 0.99 2^53. The result is below 0.51p, in limbs of at most B/2 + 1.
 */
public interface LimbButterflies {
  /** A matrix lies in strips of this many columns, whose sums fill half of AVX2's registers. */
  int STRIP = 4;

  /** Returns the fastest kernels that this JVM runs. */
  static LimbButterflies get() {
    return ScalarLimbButterflies.Best.INSTANCE;
  }

  /**
   * Sets the sums, which have a multiple of {@link #STRIP} limbs, to a group of so many limbs times
   * the matrix that starts at {@code at}.
   */
  void times(double[] sums, double[] data, int from, int limbs, double[] matrices, int at);

  /** Writes the product that sums stand for. */
  void reduce(double[] data, int to, double[] sums, double[] p, double base);

  /** Writes the upper group minus that product to the lower one, and adds it to the upper. */
  void butterfly(double[] data, int upper, int lower, double[] sums, double[] p, double base);
}
