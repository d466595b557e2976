package io.polyeval.ring.extension;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtensionEvaluatorTest {
  private static final long LONGEST = (1L << 49) - 1;

  private final Random random = new Random(41);

  private Extension ring(long modulus, int degree) {
    long[] f = random.longs(degree + 1L, 0, modulus).toArray();
    f[0] = modulus - 1;
    f[degree] = 1;
    return Naive.extension(IntegersMod.of(modulus), f);
  }

  private static Elements filled(Extension domain, int count, long word) {
    long[] words = new long[count * domain.degree()];
    Arrays.fill(words, word);
    return new WordArray(words, domain.degree());
  }

  private void check(Extension domain, int length, int count) {
    Naive naive = new Naive(domain);
    long modulus = domain.base().modulus().longValue();
    Elements points = naive.random(random, count).concat(List.of(filled(domain, 1, modulus - 1)));
    for (Elements g : List.of(naive.random(random, length), filled(domain, length, modulus / 2))) {
      assertThat(ExtensionEvaluator.of(domain).orElseThrow().values(g, points))
          .as("%d at %d", length, count)
          .isEqualTo(naive.evaluate(g, points));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "3, 1",
    "3, 5",
    "4, 2",
    "2013265921, 4",
    "281474976710657, 2",
    "562949953421311, 3",
    "562949953421311, 16"
  })
  void agreesWithTheOracle(long modulus, int degree) {
    Extension domain = ring(modulus, degree);
    for (int length : new int[] {0, 1, 2, 3, 4, 5, 9, 10, 37}) {
      check(domain, length, length % 3);
    }
    check(domain, 6, ExtensionHorner.STRIP - 1);
    check(domain, 6, ExtensionHorner.STRIP);
  }

  @Test
  void theLongestChunksHold() {
    int full = ExtensionHorner.MAX_ORDER * ExtensionHorner.MAX_ORDER;
    check(ring(LONGEST, 3), full, 1);
    check(ring(LONGEST, 2), full + 1, 1);
  }

  @Test
  void longerElementsAreLeftToBatches() {
    assertThat(ExtensionEvaluator.of(ring(LONGEST + 1, 2))).isEmpty();
    assertThat(ExtensionEvaluator.of(ring(3, ExtensionEvaluator.MAX_DEGREE + 1))).isEmpty();
  }
}
