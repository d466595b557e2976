package io.polyeval.simd.moduli;

import io.polyeval.simd.Modulus;
import io.polyeval.simd.Simd;

/** {@link LaneKernels} in plain Java. */
final class ScalarLaneKernels implements LaneKernels {
  /** Loaded at first use. */
  static final class Best {
    static final LaneKernels INSTANCE =
        Simd.load(LaneKernels.class, "VectorLaneKernels", new ScalarLaneKernels());

    private Best() {}
  }

  @Override
  public int padding() {
    return 0;
  }

  @Override
  public void copy(double[] target, int k, double sign, double[] a, int i, int length) {
    for (int n = 0; n < length; n++) {
      target[k + n] = sign * a[i + n];
    }
  }

  @Override
  public void add(
      double[] target, int k, double[] a, int i, double sign, double[] b, int j, LaneModuli m) {
    for (int lane = 0; lane < m.width; lane++) {
      target[k + lane] = m.moduli[lane].reduce(a[i + lane] + sign * b[j + lane]);
    }
  }

  @Override
  public void multiply(double[] target, int k, double[] a, int i, double[] b, int j, LaneModuli m) {
    for (int lane = 0; lane < m.width; lane++) {
      target[k + lane] = m.moduli[lane].multiply(a[i + lane], b[j + lane]);
    }
  }

  @Override
  public void addProducts(
      double[] target, int k, double[] a, int i, double[] b, int j, int count, LaneModuli m) {
    for (int lane = 0; lane < m.width; lane++) {
      Modulus p = m.moduli[lane];
      double sum = target[k + lane];
      for (int n = 0; n < count; n++) {
        sum = p.reduce(sum + p.multiply(a[i + n * m.width + lane], b[j - n * m.width + lane]));
      }
      target[k + lane] = sum;
    }
  }
}
