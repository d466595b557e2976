package io.polyeval.multipoint.roots;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Transforms modulo the primes at both ends of each representation. */
public class RootTransformTest {
  private static final int ORDER_BITS = 18;

  private final Random random = new Random(14);

  /** Returns the prime with enough roots that is next to a power of two, on one side. */
  public static IntegersMod prime(int bits, int side) {
    BigInteger step = BigInteger.valueOf(side).shiftLeft(ORDER_BITS);
    return new IntegersMod(
        Stream.iterate(BigInteger.ONE.shiftLeft(bits).setBit(0).add(step), step::add)
            .filter(n -> n.isProbablePrime(20))
            .findFirst()
            .orElseThrow());
  }

  static Stream<IntegersMod> primes() {
    return Stream.concat(
        IntStream.of(31, 49, 64, 128, 256, 282).mapToObj(bits -> prime(bits, -1)),
        IntStream.of(49, 63, 64, 282).mapToObj(bits -> prime(bits, 1)));
  }

  private RootSet set(IntegersMod field, int size, int variant) {
    BigInteger p = field.modulus();
    BigInteger root =
        Stream.iterate(BigInteger.TWO, BigInteger.ONE::add)
            .filter(g -> !g.modPow(p.shiftRight(1), p).equals(BigInteger.ONE))
            .findFirst()
            .orElseThrow()
            .modPow(p.subtract(BigInteger.ONE).divide(BigInteger.valueOf(size)), p);
    return RootSet.of(field, size, field.builder().add(root).build())
        .withShift(field.elements(variant % 2 == 0 ? 1 : random.nextLong()))
        .withBitReversal(variant % 4 >= 2);
  }

  /** The check covers every value, and Horner's rule one. */
  private void transformsBothWays(RootSet set, Elements rows, int length) {
    int size = (int) set.size();
    int count = rows.size() / length;
    RootTransform transform = RootTransform.of(set);
    Elements values = transform.forward(rows, length);
    new RootsCheck(set).verify(rows, length, values);
    Elements last = rows.slice((count - 1) * length, count * length);
    BigInteger point = ((WordArray) set.shift()).get(0).multiply(set.power(size - 1).get(0));
    assertThat(values.slice(count * size - 1, count * size))
        .isEqualTo(
            new Naive(set.domain()).evaluate(last, set.domain().builder().add(point).build()));
    Elements padded =
        rows.gather(count * size, i -> i % size < length ? i / size * length + i % size : -1);
    assertThat(transform.inverse(values).equals(padded)).isTrue();
  }

  @ParameterizedTest
  @MethodSource("primes")
  void everySizeOrderAndShapeOfRows(IntegersMod field) {
    Naive naive = new Naive(field);
    for (int bits = 0; bits <= 9; bits++) {
      for (int variant = 0; variant < 4; variant++) {
        int size = 1 << bits;
        int count = new int[] {1, 2, 9, 17, 600 / size + 1}[random.nextInt(5)];
        int length = random.nextBoolean() ? size : 1 + random.nextInt(1 + (size - 1 >> variant));
        transformsBothWays(set(field, size, variant), naive.random(random, count * length), length);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("primes")
  void longRowsOfTheLargestResidues(IntegersMod field) {
    Naive naive = new Naive(field);
    int size = 1 << (field.width() == 1 ? 15 : 12);
    transformsBothWays(set(field, size, random.nextInt(4)), naive.largest(size), size);
    transformsBothWays(set(field, 1 << 11, 3), naive.random(random, 9 << 11), 1 << 11);
  }

  @Test
  void theLongestPrimesAndThoseBeyond() {
    for (int side : new int[] {-1, 1}) {
      IntegersMod field = prime(1024, side);
      RootSet set = set(field, 64, 3);
      assertThat(RootTransform.of(set) instanceof RadixTwoTransform).isEqualTo(side < 0);
      transformsBothWays(set, new Naive(field).random(random, 64), 64);
    }
  }
}
