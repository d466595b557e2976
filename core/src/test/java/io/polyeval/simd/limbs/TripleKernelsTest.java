package io.polyeval.simd.limbs;

import static io.polyeval.simd.limbs.TripleKernels.BITS;
import static io.polyeval.simd.limbs.TripleKernels.LIMBS;
import static io.polyeval.simd.limbs.TripleKernels.SUMS;
import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.simd.Grid;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TripleKernelsTest {
  private static final long BASE = 1L << BITS;

  private final Random random = new Random(23);
  private final TripleKernels vector = new VectorTripleKernels();
  private final int lanes = vector.lanes();
  private final int group = LIMBS * lanes;
  private final List<TripleKernels> both = List.of(vector, new ScalarTripleKernels(lanes));
  private final double[] data = new double[1 << 15];
  private int used;

  /** The first lane is at the bounds, the second at their negatives in every other row. */
  private Grid rows(int count, int groups, long... bounds) {
    Grid rows = new Grid(data, used, groups * group);
    for (int i = 0; i < count * rows.stride; i++) {
      long bound = bounds[i / lanes % LIMBS];
      long extreme = i % lanes == 0 ? bound : -bound;
      boolean isExtreme = i % lanes < 2 && i / rows.stride % 2 == 0;
      data[used++] = (double) (isExtreme ? extreme : random.nextLong(-bound, bound + 1));
    }
    return rows;
  }

  private BigInteger limb(Grid residue, int limb) {
    return BigInteger.valueOf((long) data[residue.offset + limb * lanes]);
  }

  private BigInteger value(Grid residue) {
    return IntStream.range(0, LIMBS)
        .mapToObj(j -> limb(residue, j).shiftLeft(BITS * j))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  private BigInteger product(Grid a, Grid spread) {
    return IntStream.range(0, LIMBS)
        .mapToObj(j -> limb(a, j).multiply(value(spread.from(0, j * group))))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  @Test
  void productsAreExactAndSmallAtTheBounds() {
    int groups = 3;
    for (long top : new long[] {33, 1 << 10, (1 << 20) - 1}) {
      BigInteger m =
          BigInteger.valueOf(top * BASE + BASE / 2)
              .shiftLeft(BITS)
              .add(BigInteger.valueOf(-BASE / 2));
      double[] modulus = {-BASE / 2.0, BASE / 2.0, (double) top, 1 / m.doubleValue()};
      Grid a = rows(groups, 1, BASE, BASE, BASE);
      Grid spread = rows(groups, LIMBS, BASE, BASE, top - 1);
      Grid all = rows(groups, 1, 1L << 52, 1L << 52, (top - 1) << 30);
      for (Grid sums : List.of(all, new Grid(data, all.offset, 0))) {
        for (TripleKernels kernels : both) {
          Grid result = rows(groups, 1, 1, 1, 1);
          System.arraycopy(data, a.offset, data, result.offset, groups * group);
          kernels.multiplyAdd(result, result, spread, sums, groups, modulus);
          for (int i = 0; i < groups * lanes; i++) {
            int row = i / lanes;
            int lane = i % lanes;
            BigInteger expected =
                value(sums.from(row, lane)).add(product(a.from(row, lane), spread.from(row, lane)));
            BigInteger found = value(result.from(row, lane));
            assertThat(found.mod(m)).isEqualTo(expected.mod(m));
            assertThat(found.abs().doubleValue()).isLessThan(0.51 * m.doubleValue());
          }
          assertThat(Arrays.stream(data, result.offset, used))
              .allMatch(limb -> Math.abs(limb) <= BASE / 2.0);
        }
      }
    }
  }

  @Test
  void weightedSumsAreExact() {
    for (int terms : new int[] {0, 1, 63}) {
      Grid a = rows(SUMS, terms, BASE / 2, BASE / 2, BASE / 2);
      Grid weights = rows(1, LIMBS * (terms + 1), BASE, BASE, BASE);
      for (TripleKernels kernels : both) {
        for (Grid lane : List.of(weights, weights.from(0, lanes - 1))) {
          Grid sums = rows(SUMS, 1, 1, 1, 1);
          kernels.weightedSums(sums, a, lane, terms);
          for (int i = 0; i < SUMS * lanes; i++) {
            BigInteger expected = value(lane.from(0, terms * LIMBS * group));
            for (int k = 0; k < terms; k++) {
              Grid term = a.from(i / lanes, k * group + i % lanes);
              expected = expected.add(product(term, lane.from(0, k * LIMBS * group)));
            }
            assertThat(value(sums.from(i / lanes, i % lanes))).isEqualTo(expected);
          }
        }
      }
    }
  }
}
