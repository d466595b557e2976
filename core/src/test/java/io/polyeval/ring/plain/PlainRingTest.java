package io.polyeval.ring.plain;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing.Run;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlainRingTest {
  private static long[] words(Elements elements) {
    return ((WordArray) elements).words();
  }

  @ParameterizedTest
  @MethodSource("io.polyeval.ring.Naive#domains")
  void valuesAgreeWithTheOracle(Domain domain) {
    Naive naive = new Naive(domain);
    PlainRing ring = Rings.modular(domain).plain();
    Random random = new Random(6);
    Elements points = naive.random(random, 12).concat(List.of(naive.largest(1)));
    for (int length : new int[] {0, 1, 2, 99, 100, 200}) {
      for (Elements g : List.of(naive.largest(length), naive.random(random, length))) {
        long[] expected = words(naive.evaluate(g, points));
        assertThat(ring.valuesAt(words(g), words(points))).isEqualTo(expected);
        for (int i = 0; i < points.size(); i++) {
          assertThat(ring.valueAt(words(g), ring.get(words(points), i)))
              .isEqualTo(ring.get(expected, i));
        }
      }
    }
  }

  @Test
  void productsAndDifferencesHoldAtEveryLengthOfModulus() {
    Random random = new Random(7);
    for (int bits = 2; bits <= 200; bits++) {
      BigInteger power = BigInteger.ONE.shiftLeft(bits - 1);
      BigInteger any = new BigInteger(bits - 1, random);
      for (BigInteger offset : List.of(BigInteger.ZERO, any, power.subtract(BigInteger.ONE))) {
        compare(new IntegersMod(power.add(offset)), random);
      }
    }
  }

  private static void compare(IntegersMod domain, Random random) {
    int count = 200;
    WordArray all = (WordArray) new Naive(domain).random(random, count + 2);
    PlainRing ring = PlainRing.of(domain);
    long[] sums = new long[count * ring.width];
    long[] differences = sums.clone();
    long[] given = all.words();
    ring.multiplyAdd(sums, 0, Run.of(given, 0), Run.of(given, 1), Run.of(given, 2), count);
    ring.subtract(differences, Run.of(given, 0), Run.of(given, 1), count);
    IntegersMod.ResidueBuilder expected = domain.builder();
    for (int i = 0; i < count; i++) {
      expected.add(all.get(i).multiply(all.get(i + 1)).add(all.get(i + 2)));
    }
    assertThat(sums).as("%s", domain).isEqualTo(expected.build().words());
    for (int i = 0; i < count; i++) {
      expected.add(all.get(i).subtract(all.get(i + 1)));
    }
    assertThat(differences).as("%s", domain).isEqualTo(expected.build().words());
    Elements g = new Naive(domain).largest(20);
    assertThat(ring.valuesAt(words(g), given)).isEqualTo(words(new Naive(domain).evaluate(g, all)));
  }

  @Test
  void powersAgreeWithBigInteger() {
    IntegersMod domain = Naive.near(127, -1);
    for (BigInteger exponent : List.of(BigInteger.ZERO, BigInteger.ONE, BigInteger.TEN.pow(19))) {
      BigInteger expected = BigInteger.TEN.modPow(exponent, domain.modulus());
      assertThat(PlainRing.of(domain).power(domain.elements(10).words(), exponent))
          .isEqualTo(domain.builder().add(expected).build().words());
    }
  }
}
