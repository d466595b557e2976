package io.polyeval.simd.limbs;

import static io.polyeval.simd.Modulus.ROUNDER;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Simd;
import java.util.Arrays;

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
      Grid target, Grid a, Grid spread, Grid sums, int sumMask, double[] modulus) {
    for (int residue = 0; residue < target.stride / LIMBS; residue++) {
      int lane = residue & (lanes - 1);
      int i = LIMBS * (residue - lane) + lane;
      int at = sums.offset + (i - lane & sumMask) + lane;
      double low = sums.data[at];
      double middle = sums.data[at + lanes];
      double high = sums.data[at + 2 * lanes];
      for (int j = 0; j < LIMBS; j++) {
        double limb = a.data[a.offset + j * lanes + i];
        at = spread.offset + j * spread.stride + i;
        low += limb * spread.data[at];
        middle += limb * spread.data[at + lanes];
        high += limb * spread.data[at + 2 * lanes];
      }
      double quotient = ((high * BASE + middle) * BASE + low) * modulus[LIMBS] + ROUNDER - ROUNDER;
      low -= quotient * modulus[0];
      double carry = low * (1 / BASE) + ROUNDER - ROUNDER;
      target.data[target.offset + i] = low - carry * BASE;
      middle += carry - quotient * modulus[1];
      carry = middle * (1 / BASE) + ROUNDER - ROUNDER;
      target.data[target.offset + lanes + i] = middle - carry * BASE;
      target.data[target.offset + 2 * lanes + i] = high - quotient * modulus[2] + carry;
    }
  }

  @Override
  public void weightedSums(Grid target, Grid rows, Grid weights, int depth) {
    Arrays.fill(target.data, target.offset, target.offset + SUMS * target.stride, 0);
    for (int k = 0; k < SUMS * depth; k++) {
      double weight = weights.data[weights.offset + k];
      int to = target.offset + k % SUMS * target.stride;
      int from = rows.offset + k / SUMS * rows.stride;
      for (int i = 0; i < target.stride; i++) {
        target.data[to + i] += weight * rows.data[from + i];
      }
    }
  }
}
