package io.polyeval.simd.matrix;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Simd;

/** The scalar {@link HalfKernels}, which also finish the rows of the vector ones. */
final class ScalarHalfKernels implements HalfKernels {
  static final HalfKernels BEST =
      Simd.load(HalfKernels.class, "VectorHalfKernels", new ScalarHalfKernels());

  @Override
  public void reduce(Grid pairs, int count, int run, Halves modulus) {
    double[] data = pairs.data;
    double perBase = 1 / modulus.base();
    double basePerModulus = modulus.basePerModulus();
    for (int pair = 0; pair < count; pair++) {
      int from = pairs.offset + 2 * pair * pairs.stride;
      for (int i = from; i < from + run; i++) {
        double low = data[i];
        double high = data[i + pairs.stride];
        long q = (long) Math.rint((high + low * perBase) * basePerModulus);
        long rest = (long) low - q * (long) modulus.low();
        long carried = (long) Math.rint((double) rest * perBase);
        data[i] = (double) (rest - carried * (long) modulus.base());
        data[i + pairs.stride] = (double) ((long) high - q * (long) modulus.high() + carried);
      }
    }
  }

  @Override
  public void split(Grid low, Grid high, Grid source, int rows, int run, double cut) {
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < run; i++) {
        double x = source.data[source.offset + row * source.stride + i];
        double upper = Math.rint(x / cut);
        low.data[low.offset + row * low.stride + i] = x - upper * cut;
        high.data[high.offset + row * high.stride + i] = upper;
      }
    }
  }
}
