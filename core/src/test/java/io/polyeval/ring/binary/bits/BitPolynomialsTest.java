package io.polyeval.ring.binary.bits;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.poly.Polynomials;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BitPolynomialsTest {
  private static long[] byShifts(long[] a, long[] b) {
    long[] product = new long[a.length + b.length];
    for (int bit = 0; bit < a.length * 64; bit++) {
      for (int j = 0; j < b.length && (a[bit / 64] >>> bit & 1) != 0; j++) {
        product[bit / 64 + j] ^= b[j] << bit;
        product[bit / 64 + j + 1] ^= b[j] >>> 1 >>> ~bit;
      }
    }
    return product;
  }

  @Test
  void noCarryCrossesAHole() {
    long[] extremes = {0, 1, 15, -1, -2, -16, Long.MIN_VALUE, Long.MAX_VALUE, 0x8888888888888888L};
    for (long a : extremes) {
      for (long b : extremes) {
        assertThat(new long[] {Carryless.low(a, b), Carryless.high(a, b)})
            .isEqualTo(byShifts(new long[] {a}, new long[] {b}));
      }
    }
  }

  @Test
  void karatsubaHoldsAtEveryShortLength() {
    Random random = new Random(1);
    int most = Karatsuba.MAX_TABLED;
    for (int n :
        IntStream.concat(IntStream.range(0, 40), IntStream.of(most, most + 1, 2 * most + 1))
            .toArray()) {
      for (int m : new int[] {1, n, 2 * n + 3}) {
        long[] a = random.longs(n).toArray();
        long[] b = random.longs(m).toArray();
        assertThat(BitPolynomials.multiply(a, b)).isEqualTo(byShifts(a, b));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 128, 256, 512, 1024, 2048, 4096, 1 << 15})
  void aTransformHoldsAProductOfItsSize(int size) {
    Random random = new Random(size);
    FrobeniusTransform transform = new FrobeniusTransform(size);
    for (int shorter : new int[] {1, 3, 32}) {
      long[] a = random.longs(shorter).toArray();
      long[] b = random.longs(size - shorter).toArray();
      long[] values = transform.forward(a, 0, a.length);
      assertThat(transform.product(values, transform.forward(b, 0, b.length)))
          .isEqualTo(byShifts(a, b));
    }
  }

  @ParameterizedTest
  @CsvSource({"2048, 2048", "2049, 2049", "2100, 2000", "3500, 3500", "9000, 1500"})
  void longFactorsAreCutIntoPieces(int longer, int shorter) {
    Random random = new Random(longer);
    long[] a = random.longs(longer).toArray();
    long[] b = random.longs(shorter).toArray();
    assertThat(BitPolynomials.transformSize(longer, shorter)).isPositive();
    assertThat(BitPolynomials.multiply(b, a)).isEqualTo(byShifts(a, b));
    Arrays.fill(b, -1);
    assertThat(BitPolynomials.multiply(b, b)).isEqualTo(byShifts(b, b));
  }

  @Test
  void coefficientsArePackedAtAnyLength() {
    IntegersMod two = IntegersMod.of(2);
    Naive naive = new Naive(two);
    Random random = new Random(2);
    for (int n : new int[] {1, 7, 8, 63, 64, 65, 130}) {
      for (int m : new int[] {1, 2, 65}) {
        Elements a = naive.random(random, n);
        Elements b = naive.largest(m);
        assertThat(Polynomials.multiply(two, a, b))
            .isEqualTo(naive.multiplyAdd(a, b, two.elements()));
      }
    }
  }
}
