package io.polyeval.ring.word;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.DirectEvaluator;
import io.polyeval.ring.modular.IntegersModKind;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WordEvaluatorsTest {
  @ParameterizedTest
  @CsvSource({
    "1, 1",
    "2, 0",
    "16, 1",
    "31, -1",
    "48, 1",
    "49, -1",
    "49, 0",
    "49, 1",
    "52, -1",
    "52, 1",
    "55, 3",
    "61, -1",
    "61, 1",
    "62, -1",
    "62, 1",
    "63, -25",
    "63, 0",
    "63, 1",
    "64, -2",
    "64, -4294967295",
    "64, -1"
  })
  void agreeWithTheOracle(int bits, long offset) {
    IntegersMod domain =
        new IntegersMod(BigInteger.ONE.shiftLeft(bits).add(BigInteger.valueOf(offset)));
    DirectEvaluator evaluator = new IntegersModKind(domain).directEvaluator().orElseThrow();
    Naive naive = new Naive(domain);
    Random random = new Random(bits);
    BigInteger half = domain.modulus().shiftRight(1);
    Elements halves = domain.builder().add(half).add(half.add(BigInteger.ONE)).build();
    int[][] shapes = {
      {0, 3},
      {1, 1},
      {2, 2},
      {3, 1},
      {LongWordEvaluator.SHORT_LENGTH, MontgomeryHorner.STRIP + 1},
      {LongWordEvaluator.SHORT_LENGTH + 1, LongWordEvaluator.STRIP - 1},
      {EitherWayEvaluator.MIN_LENGTH - 1, 1},
      {EitherWayEvaluator.MIN_LENGTH, 1},
      {24, 3100},
      {25, 65},
      {48, 134},
      {49, 135},
      {72, 3},
      {8192, 5},
      {8193, 1},
      {800, 20},
      {3072, 2},
      {3073, 1},
      {20_000, 1}
    };
    for (int[] shape : shapes) {
      Elements points = naive.random(random, shape[1]);
      points = shape[1] > 3 ? points.concat(List.of(halves)) : points;
      int length = shape[0];
      for (Elements g :
          List.of(
              naive.random(random, length), naive.largest(length), halves.gather(length, i -> 0))) {
        assertThat(evaluator.values(g, points))
            .as("%d at %d", length, shape[1])
            .isEqualTo(naive.evaluate(g, points));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {(1L << 49) + 1, (1L << 62) - 2, Long.MIN_VALUE, -1})
  void triplesHoldWithTheLongestChunks(long modulus) {
    IntegersMod domain = new IntegersMod(new BigInteger(Long.toUnsignedString(modulus)));
    Naive naive = new Naive(domain);
    Random random = new Random(modulus);
    Elements points = naive.random(random, 5).concat(List.of(naive.largest(1)));
    int full = LongWordEvaluator.MAX_TERMS * 90;
    for (Elements g : List.of(naive.largest(full), naive.random(random, full + 1))) {
      assertThat(new LongWordEvaluator(modulus).values(g, points))
          .isEqualTo(naive.evaluate(g, points));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {3, (1L << 50) + 1, (1L << 62) - 1})
  void montgomerysStepsHoldForEveryRemainderOfThree(long modulus) {
    Naive naive = new Naive(IntegersMod.of(modulus));
    Random random = new Random(modulus);
    WordArray points = (WordArray) naive.random(random, 600).concat(List.of(naive.largest(1)));
    for (int length = 1; length < 9; length++) {
      for (Elements g : List.of(naive.largest(length), naive.random(random, length))) {
        long[] values = new long[points.size()];
        MontgomeryHorner.evaluate(
            values, ((WordArray) g).words(), points.words(), Montgomery.of(modulus));
        assertThat(new WordArray(values, 1)).isEqualTo(naive.evaluate(g, points));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1_000_000_007, (1L << 61) - 1})
  void theLongestPolynomialsHold(long modulus) {
    IntegersMod domain = IntegersMod.of(modulus);
    Naive naive = new Naive(domain);
    Random random = new Random(modulus);
    DirectEvaluator evaluator = WordEvaluators.of(domain.modulus()).orElseThrow();
    Elements points = naive.random(random, 2);
    for (int excess = 0; excess < 2; excess++) {
      Elements g = naive.random(random, EitherWayEvaluator.MAX_LENGTH + excess);
      assertThat(evaluator.values(g, points)).isEqualTo(naive.evaluate(g, points));
    }
  }
}
