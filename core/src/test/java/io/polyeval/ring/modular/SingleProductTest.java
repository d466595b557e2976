package io.polyeval.ring.modular;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.poly.Polynomials;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.residues.TransformPrimes;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SingleProductTest {
  static Stream<IntegersMod> moduli() {
    return Stream.of(
        IntegersMod.of(998_244_353),
        IntegersMod.of(TransformPrimes.get(0)),
        IntegersMod.of(12_289),
        IntegersMod.of(1_000_000_007),
        Naive.near(64, -1),
        Naive.near(127, -1));
  }

  /** The schoolbook product, as sums of products in the checks' integer arithmetic. */
  private static Elements expected(IntegersMod domain, Elements a, Elements b) {
    PlainRing ring = PlainRing.of(domain);
    int length = a.size() + b.size() - 1;
    long[] sums = new long[length * ring.width];
    long[] reversed = ((WordArray) b.gather(b.size(), i -> b.size() - 1 - i)).words();
    for (int k = 0; k < length; k++) {
      int first = Math.max(0, k - b.size() + 1);
      int count = Math.min(k + 1, a.size()) - first;
      ring.dot(sums, k, ((WordArray) a).words(), first, reversed, b.size() - 1 - k + first, count);
    }
    return new WordArray(sums, ring.width).trimmed();
  }

  @ParameterizedTest
  @MethodSource("moduli")
  void truncatedAndUnbalancedProductsAreRight(IntegersMod domain) {
    Naive naive = new Naive(domain);
    Random random = new Random(3);
    int[][] shapes = {
      {64, 65},
      {65, 65},
      {96, 97},
      {97, 97},
      {224, 225},
      {225, 225},
      {513, 513},
      {700, 690},
      {1100, 200},
      {1500, 280},
      {511, 1},
      {512, 1},
      {512, 64},
      {512, 65},
      {1023, 128},
      {1024, 128},
      {3000, 127},
      {2200, 300},
      {1, 1},
      {2, 1},
      {6, 6},
      {7, 7},
      {700, 6},
      {700, 7},
      {17, 16},
      {32, 32},
      {33, 33},
      {65, 64},
      {66, 65},
      {481, 32},
      {482, 32},
      {600, 33},
      {1000, 64},
      {1000, 65},
      {545, 544},
      {545, 545},
      {1024, 129},
      {1000, 200},
      {640, 384},
      {641, 383},
      {1300, 1100},
      {2100, 330}
    };
    for (int[] shape : shapes) {
      Elements b = naive.random(random, shape[1]);
      for (Elements a : List.of(naive.random(random, shape[0]), naive.largest(shape[0]))) {
        assertThat(Polynomials.multiply(domain, b, a))
            .as("%d by %d", shape[0], shape[1])
            .isEqualTo(expected(domain, a, b));
      }
      Elements largest = naive.largest(shape[1]);
      assertThat(Polynomials.multiply(domain, largest, largest))
          .isEqualTo(expected(domain, largest, largest));
    }
  }

  @Test
  void theTransformsGrowSmoothlyWithTheLength() {
    for (int length = 1024; length < 1 << 26; length += length / 50) {
      assertThat(TruncatedProduct.of(length).length()).isBetween(length, length + length / 7);
    }
  }

  /** Products of M - 1 reach the bound by which the faster, shorter primes are let in. */
  @ParameterizedTest
  @ValueSource(ints = {15, 16, 37, 38, 39, 40, 45, 46, 47, 49, 62, 63, 64})
  void theLargestSumsFitThePrimes(int bits) {
    IntegersMod domain = Naive.near(bits, -1);
    for (int length : new int[] {90, 700, 1500, 2900, 4100}) {
      Elements largest = new Naive(domain).largest(length);
      long[] counts =
          LongStream.range(1, 2L * length).map(k -> Math.min(k, 2L * length - k)).toArray();
      assertThat(Polynomials.multiply(domain, largest, largest)).isEqualTo(domain.elements(counts));
    }
  }
}
