package io.polyeval.simd.limbs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.polyeval.simd.Grid;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

class LimbKernelsTest {
  private static final int WIDTH = 16;

  private final Random random = new Random(19);
  private final LimbKernels vector = new VectorLimbKernels();
  private final LimbKernels scalar = new ScalarLimbKernels(vector.lanes());

  private Grid grid(int rows, long bound) {
    return new Grid(
        random.longs(3 + rows * WIDTH, -bound, bound + 1).asDoubleStream().toArray(), 3, WIDTH);
  }

  private static Grid copy(Grid grid) {
    return new Grid(grid.data.clone(), grid.offset, grid.stride);
  }

  private static BigInteger value(Grid limbs, int rows, int column, int bits) {
    BigInteger sum = BigInteger.ZERO;
    for (int row = rows - 1; row >= 0; row--) {
      long limb = (long) limbs.data[limbs.from(row, column).offset];
      sum = sum.shiftLeft(bits).add(BigInteger.valueOf(limb));
    }
    return sum.mod(BigInteger.ONE.shiftLeft(rows * bits));
  }

  @Test
  void carriesKeepTheValueAndBoundTheLimbs() {
    long largest = (long) (0.99 * 0x1p53);
    for (int bits = 8; bits <= 24; bits++) {
      Grid sums = grid(40, largest);
      for (int row = 0; row < 40; row++) {
        sums.data[sums.from(row, 0).offset] = (double) largest;
        sums.data[sums.from(row, 1).offset] = (double) -largest;
      }
      for (LimbKernels kernels : List.of(vector, scalar)) {
        Grid limbs = copy(sums);
        kernels.carry(limbs, limbs, 40, bits);
        for (int column = 0; column < WIDTH; column++) {
          assertThat(value(limbs, 40, column, bits)).isEqualTo(value(sums, 40, column, bits));
        }
        assertThat(Arrays.stream(limbs.data).skip(3).map(Math::abs).max().orElseThrow())
            .isLessThanOrEqualTo((1 << (bits - 1)) + 1);
      }
    }
  }

  private void assertTwinsAgree(int rows, BiConsumer<LimbKernels, Grid> kernel) {
    Grid first = grid(rows + LimbKernels.MARGIN, 1000);
    Grid second = copy(first);
    kernel.accept(vector, first);
    kernel.accept(scalar, second);
    int end = first.from(rows, 0).offset;
    assertThat(Arrays.copyOf(first.data, end))
        .containsExactly(Arrays.copyOf(second.data, end), within(0.0));
  }

  @Test
  void sumsAgreeWithTheirScalarTwins() {
    Grid a = grid(20, 1 << 23);
    for (int rows = 1; rows < 10; rows++) {
      int bRows = rows;
      Grid b = new Grid(new double[(rows + 6) * WIDTH], 3 * WIDTH, WIDTH);
      System.arraycopy(grid(rows, 1 << 23).data, 0, b.data, b.offset, rows * WIDTH);
      for (int aRows : new int[] {1, 4, 7}) {
        assertTwinsAgree(11, (kernels, sums) -> kernels.multiplyAdd(sums, 11, a, aRows, b, bRows));
      }
    }
    int[] program = {2, 0, 1, 5, 7, 0, 1, 64, 3};
    assertTwinsAgree(12, (kernels, sums) -> kernels.combine(sums, a, a, program));
    assertTwinsAgree(5, (kernels, sums) -> kernels.addRounded(sums, a, 5, 0.125));
  }

  @Test
  void complexPassesAgreeWithTheirScalarTwins() {
    double[] roots = random.doubles(60, -1, 1).toArray();
    Grid other = grid(64, 10);
    int half = 16 * WIDTH;
    List<BiConsumer<ComplexKernels, Grid>> passes =
        List.of(
            (kernels, values) -> kernels.forward2(values, half),
            (kernels, values) -> kernels.inverse2(values, half),
            (kernels, values) -> kernels.forward4(values, half, WIDTH, 4, roots, 4),
            (kernels, values) -> kernels.inverse4(values, half, 2 * WIDTH, 2, roots, 2),
            (kernels, values) -> kernels.multiply(values, values, other, half),
            (kernels, values) -> kernels.addSum(values, 16, other, 5 * WIDTH, other, 3));
    for (BiConsumer<ComplexKernels, Grid> pass : passes) {
      Grid first = grid(32, 1000);
      Grid second = copy(first);
      pass.accept(new VectorComplexKernels(), first);
      pass.accept(new ScalarComplexKernels(), second);
      assertThat(first.data).containsExactly(second.data, within(1e-9));
    }
  }
}
