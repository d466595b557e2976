package io.polyeval.multipoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.poly.Polynomials;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.GaloisField;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.ring.plain.FaultSite;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CheckedEvaluatorTest {
  private static final IntegersMod P30 = IntegersMod.of(998_244_353);
  private static final long MEMORY = 1 << 28;

  private final Random random = new Random(11);

  private static CheckedEvaluator checked(Domain domain, Elements g, int count, Algorithm how) {
    Plan plan = Plan.choose(domain, List.of(g), count, how, 0, MEMORY);
    return new CheckedEvaluator(domain, List.of(g), plan, CheckMode.ALL);
  }

  /** Adds errors to the numbers at the given places. */
  private static UnaryOperator<Elements> adding(Domain domain, Elements errors, Integer... places) {
    return numbers -> {
      Elements spread = errors.gather(numbers.size(), List.of(places)::indexOf);
      return Polynomials.add(domain, numbers, spread).slice(0, numbers.size());
    };
  }

  private static void assertCaught(FaultSite site, UnaryOperator<Elements> fault, Runnable work) {
    assertThatThrownBy(() -> site.inject(fault, work)).isInstanceOf(CheckFailedException.class);
  }

  @ParameterizedTest
  @MethodSource("io.polyeval.ring.Naive#domains")
  void rightValuesPassAndOneWrongValueFails(Domain domain) {
    Naive naive = new Naive(domain);
    for (int[] shape :
        new int[][] {{0, 3}, {1, 1}, {9, 300}, {50, 40}, {1100, 1300}, {5000, 260}}) {
      Elements g = naive.random(random, shape[0]);
      Elements points = naive.random(random, shape[1]);
      CheckedEvaluator evaluator = checked(domain, g, shape[1], Algorithm.AUTO);
      int at = random.nextInt(shape[1]);
      assertThat(evaluator.evaluate(points).get(0).slice(at, at + 1))
          .isEqualTo(Horner.valueAt(domain, g, points, at));
      assertCaught(
          FaultSite.VALUES,
          adding(domain, domain.elements(1), at),
          () -> evaluator.evaluate(points));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SCR, 600, 2500, 0",
    "MONTGOMERY, 600, 2500, 64",
    "MOENCK, 2049, 700, 0",
    "HORNER, 900, 3000, 0",
    "TRANSPOSED, 1024, 4099, 0",
    "TRANSPOSED, 1500, 800, 1",
    "AUTO, 4096, 4100, 0"
  })
  void everyTreeGivesItsWitness(Algorithm algorithm, int length, int count, int block) {
    Elements g = new Naive(P30).random(random, length);
    // Among these are 1 and -1, which leave the tree of the cyclic entry.
    Elements points = P30.elements(1).concat(List.of(new Naive(P30).random(random, count - 1)));
    Plan plan = Plan.choose(P30, List.of(g), count, algorithm, block, MEMORY);
    List<Elements> two = List.of(g, g.slice(0, 3));
    assertThat(new CheckedEvaluator(P30, two, plan, CheckMode.ALL).evaluate(points))
        .isEqualTo(Evaluator.of(P30, two, plan).evaluate(points));
  }

  /** Points that agree modulo a prime of M have one pole, so opposite errors there cancel. */
  @ParameterizedTest
  @CsvSource({
    "2, 0, 1",
    "998244353, 0, 1",
    "65537, 0, 1",
    "18446744073709551616, 2, 9223372036854775808",
    "1000000000, 10, 500000000",
    "4295098369, 65537, 65537",
    "1000000016000000063, 1000000007, 1000000009"
  })
  void errorsThatCancelAreFound(BigInteger modulus, long distance, BigInteger error) {
    IntegersMod domain = new IntegersMod(modulus);
    Elements g = new Naive(domain).random(random, 1500);
    Elements points =
        domain
            .elements(5, 5 + distance)
            .concat(List.of(domain.elements(random.longs(2000).toArray())));
    Elements errors = domain.builder().add(error).add(error.negate()).build();
    CheckedEvaluator evaluator = checked(domain, g, points.size(), Algorithm.AUTO);
    assertThat(evaluator.evaluate(points).get(0)).isEqualTo(Evaluator.evaluate(domain, g, points));
    assertCaught(FaultSite.VALUES, adding(domain, errors, 0, 1), () -> evaluator.evaluate(points));
  }

  @Test
  void theSameErrorAtEveryCopyOfAPointIsFound() {
    IntegersMod domain = IntegersMod.of(3);
    Elements g = new Naive(domain).random(random, 2000);
    Elements points =
        domain.elements(LongStream.range(0, 3000).map(i -> i < 3 ? 2 : i % 2).toArray());
    CheckedEvaluator evaluator = checked(domain, g, points.size(), Algorithm.AUTO);
    UnaryOperator<Elements> fault = adding(domain, domain.elements(1, 1, 1), 0, 1, 2);
    assertCaught(FaultSite.VALUES, fault, () -> evaluator.evaluate(points));
  }

  @ParameterizedTest
  @MethodSource("io.polyeval.ring.Naive#domains")
  void progressionsAreCheckedInFull(Domain domain) {
    Naive naive = new Naive(domain);
    Progression geometric = Progression.geometric(domain, domain.elements(5), domain.elements(11));
    // The integers of a Galois field end at its order.
    for (Progression points :
        domain instanceof GaloisField
            ? List.of(geometric)
            : List.of(Progression.range(domain, BigInteger.valueOf(-7)), geometric)) {
      for (int[] shape : new int[][] {{0, 1024}, {3, 1023}, {520, 2500}}) {
        Elements g = naive.random(random, shape[0]);
        int count = shape[1];
        Plan plan = Plan.choose(points, List.of(g), count, Algorithm.AUTO, 0, MEMORY);
        CheckedEvaluator evaluator = new CheckedEvaluator(domain, List.of(g), plan, CheckMode.ALL);
        assertThat(evaluator.evaluate(points, 1L << 40, count).get(0).slice(9, 10))
            .isEqualTo(Horner.valueAt(domain, g, points.points(1L << 40, 10), 9));
        UnaryOperator<Elements> fault = adding(domain, domain.elements(1), count - 1);
        assertCaught(FaultSite.VALUES, fault, () -> evaluator.evaluate(points, 3, count));
      }
    }
  }

  @Test
  void aWrongPointOfAProgressionIsFound() {
    Progression points = Progression.geometric(P30, P30.elements(2), P30.elements(3));
    assertThat(CheckedEvaluator.points(points, 1, 3)).isEqualTo(P30.elements(6, 18, 54));
    UnaryOperator<Elements> fault = adding(P30, P30.elements(1), 1);
    assertCaught(FaultSite.POINTS, fault, () -> CheckedEvaluator.points(points, 1, 3));
  }

  @Test
  void exactValuesAndShortDoublesAreCheckedInFull() {
    for (Domain domain : List.of(Rationals.INSTANCE, Doubles.INSTANCE)) {
      Elements g =
          domain.builder().add(3).add(new Fraction(BigInteger.ONE, BigInteger.TWO)).build();
      Elements points = domain.elements(LongStream.range(0, 3000).toArray());
      CheckedEvaluator evaluator = checked(domain, g, points.size(), Algorithm.AUTO);
      assertThat(evaluator.evaluate(points).get(0).slice(8, 9)).isEqualTo(domain.elements(7));
      UnaryOperator<Elements> fault =
          values -> values.gather(values.size(), i -> i == 1717 ? 0 : i);
      assertCaught(FaultSite.VALUES, fault, () -> evaluator.evaluate(points));
    }
  }

  @Test
  void aSampleFindsASpoiltBlock() {
    Elements g = P30.elements(3, 1, 4, 1, 5);
    Elements points = P30.elements(LongStream.range(1, 2049).toArray());
    Plan plan = Plan.choose(P30, List.of(g), 2048, Algorithm.SCR, 1024, MEMORY);
    CheckedEvaluator evaluator = new CheckedEvaluator(P30, List.of(g), plan, CheckMode.SAMPLE);
    assertThat(evaluator.evaluate(points).get(0)).isEqualTo(new Naive(P30).evaluate(g, points));
    UnaryOperator<Elements> fault = values -> values.gather(2048, i -> i < 1024 ? i : -1);
    assertCaught(FaultSite.VALUES, fault, () -> evaluator.evaluate(points));
  }

  @Test
  void aWrongInterpolantIsFound() {
    for (Domain domain :
        List.of(P30, Naive.near(127, -1), IntegersMod.of(4099), Rationals.INSTANCE)) {
      int count = domain instanceof Rationals ? 5 : 1500;
      Elements x = domain.elements(LongStream.range(0, count).toArray());
      Elements y = domain.elements(random.longs(count).toArray());
      assertThat(Evaluator.evaluate(domain, Interpolation.interpolate(domain, x, y), x))
          .isEqualTo(y);
      UnaryOperator<Elements> fault = g -> g.gather(g.size(), i -> i == 2 ? 3 : i);
      assertCaught(FaultSite.POLYNOMIAL, fault, () -> Interpolation.interpolate(domain, x, y));
    }
  }

  @ParameterizedTest
  @MethodSource("io.polyeval.ring.Naive#domains")
  void fewTermsAgreeWithTheirDenseForm(Domain domain) {
    Naive naive = new Naive(domain);
    List<Integer> exponents = List.of(1, 2, 37);
    Elements coefficients = naive.random(random, 3);
    FewTerms g = new FewTerms(exponents.stream().map(BigInteger::valueOf).toList(), coefficients);
    Elements points = naive.random(random, 259);
    assertThat(CheckedEvaluator.evaluate(domain, g, points))
        .isEqualTo(naive.evaluate(coefficients.gather(38, exponents::indexOf), points));
    UnaryOperator<Elements> fault = adding(domain, domain.elements(1), 2);
    assertCaught(FaultSite.VALUES, fault, () -> CheckedEvaluator.evaluate(domain, g, points));
  }

  @Test
  void fewTermsReachTheHighestDegree() {
    BigInteger top = BigInteger.ONE.shiftLeft(63);
    List<BigInteger> exponents = List.of(BigInteger.ZERO, top.subtract(BigInteger.ONE), top);
    WordArray value =
        (WordArray)
            CheckedEvaluator.evaluate(
                P30, new FewTerms(exponents, P30.elements(1, 3, 1)), P30.elements(7));
    BigInteger power = BigInteger.valueOf(7).modPow(exponents.get(1), P30.modulus());
    assertThat(value.get(0))
        .isEqualTo(power.multiply(BigInteger.TEN).add(BigInteger.ONE).mod(P30.modulus()));
    Domain exact = Rationals.INSTANCE;
    assertThat(
            CheckedEvaluator.evaluate(
                exact, new FewTerms(exponents, exact.elements(1, 3, 1)), exact.elements(-1, 0, 1)))
        .isEqualTo(exact.elements(-1, 1, 5));
    assertThat(
            CheckedEvaluator.evaluate(
                Doubles.INSTANCE,
                new FewTerms(exponents, new DoubleArray(1, 3, 1)),
                new DoubleArray(-1, 0.5, 2)))
        .isEqualTo(new DoubleArray(-1, 1, Double.POSITIVE_INFINITY));
  }

  @Test
  void fewTermsTakeFractions() {
    Domain exact = Rationals.INSTANCE;
    Elements coefficients =
        exact.builder().add(new Fraction(BigInteger.ONE, BigInteger.valueOf(6))).add(4).build();
    Elements points =
        exact.builder().add(new Fraction(BigInteger.valueOf(-3), BigInteger.TWO)).build();
    FewTerms g = new FewTerms(List.of(BigInteger.TWO, BigInteger.valueOf(41)), coefficients);
    assertThat(CheckedEvaluator.evaluate(exact, g, points))
        .isEqualTo(
            Horner.valueAt(exact, coefficients.gather(42, List.of(2, 41)::indexOf), points, 0));
  }
}
