package io.polyeval.ring.lifting;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ntt.Ntt;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.modular.ResidueRings;
import io.polyeval.simd.Modulus;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every kind of Chinese remaindering against BigInteger, up to the largest sums and residues. */
class LiftingTest {
  /** No prime but 2 among the moduli has this many roots of unity. */
  private static final long SIZE = 1 << 28;

  private static final double LOOSE = 1.9;

  private final Random random = new Random(5);

  static Stream<BigInteger> moduli() {
    return Stream.of(2, 10, 23, 31, 40, 43, 44, 46, 47, 48, 49, 61, 64, 65, 96, 128, 129, 254, 2048)
        .map(BigInteger.ONE::shiftLeft)
        .flatMap(power -> Stream.of(power.subtract(BigInteger.ONE), power.shiftRight(1)));
  }

  @ParameterizedTest
  @MethodSource("moduli")
  void takesSumsOfProductsToTheirClasses(BigInteger m) {
    IntegersMod domain = new IntegersMod(m);
    for (long terms : new long[] {1, 1 << 12, 1 << 28}) {
      Modulus[] primes =
          ResidueRings.transforms(domain, SIZE, terms).stream()
              .map(Ntt::prime)
              .toArray(Modulus[]::new);
      Lifting lifting = new Lifting(domain, primes);
      BigInteger bound = Lifting.bound(m, primes.length);
      BigInteger largest = bound.pow(2).multiply(BigInteger.valueOf(terms));
      for (int count : new int[] {0, 1, 7, 8, 9, 33, m.bitLength() > 256 ? 129 : 1031}) {
        BigInteger[] sums = new BigInteger[count];
        Arrays.setAll(sums, i -> draw(i, largest, m));
        Elements.Builder builder = domain.builder();
        Stream.of(sums).forEach(builder::add);
        long[] expected = ((WordArray) builder.build()).words();
        try (Scope scope = Scope.open()) {
          long[] words = new long[expected.length];
          lifting.storeNormalized(words, 0, residues(sums, primes, 4), 4);
          assertThat(words).isEqualTo(expected);

          Batch batch = residues(sums, primes, 1);
          lifting.normalize(batch, 1);
          assertThat(lifting.store(batch).words()).isEqualTo(expected);
          assertSmall(batch, primes, bound);

          lifting.load(batch, expected, 0);
          assertThat(lifting.store(batch).words()).isEqualTo(expected);
        }
      }
    }
  }

  /** The extremes, sums beside a multiple of M, and any others, with either sign. */
  private BigInteger draw(int index, BigInteger largest, BigInteger m) {
    BigInteger any = new BigInteger(largest.bitLength() - 1, random);
    BigInteger size =
        switch (index % 5) {
          case 0 -> largest.subtract(BigInteger.valueOf(index / 5));
          case 1 -> any.subtract(any.mod(m)).add(BigInteger.valueOf(random.nextInt(3) - 1));
          case 2 -> BigInteger.valueOf(index / 5 % 3);
          default -> any;
        };
    return random.nextBoolean() ? size : size.negate();
  }

  /** Returns the loosest residues of the sums times a factor. */
  private Batch residues(BigInteger[] sums, Modulus[] primes, int factor) {
    Batch batch = Batch.allocate(primes.length, 1, sums.length);
    for (int plane = 0; plane < primes.length; plane++) {
      long p = primes[plane].value();
      for (int i = 0; i < sums.length; i++) {
        long r =
            sums[i].multiply(BigInteger.valueOf(factor)).mod(BigInteger.valueOf(p)).longValue();
        long loose = random.nextBoolean() ? r + p : r - 2 * p;
        batch.data[batch.plane(plane).offset + i] =
            (double) (Math.abs(loose) < LOOSE * p ? loose : r);
      }
    }
    return batch;
  }

  /** All planes must show one integer, within the bound that the next product relies on. */
  private static void assertSmall(Batch batch, Modulus[] primes, BigInteger bound) {
    for (int i = 0; i < Math.min(40, batch.size()); i++) {
      BigInteger value = BigInteger.ZERO;
      BigInteger product = BigInteger.ONE;
      for (int plane = 0; plane < primes.length; plane++) {
        BigInteger p = BigInteger.valueOf(primes[plane].value());
        BigInteger r = BigInteger.valueOf((long) batch.data[batch.plane(plane).offset + i]);
        value =
            value.add(r.subtract(value).multiply(product.modInverse(p)).mod(p).multiply(product));
        product = product.multiply(p);
      }
      assertThat(value.min(product.subtract(value)).add(BigInteger.TWO)).isLessThanOrEqualTo(bound);
    }
  }
}
