package io.polyeval.ring.modular;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WordProductTest {
  private final Random random = new Random(3);

  /** Each cut is tried at the largest size that takes it, where its sums are the largest. */
  @ParameterizedTest
  @ValueSource(ints = {26, 31, 32, 33, 36, 44, 46, 47, 50, 54, 56, 57, 61, 62, 63, 64})
  void agreesWithBigIntegerUnderEveryCut(int bits) {
    BigInteger top = BigInteger.ONE.shiftLeft(bits);
    for (BigInteger m :
        List.of(
            top.subtract(BigInteger.ONE),
            top.shiftRight(1).add(BigInteger.ONE),
            bits < Long.SIZE ? top : top.subtract(BigInteger.TWO))) {
      IntegersMod domain = new IntegersMod(m);
      for (int size = 1; size <= WordProduct.MAX_SIZE; size++) {
        if (size == 7 || !WordProduct.cut(domain, size).equals(WordProduct.cut(domain, size + 1))) {
          BigInteger half = m.shiftRight(1);
          BigInteger last = m.subtract(BigInteger.ONE);
          Supplier<BigInteger> any = () -> new BigInteger(bits + 8, random);
          check(domain, size, 2, any, any);
          check(domain, size, 1, () -> last, () -> half);
          check(
              domain,
              size,
              1,
              () -> last,
              () -> half.add(BigInteger.valueOf(random.nextInt(3) - 1)));
        }
      }
    }
  }

  /** With one entry the results lie all over 0..M-1, also where a signed word wraps. */
  @ParameterizedTest
  @ValueSource(
      strings = {"2147483647", "1099511627689", "9223372036854775837", "18446744073709551557"})
  void takesAnyNumberOfRows(BigInteger m) {
    IntegersMod domain = new IntegersMod(m);
    Supplier<BigInteger> any = () -> new BigInteger(80, random);
    for (int rows : new int[] {0, 1, 6, 7, 113, 114, 115, 1027}) {
      check(domain, 1, rows, any, any);
      check(domain, 9, rows, any, any);
    }
    Supplier<BigInteger> edges =
        () ->
            m.multiply(BigInteger.valueOf(random.nextInt(4)))
                .shiftRight(2)
                .add(BigInteger.valueOf(random.nextInt(5) - 2));
    check(domain, 1, 200, edges, () -> BigInteger.ONE);
    check(domain, 2, 200, edges, () -> BigInteger.ONE.negate());
  }

  @Test
  void leavesOtherProductsToThePlanes() {
    assertThat(WordProduct.cut(IntegersMod.of(65_537), 8)).isEmpty();
    assertThat(WordProduct.cut(IntegersMod.of(1L << 40), WordProduct.MAX_SIZE + 1)).isEmpty();
    assertThat(WordProduct.cut(new IntegersMod(BigInteger.ONE.shiftLeft(64)), 8)).isEmpty();
  }

  private static void check(
      IntegersMod domain,
      int size,
      int rows,
      Supplier<BigInteger> left,
      Supplier<BigInteger> right) {
    WordArray a = elements(domain, rows * size, left);
    WordArray b = elements(domain, size * size, right);
    IntegersMod.ResidueBuilder expected = domain.builder();
    for (int at = 0; at < a.size(); at++) {
      BigInteger sum = BigInteger.ZERO;
      for (int k = 0; k < size; k++) {
        sum = sum.add(a.get(at / size * size + k).multiply(b.get(k * size + at % size)));
      }
      expected.add(sum);
    }
    WordProduct.Cut cut = WordProduct.cut(domain, size).orElseThrow();
    assertThat(new WordProduct(domain, b, size, cut).apply(a))
        .as("%s, size %d, %s", domain, size, cut)
        .isEqualTo(expected.build());
  }

  private static WordArray elements(IntegersMod domain, int count, Supplier<BigInteger> next) {
    IntegersMod.ResidueBuilder builder = domain.builder();
    for (int i = 0; i < count; i++) {
      builder.add(next.get());
    }
    return builder.build();
  }
}
