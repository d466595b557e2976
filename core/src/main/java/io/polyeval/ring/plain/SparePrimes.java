package io.polyeval.ring.plain;

import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.residues.Primes;
import java.math.BigInteger;
import java.util.Random;
import java.util.function.Consumer;

/**
 * Random primes of 61 bits, far above those that compute, under which exact numbers are checked.
 */
public final class SparePrimes {
  private static final int PRIME_BITS = 61;

  /** There are more than 2^this of them. */
  private static final int COUNT_BITS = 54;

  private SparePrimes() {}

  /** Returns the field of a uniformly random one. */
  public static IntegersMod draw(Random random) {
    long candidate;
    do {
      candidate = random.nextLong(1L << (PRIME_BITS - 1), 1L << PRIME_BITS) | 1;
    } while (!Primes.isPrime(candidate));
    return IntegersMod.of(candidate);
  }

  /**
   * Returns how many to draw so that all divide an error of this many bits with a chance below
   * 2^-{@link Probe#BITS}.
   */
  public static int countFor(double errorBits) {
    double divisors = Math.max(1, errorBits / (PRIME_BITS - 1));
    return (int) Math.ceil(Probe.BITS / (COUNT_BITS - Math.log(divisors) / Math.log(2)));
  }

  /** Runs a check under {@link #countFor} primes, replacing any that divides a denominator. */
  public static void underEach(double errorBits, Random random, Consumer<IntegersMod> check) {
    for (int left = countFor(errorBits); left > 0; ) {
      try {
        check.accept(draw(random));
        left--;
      } catch (UnluckyPrime dividesADenominator) {
        // The next one is drawn.
      }
    }
  }

  /**
   * Maps fractions into the field; throws ArithmeticException if its prime divides a denominator.
   */
  public static WordArray reduce(Elements elements, IntegersMod field) {
    FractionArray fractions = (FractionArray) elements;
    PlainRing ring = PlainRing.of(field);
    IntegersMod.ResidueBuilder residues = field.builder();
    BigInteger denominator = BigInteger.ONE;
    long[] inverse = ring.one();
    long[] scales = new long[fractions.size()];
    for (int i = 0; i < fractions.size(); i++) {
      if (!fractions.denominator(i).equals(denominator)) {
        denominator = fractions.denominator(i);
        long[] residue = ring.element(denominator);
        if (residue[0] == 0) {
          throw new UnluckyPrime();
        }
        inverse = ring.subtract(ring.zero(), ring.negatedInverse(residue));
      }
      scales[i] = inverse[0];
      BigInteger numerator = fractions.numerator(i);
      if (numerator.bitLength() < Long.SIZE) {
        residues.add(numerator.longValue());
      } else {
        residues.add(numerator);
      }
    }
    PlainRing.Run numerators = PlainRing.Run.of(residues.build().words(), 0);
    PlainRing.Run zero = PlainRing.Run.same(ring.zero(), 0);
    ring.multiplyAdd(scales, 0, numerators, PlainRing.Run.of(scales, 0), zero, scales.length);
    return new WordArray(scales, 1);
  }

  private static final class UnluckyPrime extends ArithmeticException {
    private static final long serialVersionUID = 1;

    UnluckyPrime() {
      super("the prime divides a denominator");
    }
  }
}
