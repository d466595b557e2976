package io.polyeval.ring.word;

import static io.polyeval.ring.word.ColumnPlan.COLUMNS;
import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import io.polyeval.simd.Grid;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnSumsTest {
  private final Random random = new Random(29);

  static IntStream bits() {
    return IntStream.rangeClosed(2, Long.SIZE);
  }

  private List<BigInteger> moduli(int bits) {
    BigInteger top = BigInteger.ONE.shiftLeft(bits - 1);
    return List.of(
        top, top.shiftLeft(1).subtract(BigInteger.ONE), new BigInteger(bits, random).or(top));
  }

  private static void check(BigInteger modulus, Elements g, Elements x, ColumnPlan plan) {
    long[] values =
        ColumnSums.values(
            modulus.longValue(), ((WordArray) g).words(), ((WordArray) x).words(), plan);
    assertThat(new WordArray(values, 1))
        .as("%s modulo %s", plan, modulus)
        .isEqualTo(new Naive(new IntegersMod(modulus)).evaluate(g, x));
  }

  @ParameterizedTest
  @MethodSource("bits")
  void everyCutAgreesWithTheOracle(int bits) {
    for (BigInteger modulus : moduli(bits)) {
      Naive naive = new Naive(new IntegersMod(modulus));
      for (ColumnPlan way : ColumnPlan.ways(bits)) {
        int rows = 1 + random.nextInt(way.depth() + 8);
        int length = 1 + random.nextInt(2 * rows * COLUMNS);
        Elements g = random.nextInt(3) == 0 ? naive.largest(length) : naive.random(random, length);
        ColumnPlan plan = new ColumnPlan(way.cut(), way.depth(), rows, 1 + random.nextInt(4));
        check(modulus, g, naive.random(random, 1 + random.nextInt(5)), plan);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {31, 48, 52, 53, 64})
  void theLargestBlocksAndPassesHold(int bits) {
    BigInteger modulus = moduli(bits).get(1);
    Naive naive = new Naive(new IntegersMod(modulus));
    for (ColumnPlan way : ColumnPlan.ways(bits)) {
      ColumnPlan plan = new ColumnPlan(way.cut(), way.depth(), ColumnPlan.MAX_ROWS, 1);
      check(
          modulus, naive.largest(ColumnPlan.MAX_ROWS * COLUMNS + 1), naive.random(random, 1), plan);
    }
    int count = 2 * ColumnPlan.MAX_POINTS + 1;
    check(
        modulus,
        naive.random(random, 700),
        naive.random(random, count),
        ColumnPlan.cheapest(bits, 700, count));
  }

  /** Random weights stay far from the bound, so the digits of the extreme ones are held to it. */
  @ParameterizedTest
  @MethodSource("bits")
  void theLargestDigitsKeepASumExact(int bits) {
    long largest = -1L >>> (Long.SIZE + 1 - bits);
    long[] weights = new long[Long.SIZE];
    for (ColumnPlan way : ColumnPlan.ways(bits)) {
      WordCut cut = way.cut();
      for (long sign : new long[] {1, -1}) {
        Arrays.setAll(weights, i -> sign * (largest & ~(1L << i >>> 1)));
        for (int plane = 0; plane < cut.planes(); plane++) {
          long[] parts = new long[weights.length];
          cut.parts(parts, plane, weights);
          for (int digit = 0; digit < cut.digits(); digit++) {
            Grid row = new Grid(new double[parts.length], 0, 0);
            cut.takeDigits(row, digit, parts, 0, parts.length);
            double most = Arrays.stream(row.data).map(Math::abs).max().orElseThrow();
            assertThat(most * (double) cut.centre() * way.depth())
                .isLessThanOrEqualTo(0x1p53 - 0x1p10);
          }
        }
      }
    }
  }

  @Test
  void signedWordsHoldAtTheirExtremes() {
    for (int bits : new int[] {2, 33, 62, 63, 64}) {
      for (BigInteger modulus : moduli(bits)) {
        SignedWords ring = new SignedWords(modulus.longValue());
        long half = modulus.shiftRight(1).longValue();
        long[] words = {Long.MIN_VALUE + 1, Long.MAX_VALUE, 0, -1, random.nextLong()};
        for (long x : new long[] {ring.centred(half), ring.centred(half - 1), 0, -1}) {
          for (long a : words) {
            for (long c : words) {
              BigInteger product = BigInteger.valueOf(a).multiply(BigInteger.valueOf(x));
              long sum = product.add(BigInteger.valueOf(c)).mod(modulus).longValue();
              assertThat(ring.canonical(ring.multiplyAdd(a, x, c))).isEqualTo(sum);
              BigInteger both = BigInteger.valueOf(a).add(BigInteger.valueOf(c));
              assertThat(ring.canonical(ring.dot(new long[] {a, c}, new long[] {x, x})))
                  .isEqualTo(both.multiply(BigInteger.valueOf(x)).mod(modulus).longValue());
            }
          }
        }
      }
    }
  }
}
