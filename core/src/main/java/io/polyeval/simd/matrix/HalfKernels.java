package io.polyeval.simd.matrix;

import io.polyeval.simd.Grid;

/**
 * Residues modulo one word as two <i>halves</i>, low + high B, each an integer in a double. A
 * <i>pair</i> is a row of low halves, with the row of their high halves under it.
 */
public interface HalfKernels {
  /** The halves of a sum may be this large. Past it, {@link #reduce} would round. */
  double SUM_BOUND = 0x1p53 - 0x1p40;

  /** Returns the fastest kernels that this JVM runs. */
  static HalfKernels get() {
    return ScalarHalfKernels.BEST;
  }

  /** A modulus M of 33 to 64 bits as low + high B, where B^2 is below 2M and |low| at most B/2. */
  record Halves(double base, double low, double high) {
    /** Returns B/M. */
    double basePerModulus() {
      return base / (high * base + low);
    }

    /** Bounds a reduced half: the quotients are below 2^38, so they are off by 2^-12 at most. */
    public double largest() {
      return Math.max(base, high + 1) * (0.5 + 0x1p-11) + 1;
    }
  }

  /**
   * Reduces pairs in place. With q = round(x/M) and c = round((x_low - q M_low)/B), the halves
   * become x_low - cB - q M_low and x_high - q M_high + c. Every step is exact, since q M_low is
   * hardly larger than the sum was.
   */
  void reduce(Grid pairs, int count, int run, Halves modulus);

  /** Writes each entry as low + high cut, with |low| at most half of the cut, a power of two. */
  void split(Grid low, Grid high, Grid source, int rows, int run, double cut);
}
