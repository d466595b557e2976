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
  private final int stride = 2 * LIMBS * lanes;
  private final List<TripleKernels> both = List.of(vector, new ScalarTripleKernels(lanes));

  /** The first residue is at the bounds, the second at their negatives, and the rest are random. */
  private Grid rows(int count, long... bounds) {
    double[] data = new double[count * stride];
    for (int i = 0; i < data.length; i++) {
      long bound = bounds[i / lanes % LIMBS];
      int residue = i % stride < LIMBS * lanes ? i % lanes : lanes;
      data[i] = residue < 2 ? bound * (1 - 2 * residue) : random.nextLong(-bound, bound + 1);
    }
    return new Grid(data, 0, stride);
  }

  private BigInteger limb(Grid row, int at, int limb) {
    return BigInteger.valueOf((long) row.data[row.offset + at + limb * lanes]);
  }

  private BigInteger value(Grid row, int at) {
    return IntStream.range(0, LIMBS)
        .mapToObj(j -> limb(row, at, j).shiftLeft(BITS * j))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  @Test
  void productsAreExactAndSmallAtTheBounds() {
    for (long top : new long[] {33, 1 << 10, (1 << 20) - 1}) {
      BigInteger m =
          BigInteger.valueOf(top * BASE + BASE / 2)
              .shiftLeft(BITS)
              .add(BigInteger.valueOf(-BASE / 2));
      double[] modulus = {-BASE / 2.0, BASE / 2.0, top, 1 / m.doubleValue()};
      Grid a = rows(1, BASE, BASE, BASE);
      Grid spread = rows(LIMBS, BASE, BASE, top - 1);
      Grid sums = rows(1, 1L << 52, 1L << 52, (top - 1) << 30);
      for (int mask : new int[] {0, -1}) {
        for (TripleKernels kernels : both) {
          Grid result = new Grid(a.data.clone(), 0, stride);
          kernels.multiplyAdd(result, result, spread, sums, mask, modulus);
          for (int residue = 0; residue < 2 * lanes; residue++) {
            int at = residue / lanes * LIMBS * lanes + residue % lanes;
            BigInteger expected = value(sums, mask == 0 ? residue % lanes : at);
            for (int j = 0; j < LIMBS; j++) {
              expected = expected.add(limb(a, at, j).multiply(value(spread.from(j, 0), at)));
            }
            assertThat(value(result, at).mod(m)).isEqualTo(expected.mod(m));
            assertThat(value(result, at).abs().doubleValue()).isLessThan(0.51 * m.doubleValue());
          }
          assertThat(Arrays.stream(result.data)).allMatch(limb -> Math.abs(limb) <= BASE / 2.0);
        }
      }
    }
  }

  @Test
  void weightedSumsAreExact() {
    for (int depth : new int[] {0, 1, 192}) {
      Grid rows = rows(depth, BASE / 2, BASE / 2, BASE / 2);
      double[] weights = random.longs(SUMS * depth, 0, BASE).asDoubleStream().toArray();
      for (TripleKernels kernels : both) {
        Grid sums = rows(SUMS, 1, 1, 1);
        kernels.weightedSums(sums, rows, new Grid(weights, 0, SUMS), depth);
        for (int i = 0; i < sums.data.length; i++) {
          long expected = 0;
          for (int k = 0; k < depth; k++) {
            expected +=
                (long) weights[SUMS * k + i / stride] * (long) rows.data[k * stride + i % stride];
          }
          assertThat((long) sums.data[i]).isEqualTo(expected);
        }
      }
    }
  }
}
