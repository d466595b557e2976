package io.polyeval.simd.limbs;

import static io.polyeval.simd.Modulus.ROUNDER;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Simd;

/** The twin of {@link VectorTripleKernels}. */
record ScalarTripleKernels(int lanes) implements TripleKernels {
  static final double BASE = 1 << BITS;

  /** Holds the choice, so that it is made on first use. */
  static final class Best {
    static final TripleKernels INSTANCE =
        Simd.load(TripleKernels.class, "VectorTripleKernels", new ScalarTripleKernels(2));

    private Best() {}
  }

  @Override
  public void multiplyAdd(
      Grid target, Grid a, Grid spread, Grid sums, int groups, double[] modulus) {
    double[] data = target.data;
    for (int group = 0; group < groups; group++) {
      for (int lane = 0; lane < lanes; lane++) {
        int at = sums.offset + group * sums.stride + lane;
        double low = data[at];
        double middle = data[at + lanes];
        double high = data[at + 2 * lanes];
        for (int j = 0; j < LIMBS; j++) {
          double limb = data[a.offset + group * a.stride + j * lanes + lane];
          at = spread.offset + group * spread.stride + j * LIMBS * lanes + lane;
          low += limb * data[at];
          middle += limb * data[at + lanes];
          high += limb * data[at + 2 * lanes];
        }
        at = target.offset + group * target.stride + lane;
        double quotient =
            ((high * BASE + middle) * BASE + low) * modulus[LIMBS] + ROUNDER - ROUNDER;
        low -= quotient * modulus[0];
        double carry = low * (1 / BASE) + ROUNDER - ROUNDER;
        data[at] = low - carry * BASE;
        middle += carry - quotient * modulus[1];
        carry = middle * (1 / BASE) + ROUNDER - ROUNDER;
        data[at + lanes] = middle - carry * BASE;
        data[at + 2 * lanes] = high - quotient * modulus[2] + carry;
      }
    }
  }

  @Override
  public void weightedSums(Grid target, Grid a, Grid weights, int terms) {
    double[] data = target.data;
    int last = weights.offset + terms * LIMBS * LIMBS * lanes;
    for (int i = 0; i < SUMS * lanes; i++) {
      double low = data[last];
      double middle = data[last + lanes];
      double high = data[last + 2 * lanes];
      int from = a.offset + i / lanes * a.stride + i % lanes;
      for (int at = weights.offset; at < last; at += LIMBS * lanes, from += lanes) {
        low += data[from] * data[at];
        middle += data[from] * data[at + lanes];
        high += data[from] * data[at + 2 * lanes];
      }
      int to = target.offset + i / lanes * target.stride + i % lanes;
      data[to] = low;
      data[to + lanes] = middle;
      data[to + 2 * lanes] = high;
    }
  }
}
