package io.polyeval.simd.matrix;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.Simd;

/** The twin of {@link VectorDigitKernels}. */
final class ScalarDigitKernels implements DigitKernels {
  /** Holds the choice, so that it is made on first use. */
  static final class Best {
    static final DigitKernels INSTANCE =
        Simd.load(DigitKernels.class, "VectorDigitKernels", new ScalarDigitKernels());

    private Best() {}
  }

  @Override
  public void reduce(Grid row, int run, int digits, int bits, Modulus p) {
    double base = 1 << bits;
    double topRounder = Math.scalb(Modulus.ROUNDER, bits * (digits - 1));
    double perBase = 1 / base;
    for (int at = row.offset; at < row.offset + run; at++) {
      double rest = row.data[at];
      double rounder = topRounder;
      double quotients = 0;
      for (int digit = 0; digit < digits; digit++, rounder *= perBase) {
        double part = rest + rounder - rounder;
        rest -= part;
        quotients += Simd.multiplyAdd(part, p.inverse, rounder) - rounder;
      }
      row.data[at] = (double) ((long) row.data[at] - ((long) quotients) * p.value());
    }
  }
}
