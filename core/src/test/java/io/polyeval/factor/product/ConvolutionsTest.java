package io.polyeval.factor.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.factor.product.Convolutions.Values;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.limbs.LimbLayout;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvolutionsTest {
  private final Random random = new Random(1);

  /** Every number of nodes, on both sides of its size, with one pass and with two. */
  @ParameterizedTest
  @ValueSource(longs = {2, 3, 8191, 1_000_003, 998_244_353, (1L << 31) - 1})
  void agreesWithTheSchoolbookAtEverySize(long m) {
    int unit = 8 * LimbLayout.LANES;
    for (int units : new int[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 12}) {
      for (int n = Math.max(1, units * unit); n <= units * unit + 1; n++) {
        check(m, n, i -> random.nextLong(m));
      }
    }
  }

  /** The largest modulus for a number of limbs, with all limbs at their largest. */
  @ParameterizedTest
  @ValueSource(ints = {1, 100, 1792, 4097})
  void isExactAtItsBound(int n) {
    for (int limbs = 1; limbs <= FourierConvolutions.MAX_LIMBS; limbs++) {
      long m = 1L << 44;
      while (FourierConvolutions.limbs(IntegersMod.of(m - 1), n) != limbs) {
        m -= limbs == 1 && m < 1 << 24 ? m / 32 * 2 : m / 2;
      }
      long modulus = m - 1;
      long half = modulus / 2 - (limbs == 1 ? 0 : (long) Math.sqrt((double) m) / 2 - 1);
      check(modulus, n, i -> half);
      check(modulus, n, i -> random.nextBoolean() ? half : modulus - half);
    }
  }

  @Test
  void leavesASinglePlaneAndLongModuliToTheRing() {
    assertThat(Convolutions.of(IntegersMod.of(1_000_003), 500))
        .isInstanceOf(FourierConvolutions.class);
    assertThat(Convolutions.of(IntegersMod.of(998_244_353), 500))
        .isInstanceOf(RingConvolutions.class);
    assertThat(Convolutions.of(IntegersMod.of((1L << 61) - 1), 500))
        .isInstanceOf(RingConvolutions.class);
  }

  /** Fills a sum with as many products as it holds, of which one has a sum as its factor. */
  private void check(long m, int n, IntToLongFunction entries) {
    IntegersMod domain = IntegersMod.of(m);
    Convolutions transforms = Convolutions.of(domain, n);
    assertThat(transforms.step()).isEqualTo(Convolutions.step(domain, n)).isGreaterThanOrEqualTo(n);
    long[] a = IntStream.range(0, n).mapToLong(entries).toArray();
    long[] b = IntStream.rangeClosed(0, n).mapToLong(entries).toArray();
    int count = transforms.summands();
    long[] expected = new long[2 * n];
    for (int i = 0; i < n; i++) {
      long scaled = a[i] * count % m;
      for (int j = 0; j <= n; j++) {
        long quotient = (long) ((double) scaled * (double) b[j] / (double) m);
        expected[i + j] = Math.floorMod(expected[i + j] + scaled * b[j] - quotient * m, m);
      }
    }
    try (Scope scope = Scope.open()) {
      Values left = transforms.forward(load(transforms, a));
      Values right = transforms.forward(load(transforms, b));
      Values sum = left.times(right.plus(right));
      for (int i = 2; i < count; i++) {
        sum.addProduct(left, right);
      }
      for (int from : new int[] {0, n - 1, n, 2 * n - 1}) {
        int to = from == 0 ? 2 * n : Math.min(2 * n, from + n);
        assertThat(words(transforms, sum.copy().inverse(from, to)))
            .as("modulo %d, length %d, from %d", m, n, from)
            .isEqualTo(Arrays.copyOfRange(expected, from, to));
      }
      // These products cancel but for a, whatever the modulus of the half size is.
      long[] negated = Arrays.stream(a).map(x -> (m - x) % m).toArray();
      Values one = transforms.forwardHalf(load(transforms, new long[] {1}));
      Values half = left.half().times(right.half()).addProduct(left.half(), one);
      half.addProduct(transforms.forwardHalf(load(transforms, negated)), right.half());
      assertThat(words(transforms, half.inverse(0, n))).isEqualTo(a);
    }
  }

  private static Batch load(Convolutions transforms, long[] words) {
    return transforms.ring().load(new WordArray(words, 1), 0, words.length, 1);
  }

  private static long[] words(Convolutions transforms, Batch batch) {
    return ((WordArray) transforms.ring().store(batch)).words();
  }
}
