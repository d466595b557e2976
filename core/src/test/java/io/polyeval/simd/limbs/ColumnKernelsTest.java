package io.polyeval.simd.limbs;

import static io.polyeval.simd.limbs.ColumnKernels.MAX_DEPTH;
import static io.polyeval.simd.limbs.ColumnKernels.RAW_BITS;
import static io.polyeval.simd.limbs.ColumnKernels.STORED;
import static io.polyeval.simd.limbs.ColumnKernels.UNIT_BITS;
import static io.polyeval.simd.limbs.ColumnKernels.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.simd.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ColumnKernelsTest {
  private final Random random = new Random(31);
  private final ColumnKernels vector = new VectorColumnKernels();
  private final int columns = vector.columns();
  private final List<ColumnKernels> both = List.of(vector, new ScalarColumnKernels(columns));

  @Test
  void theBitsOfWordsBecomeLimbs() {
    for (int bits = 2; bits <= RAW_BITS; bits++) {
      int half = (bits + 1) / 2;
      long base = 1L << half;
      long[] words = random.longs(columns, 0, 1L << bits).toArray();
      long[] edges = {0, 1, base / 2, base - 1, base, (1L << bits) - base, (1L << bits) - 1};
      System.arraycopy(edges, 0, words, 0, edges.length);
      double[] raw = Arrays.stream(words).mapToDouble(Double::longBitsToDouble).toArray();
      for (ColumnKernels kernels : both) {
        double[] whole = raw.clone();
        double[] halves = Arrays.copyOf(raw, 3 * columns);
        kernels.storeWhole(new Grid(whole, 0, 0), columns - 1);
        kernels.storeHalves(new Grid(halves, 0, columns), columns - 1, half);
        for (int i = 0; i < columns - 1; i++) {
          long word = words[i];
          assertThat((long) (whole[i] - STORED)).isEqualTo(word);
          assertThat((long) (halves[i] - STORED)).isEqualTo(word % base);
          assertThat((long) (halves[i + columns] - STORED)).isEqualTo(word / base);
          assertThat((long) (halves[i + 2 * columns] - STORED))
              .isEqualTo(word % base + word / base);
        }
      }
    }
  }

  /** The first column and the first row of weights are at the bound. */
  @Test
  void sumsAreExactPastADouble() {
    long limb = (1L << 31) - 1;
    int calls = 40;
    for (int depth : new int[] {1, 17, MAX_DEPTH}) {
      long weight = (1L << 22) / depth;
      double[] limbs = new double[depth * columns];
      Arrays.setAll(
          limbs, i -> STORED + limb + (i % columns == 0 ? limb : random.nextLong(-limb, limb)));
      for (int count : new int[] {2, 4, 6, 14}) {
        double[] weights = new double[count * MAX_DEPTH];
        Arrays.setAll(
            weights, i -> (double) (i < MAX_DEPTH ? weight : random.nextLong(-weight, weight)));
        for (ColumnKernels kernels : both) {
          double[] sums = new double[2 * count * columns];
          Arrays.setAll(sums, i -> i / columns % 2 == 0 ? 0 : ZERO);
          for (int call = 0; call < calls; call++) {
            kernels.addProducts(
                new Grid(sums, 0, 2 * columns),
                count,
                new Grid(limbs, 0, columns),
                STORED + limb,
                new Grid(weights, 0, MAX_DEPTH),
                depth);
          }
          for (int i = 0; i < count * columns; i++) {
            long expected = 0;
            for (int row = 0; row < depth; row++) {
              long centred = (long) (limbs[row * columns + i % columns] - STORED) - limb;
              expected += centred * (long) weights[i / columns * MAX_DEPTH + row];
            }
            int at = i + i / columns * columns;
            assertThat((long) (sums[at + columns] - ZERO) + (long) sums[at])
                .isEqualTo(calls * expected);
            assertThat(Math.abs(sums[at])).isLessThanOrEqualTo(1 << (UNIT_BITS - 1));
          }
        }
      }
    }
  }
}
