package io.polyeval.simd.transform;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import jdk.incubator.vector.DoubleVector;

/**
 * {@link Butterflies#multiplyBlocks} without a shuffle. Modulo z^L - w, z^j b is a window of the
 * coefficients of wb followed by those of b, so one unaligned load gives it.
 */
final class VectorBlocks {
  /** Blocks prepared at a time, since a load that spans two recent stores must wait for both. */
  private static final int STRIP = 16;

  /**
   * Rounds a sum of products to a multiple of 2^49. Each of at most 8 is below 0.27p^2, so the sum
   * is below 2^51 p, and the exact rests add up to at most 2^51.
   */
  private static final double HIGH_ROUNDER = Modulus.ROUNDER * (1L << Modulus.MAX_BITS);

  /** Block k is taken modulo z^L - w[k/2], or z^L + w[k/2] if k is odd. */
  private static final double[] SIGNS = {1, -1};

  private VectorBlocks() {}

  static void multiply(Grid a, Grid b, int blocks, int first, double[] w, Modulus p) {
    double[] windows = new double[2 * LANES * Math.min(blocks, STRIP)];
    for (int k = 0; k < blocks; k += STRIP) {
      int count = Math.min(STRIP, blocks - k);
      prepare(windows, a.from(0, k * LANES), b.from(0, k * LANES), first + k, count, w, p);
      convolve(a.data, a.offset + k * LANES, windows, count, p);
    }
  }

  /** Makes both operands tight, and lays out the windows of b. */
  private static void prepare(
      double[] windows, Grid a, Grid b, int first, int count, double[] table, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    for (int k = 0; k < count; k++) {
      DoubleVector x = fromArray(SPECIES, a.data, a.offset + k * LANES);
      DoubleVector y = fromArray(SPECIES, b.data, b.offset + k * LANES);
      x.fma(inverse, rounder).sub(rounder).fma(p, x).intoArray(a.data, a.offset + k * LANES);
      y = y.fma(inverse, rounder).sub(rounder).fma(p, y);
      y.intoArray(windows, (2 * k + 1) * LANES);
      DoubleVector w = broadcast(SPECIES, table[(first + k) >> 1] * SIGNS[(first + k) & 1]);
      DoubleVector high = y.mul(zero.sub(w));
      y.fma(w, high)
          .sub(high.fma(inverse, rounder).sub(rounder).fma(p, high))
          .intoArray(windows, 2 * k * LANES);
    }
  }

  private static void convolve(double[] data, int offset, double[] windows, int count, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector highRounder = broadcast(SPECIES, HIGH_ROUNDER);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    for (int k = 0; k < count; k++) {
      int at = offset + k * LANES;
      DoubleVector high = highRounder;
      DoubleVector low = zero;
      for (int j = 0; j < LANES; j++) {
        DoubleVector x = broadcast(SPECIES, data[at + j]);
        DoubleVector y = fromArray(SPECIES, windows, (2 * k + 1) * LANES - j);
        DoubleVector next = x.fma(y, high);
        low = low.add(x.fma(y, high.sub(next)));
        high = next;
      }
      high = high.sub(highRounder);
      low = low.add(high.fma(inverse, rounder).sub(rounder).fma(p, high));
      low.fma(inverse, rounder).sub(rounder).fma(p, low).intoArray(data, at);
    }
  }
}
