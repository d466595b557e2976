package io.polyeval.simd.limbs;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.Simd;

/** The twin of {@link VectorTwistKernels}. */
final class ScalarTwistKernels implements TwistKernels {
  /** Holds the choice, so that it is made on first use. */
  static final class Best {
    static final TwistKernels INSTANCE =
        Simd.load(TwistKernels.class, "VectorTwistKernels", new ScalarTwistKernels());

    private Best() {}
  }

  @Override
  public void addProducts(Grid target, Grid a, Grid b, int rows) {
    for (int i = 0, half = rows * target.stride; i < half; i++) {
      double x = a.data[a.offset + i];
      double y = a.data[a.offset + half + i];
      double c = b.data[b.offset + i];
      double s = b.data[b.offset + half + i];
      target.data[target.offset + i] += x * c - y * s;
      target.data[target.offset + half + i] += x * s + y * c;
    }
  }

  @Override
  public void scale(Grid target, Grid source, int rows, double[] factors) {
    scale(target, source, rows, factors, 0);
  }

  @Override
  public void scaleAndRound(Grid target, Grid source, int rows, double[] factors) {
    scale(target, source, rows, factors, Modulus.ROUNDER);
  }

  private static void scale(Grid target, Grid source, int rows, double[] factors, double rounder) {
    for (int row = 0, i = 0; row < rows; row++) {
      for (int end = i + source.stride; i < end; i++) {
        double limb = source.data[source.offset + i];
        target.data[target.offset + i] = Simd.multiplyAdd(limb, factors[row], rounder) - rounder;
      }
    }
  }
}
