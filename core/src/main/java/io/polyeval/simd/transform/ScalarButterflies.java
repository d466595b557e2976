package io.polyeval.simd.transform;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.Simd;
import io.polyeval.simd.elementwise.ScalarKernels;

/** The twin of {@link VectorButterflies}. */
public final class ScalarButterflies implements Butterflies {
  /** Holds the choice, so that it is made on first use. */
  static final class Best {
    static final Butterflies INSTANCE =
        Simd.load(Butterflies.class, "VectorButterflies", new ScalarButterflies());

    private Best() {}
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void forward2(
      double[] data, int offset, int half, int blocks, int first, double[] w, Modulus p) {
    for (int block = 0; block < blocks; block++) {
      double twiddle = w[first + block];
      int start = offset + 2 * half * block;
      for (int i = start; i < start + half; i++) {
        double x = p.reduce(data[i]);
        double y = p.multiply(data[i + half], twiddle);
        data[i] = x + y;
        data[i + half] = x - y;
      }
    }
  }

  @Override
  public void inverse2(
      double[] data, int offset, int half, int blocks, int first, double[] w, Modulus p) {
    for (int block = 0; block < blocks; block++) {
      double twiddle = w[first + block];
      int start = offset + 2 * half * block;
      for (int i = start; i < start + half; i++) {
        double x = data[i];
        double y = data[i + half];
        data[i] = p.reduce(x + y);
        data[i + half] = p.multiply(x - y, twiddle);
      }
    }
  }

  @Override
  public void forward4(
      double[] data, int offset, int quarter, int blocks, int first, double[] w, Modulus p) {
    forward2(data, offset, 2 * quarter, blocks, first, w, p);
    forward2(data, offset, quarter, 2 * blocks, 2 * first, w, p);
  }

  @Override
  public void inverse4(
      double[] data, int offset, int quarter, int blocks, int first, double[] w, Modulus p) {
    inverse2(data, offset, quarter, 2 * blocks, 2 * first, w, p);
    inverse2(data, offset, 2 * quarter, blocks, first, w, p);
  }

  @Override
  public void multiplyBlocks(Grid a, Grid b, int blocks, int first, double[] w, Modulus p) {
    new ScalarKernels().multiply(a, a, b, 1, blocks, p);
  }
}
