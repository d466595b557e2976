package io.polyeval.simd.moduli;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LaneKernelsTest {
  private static final int ROWS = 40;

  private final Random random = new Random(2);

  /** Random tight residues, or all at the bound. */
  private double[] rows(long[] moduli, boolean extreme) {
    double[] data = new double[(ROWS + 16) * moduli.length];
    for (int i = 0; i < data.length; i++) {
      long half = moduli[i % moduli.length] / 2;
      data[i] = (double) (extreme ? half : random.nextLong(-half, half + 1));
    }
    return data;
  }

  @Test
  void bothTwinsAgreeWithBigIntegers() {
    for (LaneKernels kernels : List.of(new ScalarLaneKernels(), new VectorLaneKernels())) {
      for (int width = 1; width <= 18; width++) {
        long[] moduli = new long[width];
        Arrays.setAll(moduli, i -> i == 1 ? 2 : (1L << 49 - i % 3 * 20) - 1 - 2 * i);
        for (int count : new int[] {0, 1, 2, 7, 8, 9, ROWS}) {
          check(kernels, moduli, count, rows(moduli, true), rows(moduli, count % 2 == 0));
          check(kernels, moduli, count, rows(moduli, false), rows(moduli, false));
        }
      }
    }
  }

  private static void check(LaneKernels kernels, long[] moduli, int count, double[] a, double[] b) {
    int width = moduli.length;
    LaneModuli lanes = new LaneModuli(moduli);
    double[] negated = new double[a.length];
    double[] sum = new double[a.length];
    double[] product = new double[a.length];
    kernels.multiply(product, 0, a, 0, b, 0, lanes);
    kernels.copy(negated, 0, -1, product, 0, width);
    kernels.add(sum, 0, negated, 0, -1, b, 0, lanes);
    kernels.addProducts(sum, 0, a, 0, b, ROWS * width, count, lanes);
    for (int lane = 0; lane < width; lane++) {
      BigInteger expected =
          BigInteger.valueOf((long) (-a[lane] - 1)).multiply(BigInteger.valueOf((long) b[lane]));
      for (int n = 0; n < count; n++) {
        BigInteger factor = BigInteger.valueOf((long) b[(ROWS - n) * width + lane]);
        expected = expected.add(BigInteger.valueOf((long) a[n * width + lane]).multiply(factor));
      }
      assertThat(Math.abs(sum[lane])).isLessThanOrEqualTo(moduli[lane] * 0.51);
      assertThat(Math.floorMod((long) sum[lane], moduli[lane]))
          .isEqualTo(expected.mod(BigInteger.valueOf(moduli[lane])).longValue());
    }
  }
}
