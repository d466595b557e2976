package io.polyeval.poly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.poly.quotient.QuotientRing;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.NotInvertibleException;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.modular.ResidueRings;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolynomialsTest {
  private static final String DOMAINS = "io.polyeval.ring.Naive#domains";

  private final Random random = new Random(1);

  private Elements monic(Domain domain, int degree) {
    return new Naive(domain).random(random, degree).concat(List.of(domain.elements(1)));
  }

  @ParameterizedTest
  @MethodSource(DOMAINS)
  void multipliesOnBothSidesOfEveryWrap(Domain domain) {
    Naive naive = new Naive(domain);
    int[][] lengths = {
      {0, 0}, {0, 3}, {1, 1}, {1, 9}, {2, 2}, {16, 17}, {17, 17}, {20, 21}, {21, 21}, {3, 32},
      {2, 33}
    };
    for (int[] pair : lengths) {
      Elements a = naive.random(random, pair[0]);
      Elements b = naive.random(random, pair[1]);
      assertThat(Polynomials.multiply(domain, a, b))
          .isEqualTo(naive.multiplyAdd(a, b, domain.elements()));
      assertThat(Polynomials.multiply(domain, b, b))
          .isEqualTo(naive.multiplyAdd(b, b, domain.elements()));
      Elements sum = Polynomials.add(domain, a, b);
      assertThat(sum).isEqualTo(naive.multiplyAdd(a, domain.elements(1), b));
      assertThat(Polynomials.subtract(domain, sum, b)).isEqualTo(a.trimmed());
    }
  }

  /** Past the cache a product recurses; a long operand fills both halves of the transform. */
  @ParameterizedTest
  @ValueSource(longs = {2, 998_244_353, 65_537, Long.MAX_VALUE, -1})
  void multipliesPastTheCachedLength(long word) {
    IntegersMod domain = new IntegersMod(new BigInteger(Long.toUnsignedString(word)));
    Naive naive = new Naive(domain);
    for (int[] pair : new int[][] {{1024, 9}, {2000, 9}, {2048, 700}, {8000, 5}, {16_000, 3}}) {
      Elements a = naive.random(random, pair[0]);
      Elements b = naive.random(random, pair[1]);
      assertThat(Polynomials.multiply(domain, a, b))
          .isEqualTo(naive.multiplyAdd(a, b, domain.elements()));
    }
  }

  /** With every coefficient -1, coefficient k of the square counts the ways to write k. */
  @Test
  void multipliesAtTheLargestSumsThatEachNumberOfPrimesHolds() {
    int length = 1 << 10;
    int edges = 0;
    for (int bits = 8; bits < 330; bits++) {
      IntegersMod domain = Naive.near(bits, -1);
      int primes = ResidueRings.primes(domain, 2 * length, length);
      if (primes < ResidueRings.primes(Naive.near(bits + 1, -1), 2 * length, length)) {
        edges++;
        Elements a = new Naive(domain).largest(length);
        Elements.Builder expected = domain.builder();
        for (int k = 0; k < 2 * length - 1; k++) {
          expected.add(Math.min(k + 1, 2 * length - 1 - k));
        }
        assertThat(Polynomials.multiply(domain, a, a)).isEqualTo(expected.build());
      }
    }
    assertThat(edges).isGreaterThan(10);
  }

  @Test
  void multipliesUnderAModulusOfThousandsOfBits() {
    IntegersMod domain = Naive.near(9689, -1);
    Naive naive = new Naive(domain);
    Elements a = naive.random(random, 20);
    assertThat(Polynomials.multiply(domain, a, a))
        .isEqualTo(naive.multiplyAdd(a, a, domain.elements()));
  }

  @ParameterizedTest
  @MethodSource(DOMAINS)
  void dividesWithRemainder(Domain domain) {
    Naive naive = new Naive(domain);
    for (int[] pair : new int[][] {{0, 0}, {5, 0}, {3, 4}, {5, 4}, {40, 1}, {33, 16}, {30, 27}}) {
      Elements a = naive.random(random, pair[0]);
      Elements b = Polynomials.subtract(domain, domain.elements(), monic(domain, pair[1]));
      Polynomials.Division division = Polynomials.divide(domain, a, b);
      assertThat(division.remainder().size()).isLessThan(b.size());
      assertThat(naive.multiplyAdd(division.quotient(), b, division.remainder()))
          .isEqualTo(a.trimmed());
    }
  }

  @ParameterizedTest
  @MethodSource(DOMAINS)
  void invertsSeries(Domain domain) {
    Naive naive = new Naive(domain);
    for (int precision : new int[] {0, 1, 2, 7, 16, 17}) {
      Elements a = Rings.kind(domain).integers(-1).concat(List.of(naive.random(random, 9)));
      Elements inverse = Polynomials.inverseSeries(domain, a, precision);
      assertThat(inverse.size()).isLessThanOrEqualTo(precision);
      assertThat(naive.multiplyAdd(a, inverse, domain.elements()).slice(0, precision))
          .isEqualTo(domain.elements(1).slice(0, precision));
    }
  }

  @ParameterizedTest
  @MethodSource(DOMAINS)
  void reducesLongPolynomialsAndPowers(Domain domain) {
    Naive naive = new Naive(domain);
    for (int degree : new int[] {1, 5, 16}) {
      Elements modulus = monic(domain, degree);
      QuotientRing ring = QuotientRing.of(domain, modulus);
      for (int length :
          new int[] {0, degree, degree + 1, 100, 9 * QuotientRing.MIN_LONG_STEP + 1}) {
        Elements g = naive.random(random, length);
        assertThat(ring.reduce(g)).isEqualTo(Polynomials.divide(domain, g, modulus).remainder());
      }
      Elements power = domain.elements().slice(0, 77).concat(List.of(domain.elements(1)));
      assertThat(ring.powerOfZ(77)).isEqualTo(ring.reduce(power));
      assertThat(ring.multiply(ring.powerOfZ(1L << 40), ring.powerOfZ(3)))
          .isEqualTo(ring.powerOfZ((1L << 40) + 3));
    }
  }

  @Test
  void refusesDivisorsWithoutAnInverse() {
    IntegersMod domain = IntegersMod.of(6);
    assertThatThrownBy(() -> Polynomials.divide(domain, domain.elements(1), domain.elements(6)))
        .hasMessage("division by zero");
    assertThatThrownBy(() -> Polynomials.divide(domain, domain.elements(1), domain.elements(1, 2)))
        .hasMessage("2 has no inverse modulo 6");
  }

  @Test
  void findsExactlyTheUnitsOfAnExtensionOfACompositeModulus() {
    Extension domain = Naive.extension(IntegersMod.of(12), 5, 2, 1);
    Naive naive = new Naive(domain);
    for (int code = 0; code < 144; code++) {
      Elements a = new WordArray(new long[] {code % 12, code / 12}, 2);
      Elements inverse = null;
      for (int other = 0; other < 144; other++) {
        Elements b = new WordArray(new long[] {other % 12, other / 12}, 2);
        if (naive.multiplyAdd(a, b, domain.elements()).equals(domain.elements(1))) {
          inverse = b;
        }
      }
      if (inverse == null) {
        assertThatThrownBy(() -> Rings.modular(domain).inverse(a))
            .isInstanceOf(NotInvertibleException.class);
      } else {
        assertThat(Rings.modular(domain).inverse(a)).isEqualTo(inverse);
      }
    }
  }
}
