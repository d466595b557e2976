package io.polyeval.poly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.multipoint.Evaluator;
import io.polyeval.multipoint.Progression;
import io.polyeval.ring.Elements;
import io.polyeval.ring.GaloisField;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.galois.FieldChoice;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GaloisFieldsTest {
  /** Up to 2^16 these are Conway's polynomials; 2^128 has that of GCM. */
  @ParameterizedTest
  @CsvSource({
    "2, 2, 1 1 1",
    "2, 6, 1 1 0 1 1 0 1",
    "2, 8, 1 0 1 1 1 0 0 0 1",
    "2, 10, 1 1 1 1 0 1 1",
    "2, 16, 1 0 1 1 0 1",
    "3, 2, 2 2 1",
    "3, 6, 2 2 1 0 2 0 1",
    "5, 2, 2 4 1",
    "7, 2, 3 6 1",
    "2, 17, 1 0 0 1",
    "2, 64, 1 1 0 1 1",
    "2, 128, 1 1 1 0 0 0 0 1",
    "2305843009213693951, 2, 1",
    "998244353, 2, 3"
  })
  void theUsualPolynomialNeverChanges(long prime, int degree, String low) {
    long[] f = new long[degree + 1];
    String[] terms = low.split(" ", -1);
    for (int i = 0; i < terms.length; i++) {
      f[i] = Long.parseLong(terms[i]);
    }
    f[degree] = 1;
    assertThat(GaloisFields.of(BigInteger.valueOf(prime).pow(degree)).extension())
        .isEqualTo(Naive.extension(IntegersMod.of(prime), f));
  }

  @Test
  void aLargePrimeWithoutAnIrreducibleBinomialIsNotSearchedThrough() {
    WordArray f = FieldChoice.usual(IntegersMod.of(998_244_353), 3).polynomial();
    assertThat(f.slice(1, 4).words()).containsExactly(1, 0, 1);
  }

  @Test
  void exactlyTheIrreduciblePolynomialsAreTaken() {
    for (int[] known : new int[][] {{256, 30}, {1024, 99}, {81, 18}, {7, 7}}) {
      assertThat(LongStream.range(known[0], 2L * known[0]).filter(f -> isField(known[0], f)))
          .hasSize(known[1]);
    }
    // The product of the two irreducibles 0x211 and 0x21b has no small factor.
    assertThat(isField(1 << 18, 0x415ab)).isFalse();
  }

  private static boolean isField(long order, long polynomial) {
    try {
      GaloisFields.of(BigInteger.valueOf(order), BigInteger.valueOf(polynomial));
      return true;
    } catch (IllegalArgumentException e) {
      assertThat(e).hasMessageContaining("reducible");
      return false;
    }
  }

  @Test
  void whatIsNoFieldOrNoElementIsRefused() {
    for (long order : new long[] {-4, 0, 1, 6, 36, 255}) {
      assertThatThrownBy(() -> GaloisFields.of(order)).hasMessageContaining("power of a prime");
    }
    assertThatThrownBy(() -> GaloisFields.of(BigInteger.TWO.pow(2049)))
        .hasMessageContaining("limit");
    assertThatThrownBy(() -> GaloisFields.of(Naive.extension(IntegersMod.of(4), 1, 1, 1)))
        .hasMessageContaining("prime");
    assertThatThrownBy(() -> isField(256, 0x1d)).hasMessageContaining("degree 8");
    for (long value : new long[] {-1, 256, Long.MIN_VALUE}) {
      assertThatThrownBy(() -> GaloisFields.of(256).elements(value))
          .isInstanceOf(ArithmeticException.class)
          .hasMessageContaining("0..255");
    }
  }

  @Test
  void theExampleOfTheAesStandard() {
    GaloisField aes = GaloisFields.of(BigInteger.valueOf(256), BigInteger.valueOf(0x11b));
    assertThat(Evaluator.evaluate(aes, aes.elements(0, 0x57), aes.elements(0x83, 0x13)))
        .isEqualTo(aes.elements(0xc1, 0xfe));
    assertThat(Progression.range(aes, BigInteger.TWO).points(251, 3))
        .isEqualTo(aes.elements(253, 254, 255));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1",
    "2, 2",
    "2, 16",
    "2, 17",
    "2, 63",
    "2, 64",
    "2, 128",
    "2, 129",
    "3, 40",
    "3, 41",
    "4294967291, 2",
    "18446744069414584321, 1",
    "18446744069414584321, 2",
    "18446744073709551629, 2"
  })
  void arithmeticAtTheEdgesOfWords(BigInteger prime, int degree) {
    GaloisField field = GaloisFields.of(prime.pow(degree));
    Naive naive = new Naive(field);
    ModularKind kind = Rings.modular(field);
    Random random = new Random(degree);
    WordArray g = (WordArray) naive.random(random, 3).concat(List.of(naive.largest(1)));
    WordArray x = (WordArray) naive.largest(1).concat(List.of(naive.random(random, 4)));
    Elements expected = naive.evaluate(g, x);
    PlainRing plain = kind.plain();
    assertThat(x.get(0)).isEqualTo(field.order().subtract(BigInteger.ONE));
    assertThat(kind.holds(x)).isTrue();
    assertThat(field.fromExtension(field.toExtension(x))).isEqualTo(x);
    assertThat(Evaluator.evaluate(field, g, x)).isEqualTo(expected);
    assertThat(new WordArray(plain.valuesAt(g.words(), x.words()), plain.width))
        .isEqualTo(expected);
    assertThat(plain.valueAt(g.words(), plain.get(x.words(), 1)))
        .isEqualTo(((WordArray) expected).slice(1, 2).words());
    assertThat(Polynomials.multiply(field, g, x)).isEqualTo(naive.multiplyAdd(g, x, g.slice(0, 0)));
    assertThat(naive.product(x.slice(0, 1), kind.inverse(x.slice(0, 1)), 1))
        .isEqualTo(field.elements(1));
  }
}
