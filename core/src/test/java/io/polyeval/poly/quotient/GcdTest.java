package io.polyeval.poly.quotient;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.factor.FactorOracle;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GcdTest {
  /** Small bases make the recursion deep, and small primes make the degrees drop unevenly. */
  @ParameterizedTest
  @MethodSource("io.polyeval.factor.FactorOracle#fields")
  void agreesWithTheOracleForEveryBase(IntegersMod field) {
    FactorOracle oracle = new FactorOracle(field);
    Random random = new Random(1);
    for (int round = 0; round < 40; round++) {
      WordArray common = oracle.random(random, random.nextInt(round % 2 == 0 ? 3 : 30));
      WordArray a = oracle.multiply(common, oracle.random(random, random.nextInt(70)));
      WordArray b = oracle.multiply(common, oracle.random(random, random.nextInt(70)));
      assertThat(new Gcd(field, 2 + round % 7).gcd(a, b)).isEqualTo(oracle.gcd(a, b));
    }
  }

  @ParameterizedTest
  @MethodSource("io.polyeval.factor.FactorOracle#fields")
  void takesZerosConstantsAndEqualOperands(IntegersMod field) {
    WordArray zero = field.elements();
    WordArray a = field.elements(1, 0, -1, -1);
    WordArray monic = field.elements(-1, 0, 1, 1);
    assertThat(Gcd.of(field, zero, zero)).isEqualTo(zero);
    assertThat(Gcd.of(field, a, field.elements(0, 0))).isEqualTo(monic);
    assertThat(Gcd.of(field, zero, a)).isEqualTo(monic);
    assertThat(Gcd.of(field, a, a)).isEqualTo(monic);
    assertThat(Gcd.of(field, a, field.elements(-1))).isEqualTo(field.elements(1));
  }

  /** The gcd of z^m - 1 and z^n - 1 is z^gcd(m, n) - 1, by quotients of many terms. */
  @ParameterizedTest
  @MethodSource("io.polyeval.factor.FactorOracle#fields")
  void takesLongQuotients(IntegersMod field) {
    FactorOracle oracle = new FactorOracle(field);
    assertThat(new Gcd(field, 8).gcd(oracle.cyclic(610 * 3), oracle.cyclic(377 * 3)))
        .isEqualTo(oracle.cyclic(3));
  }

  @Test
  void agreesWithTheOracleAroundTheThresholds() {
    for (long prime : new long[] {(1 << 25) - 39, 998_244_353, (1L << 61) - 1}) {
      around(IntegersMod.of(prime));
    }
    around(Naive.near(127, -1));
  }

  @ParameterizedTest
  @MethodSource("io.polyeval.factor.FactorOracle#fields")
  void findsACofactor(IntegersMod field) {
    FactorOracle oracle = new FactorOracle(field);
    Random random = new Random(3);
    int threshold = Gcd.COFACTOR_FACTOR * Gcd.base(field);
    for (int n : new int[] {1, 2, 3, 9, 40, threshold - 1, threshold}) {
      for (int shared : new int[] {0, n / 3}) {
        WordArray common = oracle.random(random, shared);
        WordArray f = oracle.multiply(common, oracle.random(random, n - shared));
        WordArray a = oracle.multiply(common, oracle.random(random, n - shared - 1));
        WordArray u = Gcd.cofactor(field, f, a);
        assertThat(u.size()).isLessThan(f.size());
        assertThat(Gcd.monic(field, oracle.remainder(oracle.multiply(u, a), f)))
            .isEqualTo(oracle.gcd(f, a));
      }
      assertThat(Gcd.cofactor(field, oracle.random(random, n), field.elements()).size()).isZero();
    }
  }

  private static void around(IntegersMod field) {
    int threshold = Gcd.WHOLE_FACTOR * Gcd.base(field);
    FactorOracle oracle = new FactorOracle(field);
    Random random = new Random(2);
    for (int length = threshold; length <= threshold + 1; length++) {
      WordArray common = oracle.random(random, 5);
      WordArray a = oracle.multiply(common, oracle.random(random, length - 6));
      WordArray b = oracle.multiply(common, oracle.random(random, length - 7));
      assertThat(Gcd.of(field, a, b)).isEqualTo(oracle.gcd(a, b));
    }
  }
}
