package io.polyeval.simd.elementwise;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.Simd;

/** The twin of {@link VectorWordKernels}. */
public final class ScalarWordKernels implements WordKernels {
  private static final long LOW_MASK = (1L << HALF_BITS) - 1;
  private static final double UNIT = 0x1p32;

  /** Holds the choice, so that it is made on first use. */
  static final class Best {
    static final WordKernels INSTANCE =
        Simd.load(WordKernels.class, "VectorWordKernels", new ScalarWordKernels());

    private Best() {}
  }

  @Override
  public void split(Grid halves, long[] words, int from, int run) {
    for (int i = 0; i < run; i++) {
      long word = words[from + i];
      halves.data[halves.offset + i] = Modulus.toDouble(word & LOW_MASK);
      halves.data[halves.offset + halves.stride + i] = Modulus.toDouble(word >>> HALF_BITS) * UNIT;
    }
  }

  @Override
  public void join(long[] words, int from, Grid halves, int run, long modulus) {
    for (int i = 0; i < run; i++) {
      double low = halves.data[halves.offset + i];
      double high = halves.data[halves.offset + halves.stride + i];
      long negative = Double.doubleToRawLongBits(high + low + 0.5) >> 63;
      long value = (Modulus.toLong(high / UNIT) << HALF_BITS) + Modulus.toLong(low);
      words[from + i] = value + (modulus & negative);
    }
  }

  /** The high half is small, so it survives the wrapping of the products. */
  @Override
  public void dot(Grid halves, Grid terms, Grid limbs, int count, int run) {
    for (int i = 0; i < run; i++) {
      long low = 0;
      long high = 0;
      for (int term = 0; term < count; term++) {
        long x = (long) terms.data[terms.offset + term * terms.stride + i];
        long limb = (long) limbs.data[limbs.offset + term];
        long lower = (x & LOW_MASK) * limb;
        low += lower & LOW_MASK;
        high += (lower >> HALF_BITS) + (x >> HALF_BITS) * limb;
        high += x * (long) limbs.data[limbs.offset + limbs.stride + term];
      }
      halves.data[halves.offset + i] = (double) low;
      halves.data[halves.offset + halves.stride + i] = (double) high * UNIT;
    }
  }

  /** The sum in doubles tells the units, and the wrapped sum what they leave. */
  @Override
  public void exactDot(Grid sums, Grid terms, Grid weights, int count, int run, double unit) {
    for (int i = 0; i < run; i++) {
      double rough = 0;
      long wrapped = 0;
      for (int term = 0; term < count; term++) {
        double x = terms.data[terms.offset + term * terms.stride + i];
        double w = weights.data[weights.offset + term];
        rough += x * w;
        wrapped += Modulus.toLong(x) * Modulus.toLong(w);
      }
      double units = Math.rint(rough / unit);
      sums.data[sums.offset + i] = (double) (wrapped - ((long) units) * ((long) unit));
      sums.data[sums.offset + sums.stride + i] = units;
    }
  }

  @Override
  public void reduce(Grid target, Grid halves, int run, Modulus p) {
    for (int i = 0; i < run; i++) {
      double high = p.multiply(halves.data[halves.offset + halves.stride + i] / UNIT, UNIT);
      target.data[target.offset + i] = high + halves.data[halves.offset + i];
    }
  }
}
