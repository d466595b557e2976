package io.polyeval.ring.residues;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PrimesTest {
  @Test
  void agreesWithBigIntegerAtEverySize() {
    for (long start : new long[] {0, 1L << 24, (1L << 32) - 500, 1L << 49, Long.MAX_VALUE - 2000}) {
      for (long n = start; n < start + 2000; n++) {
        assertThat(Primes.isPrime(n))
            .as("%d", n)
            .isEqualTo(BigInteger.valueOf(n).isProbablePrime(40));
      }
    }
  }

  @Test
  void refusesStrongPseudoprimesAndNegatives() {
    assertThat(LongStream.of(-7, 2047, 3215031751L, 341550071728321L, 3825123056546413051L))
        .noneMatch(Primes::isPrime);
    assertThat(Primes.isPrime(BigInteger.TWO.pow(127).subtract(BigInteger.ONE))).isTrue();
    assertThat(Primes.isPrime(BigInteger.ONE.subtract(BigInteger.TWO.pow(127)))).isFalse();
  }

  @Test
  void listsPrimesBelowTheBound() {
    assertThat(Primes.below(13)).containsExactly(11L, 7L, 5L, 3L, 2L);
    assertThat(Primes.below(2)).isEmpty();
    assertThat(Primes.below(98, 4)).containsExactly(97L, 17L);
    assertThat(Primes.below(1_000_000_000, 23).findFirst()).hasValue(998244353);
  }
}
