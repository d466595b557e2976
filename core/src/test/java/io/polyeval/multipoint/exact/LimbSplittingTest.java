package io.polyeval.multipoint.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.FractionArray;
import io.polyeval.ring.limbs.LimbLayout;
import io.polyeval.ring.limbs.LongNumbers;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimbSplittingTest {
  private final Random random = new Random(11);

  private static BigInteger horner(BigInteger[] g, BigInteger a, BigInteger b) {
    BigInteger sum = BigInteger.ZERO;
    BigInteger scale = BigInteger.ONE;
    for (int i = g.length - 1; i >= 0; i--) {
      sum = sum.multiply(a).add(g[i].multiply(scale));
      scale = scale.multiply(b);
    }
    return sum;
  }

  private void check(SplitPlan plan, int count) {
    ValueSizes sizes = plan.sizes();
    int limbBits = plan.layout().bits();
    int length = sizes.length();
    int bits = sizes.coefficientBits();
    BigInteger[] points = LongNumbers.mixed(random, count, sizes.pointBits(), limbBits);
    BigInteger[][] polynomials = {
      LongNumbers.mixed(random, length, bits, limbBits),
      LongNumbers.repeated(LongNumbers.halves(bits, limbBits), length),
      LongNumbers.repeated(BigInteger.ONE.shiftLeft(bits).negate(), length)
    };
    for (BigInteger[] g : polynomials) {
      FractionArray given = FractionArray.ofIntegers(points);
      Object[] values = new Object[count];
      int[] backwards = IntStream.range(0, count).map(i -> count - 1 - i).toArray();
      LimbSplitting.evaluate(g, given, backwards, plan, values);
      assertThat(given.withNumerators(values).scaledBy(BigInteger.ONE))
          .as("%s", plan)
          .isEqualTo(Arrays.stream(points).map(x -> horner(g, x, BigInteger.ONE)).toArray());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1, 1, 70",
    "20, 16, 16, 65",
    "300, 64, 64, 9",
    "1025, 3, 17, 8",
    "40, 1000, 1000, 5",
    "3, 9000, 30000, 3",
    "60, 8000, 2, 17",
    "1500, 64, 64, 1"
  })
  void theCheapestPlanAgreesWithHorner(int length, int bits, int pointBits, int count) {
    check(SplitPlan.cheapest(new ValueSizes(length, bits, pointBits), count), count);
  }

  @Test
  void everyShapeAgreesWithHornerAtItsWidestLimbs() {
    for (int round = 0; round < 60; round++) {
      int length = 2 + random.nextInt(70);
      ValueSizes sizes =
          new ValueSizes(length, random.nextInt(1 << random.nextInt(11)), 1 + random.nextInt(200));
      boolean spread = round % 3 == 0;
      int height = random.nextInt(4);
      int order =
          spread ? (length - 1) / (LimbLayout.LANES << height) + 1 : 1 + random.nextInt(length);
      int width = LimbLayout.LANES << (spread ? 0 : random.nextInt(4));
      int bits = LimbLayout.MAX_BITS - (round % 2 == 0 ? 0 : random.nextInt(8));
      SplitPlan plan;
      do {
        plan = new SplitPlan(sizes, new LimbLayout(bits--, width), order, height, spread);
      } while (!plan.isExact());
      check(plan, spread ? 3 : width + 2);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1, 1, 70",
    "3, 70, 5, 9",
    "16, 0, 24, 33",
    "17, 200, 24, 5",
    "18, 5, 600, 6",
    "127, 20, 40, 6",
    "2, 3000, 3000, 6"
  })
  void fractionsAgreeWithHorner(int length, int bits, int pointBits, int count) {
    ValueSizes sizes = new ValueSizes(length, bits, pointBits);
    int limbBits = SplitPlan.layoutForFractions(sizes, count).bits();
    BigInteger[] g = LongNumbers.mixed(random, length, bits, limbBits);
    BigInteger[] a = LongNumbers.mixed(random, count, pointBits, limbBits);
    BigInteger[] b = LongNumbers.mixed(random, count, pointBits, limbBits);
    Arrays.setAll(b, i -> b[i].abs().max(BigInteger.ONE));
    BigInteger[] above = a.clone();
    BigInteger[] below = b.clone();
    FractionSplitting.evaluate(g, sizes, above, below);
    for (int i = 0; i < count; i++) {
      assertThat(above[i]).isEqualTo(horner(g, a[i], b[i]));
      assertThat(below[i]).isEqualTo(b[i].pow(length - 1));
    }
  }
}
