package io.polyeval.multipoint;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.multipoint.exact.LimbSplitting;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.residues.FractionResidues;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactEvaluationTest {
  private static final Domain EXACT = Rationals.INSTANCE;

  private final Random random = new Random(3);

  static Elements numbers(Random random, int count, int bits, int denominatorBits) {
    Elements.Builder numbers = EXACT.builder();
    for (int i = 0; i < count; i++) {
      BigInteger size = new BigInteger(i % 5 == 4 ? random.nextInt(bits) : bits, random);
      BigInteger denominator = new BigInteger(denominatorBits, random).add(BigInteger.ONE);
      numbers.add(new Fraction(random.nextBoolean() ? size : size.negate(), denominator));
    }
    return numbers.build();
  }

  private static void assertAllRoutesAgreeWithHorner(Elements g, Elements points) {
    Elements expected = EXACT.elements();
    for (int i = 0; i < points.size(); i++) {
      expected = expected.concat(List.of(Horner.valueAt(EXACT, g, points, i)));
    }
    for (Algorithm algorithm : List.of(Algorithm.AUTO, Algorithm.SCR, Algorithm.HORNER)) {
      Plan plan = Plan.choose(EXACT, List.of(g), points.size(), algorithm, 0, 1L << 30);
      assertThat(Evaluator.of(EXACT, List.of(g), plan).evaluate(points).get(0)).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 8, 3, 8, 0",
    "1, 8, 3, 8, 3",
    "2, 8, 1, 8, 0",
    "2, 8, 3, 3000, 0",
    "3, 8, 9, 1100, 0",
    "32, 62, 17, 64, 0",
    "33, 1, 17, 64, 0",
    "257, 64, 11, 20, 0",
    "200, 9000, 300, 2, 0",
    "13, 20, 20, 10, 4",
    "40, 5, 9, 4, 2"
  })
  void agreesWithHorner(int length, int bits, int count, int pointBits, int denominatorBits) {
    assertAllRoutesAgreeWithHorner(
        numbers(random, length, bits, denominatorBits),
        numbers(random, count, pointBits, denominatorBits));
  }

  @Test
  void skipsPrimesThatDivideADenominator() {
    long prime = FractionResidues.primesAvoiding(BigInteger.ONE).findFirst().orElseThrow();
    Fraction tiny = new Fraction(BigInteger.ONE, BigInteger.valueOf(prime));
    assertAllRoutesAgreeWithHorner(
        EXACT.builder().add(-1).add(prime).add(tiny).build(),
        EXACT.builder().add(tiny).add(prime).add(0).build());
    assertAllRoutesAgreeWithHorner(EXACT.elements(-1, prime), EXACT.builder().add(tiny).build());
  }

  /** Every limb of these numbers is half the base, for one of the limb sizes in use. */
  @Test
  void limbsOfTheLargestSizeDoNotOverflow() {
    for (int limbBits = 18; limbBits <= 24; limbBits++) {
      int limbs = 1 << (47 - 2 * (limbBits - 1));
      BigInteger base = BigInteger.ONE.shiftLeft(limbBits);
      BigInteger x =
          base.pow(limbs - 1)
              .divide(base.subtract(BigInteger.ONE))
              .multiply(base.shiftRight(1).subtract(BigInteger.ONE));
      BigInteger[] coefficients = {x, x};
      BigInteger[] points = {x, x.negate()};
      assertThat(new LimbSplitting(coefficients).evaluate(points))
          .containsExactly(x.multiply(x).add(x), x.subtract(x.multiply(x)));
    }
    BigInteger[] ones = new BigInteger[64];
    Arrays.fill(ones, BigInteger.ONE.shiftLeft(64).subtract(BigInteger.ONE));
    assertAllRoutesAgreeWithHorner(FractionArray.ofIntegers(ones), FractionArray.ofIntegers(ones));
  }
}
