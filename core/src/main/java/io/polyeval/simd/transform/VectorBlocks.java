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
  private static final int STRIP = 32;

  /**
   * The L products of loose residues add up to at most 3.61 Lp^2. Up to this p, that is below 2^51
   * p. Past it, the operands are made tight, and each product is below 0.27p^2.
   */
  private static final double LOOSE_OPERANDS = 0x1p49 / LANES;

  /** Up to this p, the exact rests add up to at most p, and the result is loose as it is. */
  private static final double LOOSE_RESULT = 0x1p49 / (LANES * LANES);

  /** Block k is taken modulo z^L - w[k/2], or z^L + w[k/2] if k is odd. */
  private static final double[] SIGNS = {1, -1};

  /** A new array for each call would sweep the caches. */
  private static final ThreadLocal<double[]> WINDOWS =
      ThreadLocal.withInitial(() -> new double[2 * LANES * STRIP]);

  private VectorBlocks() {}

  static void multiply(Grid a, Grid b, int blocks, int first, double[] w, Modulus p) {
    double[] windows = WINDOWS.get();
    for (int k = 0; k < blocks; k += STRIP) {
      int count = Math.min(STRIP, blocks - k);
      prepare(windows, a.from(0, k * LANES), b.from(0, k * LANES), first + k, count, w, p);
      convolve(a.data, a.offset + k * LANES, windows, count, p);
    }
  }

  /** Makes both operands tight if need be, and lays out the windows of b. */
  private static void prepare(
      double[] windows, Grid a, Grid b, int first, int count, double[] table, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    boolean tightens = m.value > LOOSE_OPERANDS;
    for (int k = 0; k < count; k++) {
      DoubleVector y = fromArray(SPECIES, b.data, b.offset + k * LANES);
      if (tightens) {
        DoubleVector x = fromArray(SPECIES, a.data, a.offset + k * LANES);
        x.fma(inverse, rounder).sub(rounder).fma(p, x).intoArray(a.data, a.offset + k * LANES);
        y = y.fma(inverse, rounder).sub(rounder).fma(p, y);
      }
      y.intoArray(windows, (2 * k + 1) * LANES);
      DoubleVector w = broadcast(SPECIES, table[(first + k) >> 1] * SIGNS[(first + k) & 1]);
      DoubleVector high = y.mul(zero.sub(w));
      y.fma(w, high)
          .sub(high.fma(inverse, rounder).sub(rounder).fma(p, high))
          .intoArray(windows, 2 * k * LANES);
    }
  }

  /** Sums go in units that keep them below 2^51 units. The rests add up to at most 2^51. */
  private static void convolve(double[] data, int offset, double[] windows, int count, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    double bound = Math.min(m.value, LOOSE_OPERANDS) * 4 * LANES * m.value;
    double unit = Math.scalb(1.0, Math.max(0, Math.getExponent(bound) - 50));
    DoubleVector highRounder = broadcast(SPECIES, Modulus.ROUNDER * unit);
    boolean reduces = m.value > LOOSE_RESULT;
    for (int k = 0; k < count; k++) {
      int at = offset + k * LANES;
      DoubleVector x = broadcast(SPECIES, data[at]);
      DoubleVector y = fromArray(SPECIES, windows, (2 * k + 1) * LANES);
      DoubleVector high = x.fma(y, highRounder);
      DoubleVector low = x.fma(y, highRounder.sub(high));
      for (int j = 1; j < LANES; j++) {
        x = broadcast(SPECIES, data[at + j]);
        y = fromArray(SPECIES, windows, (2 * k + 1) * LANES - j);
        DoubleVector next = x.fma(y, high);
        low = low.add(x.fma(y, high.sub(next)));
        high = next;
      }
      high = high.sub(highRounder);
      low = low.add(high.fma(inverse, rounder).sub(rounder).fma(p, high));
      if (reduces) {
        low = low.fma(inverse, rounder).sub(rounder).fma(p, low);
      }
      low.intoArray(data, at);
    }
  }
}
