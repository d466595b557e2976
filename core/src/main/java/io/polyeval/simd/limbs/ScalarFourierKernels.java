package io.polyeval.simd.limbs;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.Simd;

/** The twin of {@link VectorFourierKernels}. */
record ScalarFourierKernels(int lanes) implements FourierKernels {
  /** Holds the choice, so that it is made on first use. */
  static final class Best {
    static final FourierKernels INSTANCE =
        Simd.load(
            FourierKernels.class,
            "VectorFourierKernels",
            new ScalarFourierKernels(LimbKernels.get().lanes()));

    private Best() {}
  }

  @Override
  public void combineRows(
      Grid target, Grid source, Grid matrix, int rows, int depth, double rounder) {
    int run = target.stride;
    for (int row = 0; row < rows; row++) {
      int weights = matrix.offset + row * matrix.stride;
      for (int i = 0; i < run; i++) {
        double sum = 0;
        for (int k = 0; k < depth; k++) {
          sum += matrix.data[weights + k] * source.data[source.offset + k * run + i];
        }
        target.data[target.offset + row * run + i] = sum + rounder - rounder;
      }
    }
  }

  @Override
  public void add(Grid target, Grid a, Grid b, int run) {
    for (int i = 0; i < run; i++) {
      target.data[target.offset + i] = a.data[a.offset + i] + b.data[b.offset + i];
    }
  }

  @Override
  public void windows(Grid target, Grid a, int half, int run, double[] roots, int leaf) {
    for (int from = 0, root = 2 * leaf; from < run; from += lanes, root += 2) {
      for (int i = 0; i < lanes; i++) {
        double x = a.data[a.offset + from + i];
        double y = a.data[a.offset + half + from + i];
        int to = target.offset + WINDOW_VECTORS * from + i;
        target.data[to] = x * roots[root] - y * roots[root + 1];
        target.data[to + lanes] = x;
        target.data[to + 2 * lanes] = x * roots[root + 1] + y * roots[root];
        target.data[to + 3 * lanes] = y;
      }
    }
  }

  @Override
  public void multiplyLeaves(Grid target, Grid windows, Grid b, int half, int run, boolean add) {
    for (int from = 0; from < run; from += lanes) {
      for (int i = 0; i < lanes; i++) {
        double re = 0;
        double im = 0;
        for (int j = 0; j < lanes; j++) {
          int at = windows.offset + WINDOW_VECTORS * from + lanes + i - j;
          double c = b.data[b.offset + from + j];
          double s = b.data[b.offset + half + from + j];
          re += windows.data[at] * c - windows.data[at + 2 * lanes] * s;
          im += windows.data[at] * s + windows.data[at + 2 * lanes] * c;
        }
        int to = target.offset + from + i;
        target.data[to] = add ? target.data[to] + re : re;
        target.data[to + half] = add ? target.data[to + half] + im : im;
      }
    }
  }

  @Override
  public void shiftAndAdd(Grid target, Grid sums, Grid digits, int run, double base, Modulus p) {
    for (int i = 0; i < run; i++) {
      target.data[target.offset + i] =
          p.multiply(sums.data[sums.offset + i], base) + digits.data[digits.offset + i];
    }
  }
}
