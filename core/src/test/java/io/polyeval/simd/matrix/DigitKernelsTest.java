package io.polyeval.simd.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitKernelsTest {
  @ParameterizedTest
  @CsvSource({"2, 27, 5791", "2, 27, 3", "3, 18, 61", "6, 9, 3", "9, 6, 5", "10, 5, 3"})
  void reducesEveryDigitUpToTheLargest(int digits, int bits, long p) {
    Random random = new Random(p);
    long largest = (1L << (bits - 1)) - 1;
    for (int run : new int[] {0, 1, 3, 4, 7, 8, 15, 16, 17, 100}) {
      double[] sums = new double[run + 2];
      double[] expected = new double[run + 2];
      for (int i = 1; i <= run; i++) {
        for (int j = 0; j < digits; j++) {
          long extreme = i % 4 == 1 || (i % 4 == 2 && random.nextBoolean()) ? largest : -largest;
          long digit = i % 4 == 0 ? random.nextLong(-largest, largest + 1) : extreme;
          sums[i] += (double) (digit << (j * bits));
          expected[i] += (double) ((Math.floorMod(digit + p / 2, p) - p / 2) << (j * bits));
        }
      }
      for (DigitKernels kernels : List.of(new ScalarDigitKernels(), new VectorDigitKernels())) {
        double[] found = sums.clone();
        kernels.reduce(new Grid(found, 1, 0), run, digits, bits, new Modulus(p));
        assertThat(found).isEqualTo(expected);
      }
    }
  }
}
