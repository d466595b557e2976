package io.polyeval.simd.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.simd.Grid;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HalfKernelsTest {
  private static final int RUN = 19;

  @Test
  void theLargestSumsAreReducedExactlyAndWithinTheBound() {
    Random random = new Random(3);
    for (int bits : new int[] {33, 34, 47, 61, 62, 63, 64}) {
      BigInteger base = BigInteger.ONE.shiftLeft(bits / 2);
      BigInteger low = base.shiftRight(1).negate();
      // The least modulus of its length has the largest quotients.
      BigInteger high = BigInteger.ONE.shiftLeft(bits - 1 - bits / 2).add(BigInteger.ONE);
      BigInteger modulus = high.multiply(base).add(low);
      HalfKernels.Halves halves =
          new HalfKernels.Halves(base.doubleValue(), low.doubleValue(), high.doubleValue());
      for (HalfKernels kernels : List.of(HalfKernels.get(), new ScalarHalfKernels())) {
        double[] given = new double[4 * RUN];
        Arrays.setAll(
            given,
            i ->
                (random.nextBoolean() ? 1 : -1)
                    * (HalfKernels.SUM_BOUND - random.nextLong(1L << random.nextInt(53))));
        double[] found = given.clone();
        kernels.reduce(new Grid(found, 0, RUN), 2, RUN, halves);
        for (int i = 0; i < 2 * RUN; i++) {
          int at = i / RUN * 2 * RUN + i % RUN;
          assertThat(value(found, at, base).subtract(value(given, at, base)).mod(modulus)).isZero();
          assertThat(Math.max(Math.abs(found[at]), Math.abs(found[at + RUN])))
              .isLessThanOrEqualTo(halves.largest());
        }
      }
    }
  }

  private static BigInteger value(double[] pairs, int at, BigInteger base) {
    return BigInteger.valueOf((long) pairs[at + RUN])
        .multiply(base)
        .add(BigInteger.valueOf((long) pairs[at]));
  }
}
