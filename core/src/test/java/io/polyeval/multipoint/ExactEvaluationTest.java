package io.polyeval.multipoint;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.residues.FractionResidues;
import java.math.BigInteger;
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
    "4, 30, 40, 10, 0",
    "4, 31, 40, 10, 0",
    "4, 33, 40, 10, 0",
    "8, 70, 2, 70, 0",
    "9, 70, 2, 70, 0",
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

  @Test
  void pointsOfMixedSizesAndKindsKeepTheirOrder() {
    Elements points =
        numbers(random, 70, 64, 0)
            .concat(List.of(numbers(random, 40, 9, 7), numbers(random, 3, 700, 0)));
    Elements mixed = points.gather(points.size(), i -> i * 31 % points.size());
    assertAllRoutesAgreeWithHorner(numbers(random, 21, 30, 0), mixed);
  }

  @Test
  void factorsOfTheLeadingCoefficientCancel() {
    Elements.Builder points = EXACT.builder();
    for (int i = 1; i < 60; i++) {
      points.add(new Fraction(BigInteger.valueOf(i - 30), BigInteger.valueOf(24)));
    }
    Elements g = numbers(random, 30, 9, 0).concat(List.of(EXACT.elements(36, 0, 1L << 40)));
    assertAllRoutesAgreeWithHorner(g, points.build());
  }
}
