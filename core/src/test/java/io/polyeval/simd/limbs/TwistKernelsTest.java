package io.polyeval.simd.limbs;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Lanes;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TwistKernelsTest {
  private static final int ROWS = 6;

  private final Random random = new Random(37);
  private final int width = 3 * Lanes.LANES;
  private final List<TwistKernels> both =
      List.of(new VectorTwistKernels(), new ScalarTwistKernels());

  private Grid integers(long bound) {
    return new Grid(
        random.longs(1 + ROWS * width, -bound, bound).asDoubleStream().toArray(), 1, width);
  }

  @Test
  void rowsAreScaledAndRounded() {
    double[] factors = {1, -1, 0.375, -1.625, 0, 9};
    for (TwistKernels kernels : both) {
      Grid source = integers(1L << 47);
      Grid rounded = new Grid(source.data.clone(), 1, width);
      Grid scaled = new Grid(new double[ROWS * width], 0, width);
      kernels.scale(scaled, source, ROWS - 1, factors);
      kernels.scaleAndRound(rounded, rounded, ROWS - 1, factors);
      for (int i = 0; i < ROWS * width; i++) {
        double product = source.data[1 + i] * factors[i / width];
        boolean taken = i / width < ROWS - 1;
        assertThat(scaled.data[i]).isEqualTo(taken ? product : 0);
        assertThat(rounded.data[1 + i]).isEqualTo(taken ? Math.rint(product) : source.data[1 + i]);
      }
    }
  }

  @Test
  void complexProductsAreAdded() {
    int half = ROWS / 2 * width;
    for (TwistKernels kernels : both) {
      Grid a = integers(1 << 20);
      Grid b = integers(1 << 20);
      Grid target = integers(1 << 20);
      double[] expected = target.data.clone();
      for (int i = 1; i <= half; i++) {
        expected[i] += a.data[i] * b.data[i] - a.data[i + half] * b.data[i + half];
        expected[i + half] += a.data[i] * b.data[i + half] + a.data[i + half] * b.data[i];
      }
      kernels.addProducts(target, a, b, ROWS / 2);
      assertThat(target.data).isEqualTo(expected);
    }
  }
}
