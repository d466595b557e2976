package io.polyeval.multipoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.FaultSite;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MultivariateEvaluatorTest {
  /** Variables, terms, a bound on the exponents, and points: around two strips of 128. */
  private static final int[][] SHAPES = {
    {1, 0, 1, 3},
    {2, 1, 1, 1},
    {3, 4, 1, 2},
    {2, 5, 3, 0},
    {1, 6, 9, 5},
    {2, 2, 3, 255},
    {2, 2, 2, 256},
    {2, 3, 3, 257},
    {5, 30, 4, 7},
    {3, 12, 20, 3}
  };

  private final Random random = new Random(14);

  static Stream<Domain> rings() {
    return Stream.concat(
        Naive.domains().stream(),
        Stream.of(
            Naive.near(49, 1),
            Naive.near(62, -1),
            Naive.near(62, 1),
            Naive.near(63, -1),
            Naive.near(63, 1)));
  }

  @ParameterizedTest
  @MethodSource("rings")
  void agreesWithTheSumOfTheTerms(Domain ring) {
    Naive naive = new Naive(ring);
    Elements none = ring.elements();
    for (int[] shape : SHAPES) {
      int variables = shape[0];
      int[] exponents = random.ints((long) variables * shape[1], 0, shape[2]).toArray();
      Elements coefficients = naive.random(random, shape[1]);
      Elements points = naive.random(random, variables * shape[3]);
      List<Elements> expected = new ArrayList<>();
      for (int from = 0; from < points.size(); from += variables) {
        Elements sum = none;
        for (int term = 0; term < shape[1]; term++) {
          Elements product = coefficients.slice(term, term + 1);
          for (int v = 0; v < variables; v++) {
            for (int k = 0; k < exponents[term * variables + v]; k++) {
              product = naive.multiplyAdd(product, points.slice(from + v, from + v + 1), none);
            }
          }
          sum = naive.multiplyAdd(product, ring.elements(1), sum);
        }
        expected.add(sum.slice(0, 1));
      }
      assertThat(
              MultivariateEvaluator.of(ring, variables, exponents, coefficients).evaluate(points))
          .isEqualTo(none.concat(expected));
    }
  }

  /** Residues next to 0 and to M/2 are the largest that a step meets, before or after scaling. */
  @Test
  void takesTheExtremesOfOneWordAndOfAnExponent() {
    int[] exponents = {Integer.MAX_VALUE, 1, 1 << 30, 0, 1, 1, 0, 1, 0, 0};
    for (int[] near :
        new int[][] {{49, 1}, {61, -1}, {62, -1}, {62, 1}, {63, -1}, {63, 1}, {64, -1}}) {
      IntegersMod ring = Naive.near(near[0], near[1]);
      BigInteger m = ring.modulus();
      BigInteger unscale = BigInteger.ONE.shiftLeft(Long.SIZE).modInverse(m);
      IntegersMod.ResidueBuilder extremes = ring.builder();
      for (int offset = -1; offset <= 1; offset++) {
        for (BigInteger centre : List.of(BigInteger.ZERO, m.shiftRight(1))) {
          BigInteger residue = centre.add(BigInteger.valueOf(offset));
          extremes.add(residue).add(residue.multiply(unscale));
        }
      }
      WordArray all = extremes.build();
      int size = all.size();
      WordArray points = all.gather(2 * size * size, i -> i % 2 == 0 ? i / 2 / size : i / 2 % size);
      for (int first = 0; first < size; first++) {
        int start = first;
        WordArray coefficients = all.gather(5, i -> (start + i) % size);
        IntegersMod.ResidueBuilder expected = ring.builder();
        for (int at = 0; at < points.size(); at += 2) {
          BigInteger sum = BigInteger.ZERO;
          for (int term = 0; term < 5; term++) {
            BigInteger x = points.get(at).modPow(BigInteger.valueOf(exponents[2 * term]), m);
            BigInteger y = points.get(at + 1).pow(exponents[2 * term + 1]);
            sum = sum.add(coefficients.get(term).multiply(x).multiply(y));
          }
          expected.add(sum);
        }
        assertThat(MultivariateEvaluator.of(ring, 2, exponents, coefficients).evaluate(points))
            .isEqualTo(expected.build());
      }
    }
  }

  private FractionArray fractions(int count, int denominators) {
    Elements.Builder numbers = Rationals.INSTANCE.builder();
    for (int i = 0; i < count; i++) {
      numbers.add(
          new Fraction(
              BigInteger.valueOf(random.nextLong() >> random.nextInt(Long.SIZE)),
              BigInteger.valueOf(1 + random.nextInt(denominators))));
    }
    return (FractionArray) numbers.build();
  }

  @Test
  void computesIntegersAndFractionsExactly() {
    for (int[] shape : SHAPES) {
      for (int denominators : new int[] {1, 12}) {
        int variables = shape[0];
        int[] exponents = random.ints((long) variables * shape[1], 0, shape[2]).toArray();
        FractionArray coefficients = fractions(shape[1], 1 + random.nextInt(3));
        FractionArray points = fractions(variables * shape[3], denominators);
        Elements.Builder expected = Rationals.INSTANCE.builder();
        for (int from = 0; from < points.size(); from += variables) {
          Fraction sum = Fraction.ZERO;
          for (int term = 0; term < shape[1]; term++) {
            Fraction product = coefficients.get(term);
            for (int v = 0; v < variables; v++) {
              for (int k = 0; k < exponents[term * variables + v]; k++) {
                product = product.multiply(points.get(from + v));
              }
            }
            sum = sum.add(product);
          }
          expected.add(sum);
        }
        assertThat(
                MultivariateEvaluator.of(Rationals.INSTANCE, variables, exponents, coefficients)
                    .evaluate(points))
            .isEqualTo(expected.build());
      }
    }
  }

  @Test
  void computesDoublesThatNeedNoRounding() {
    double[] points = random.ints(2 * 300, -64, 64).mapToDouble(i -> i / 4.0).toArray();
    double[] expected =
        IntStream.range(0, 300)
            .mapToDouble(
                i -> 0.5 * Math.pow(points[2 * i], 3) * points[2 * i + 1] - points[2 * i] + 7)
            .toArray();
    Elements coefficients = new DoubleArray(new double[] {-1, 0.5, 7});
    assertThat(
            MultivariateEvaluator.of(
                    Doubles.INSTANCE, 2, new int[] {1, 0, 3, 1, 0, 0}, coefficients)
                .evaluate(new DoubleArray(points)))
        .isEqualTo(new DoubleArray(expected));
  }

  @Test
  void findsOneWrongValueInEveryFamily() {
    for (Domain ring :
        List.of(
            IntegersMod.of(2), Naive.binary(8, 4, 3, 1, 0), Rationals.INSTANCE, Doubles.INSTANCE)) {
      MultivariateEvaluator g =
          MultivariateEvaluator.of(ring, 2, new int[] {2, 1}, ring.elements(1));
      Elements ones = ring.elements(1).gather(600, i -> 0);
      FaultSite.VALUES.inject(
          values -> values.gather(values.size(), i -> i == 299 ? -1 : i),
          () ->
              assertThatThrownBy(() -> g.evaluate(ones)).isInstanceOf(CheckFailedException.class));
    }
  }

  @Test
  void refusesWhatIsNoPolynomialOrNoTable() {
    IntegersMod ring = IntegersMod.of(7);
    Elements one = ring.elements(1);
    assertThatThrownBy(() -> MultivariateEvaluator.of(ring, 2, new int[] {1}, one))
        .hasMessageContaining("an exponent for each variable");
    assertThatThrownBy(() -> MultivariateEvaluator.of(ring, 1, new int[] {-1}, one))
        .hasMessageContaining("negative");
    MultivariateEvaluator g = MultivariateEvaluator.of(ring, 2, new int[] {1, 1}, one);
    assertThatThrownBy(() -> g.evaluate(one)).hasMessageContaining("no rows of 2");
    assertThatThrownBy(() -> g.evaluate(IntegersMod.of(101).elements(50, 1)))
        .hasMessageContaining("not elements of");
  }
}
