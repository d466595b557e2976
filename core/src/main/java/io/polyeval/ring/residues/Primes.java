package io.polyeval.ring.residues;

import java.math.BigInteger;
import java.util.stream.LongStream;

/** Primality tests and lists of word-size primes. */
public final class Primes {
  /** No composite below 2^78 is a strong probable prime to all of these bases. */
  private static final int[] BASES = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};

  /** A composite passes {@link BigInteger#isProbablePrime} with probability below 2^-100. */
  private static final int CERTAINTY = 100;

  private Primes() {}

  /** Tells whether n is prime, with certainty. */
  public static boolean isPrime(long n) {
    if (n < 2) {
      return false;
    }
    for (int base : BASES) {
      if (n % base == 0) {
        return n == base;
      }
    }
    Montgomery ring = new Montgomery(n);
    for (int base : BASES) {
      if (!ring.isStrongProbablePrime(base)) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether n is prime: with certainty below 2^63, else by a randomised test. */
  public static boolean isPrime(BigInteger n) {
    return n.bitLength() < Long.SIZE
        ? isPrime(n.longValue())
        : n.signum() > 0 && n.isProbablePrime(CERTAINTY);
  }

  /** Returns the primes below {@code bound}, largest first, as they are asked for. */
  public static LongStream below(long bound) {
    return below(bound, 0);
  }

  /** Returns the primes c 2^k + 1 below {@code bound}, largest first, for k from 0 to 62. */
  public static LongStream below(long bound, int k) {
    return LongStream.iterate((bound - 2) >> k, c -> c > 0, c -> c - 1)
        .map(c -> (c << k) + 1)
        .filter(Primes::isPrime);
  }

  /** Residues times 2^64, modulo an odd n below 2^63. */
  private static final class Montgomery {
    private final long modulus;
    private final long inverse;
    private final long one;

    Montgomery(long modulus) {
      this.modulus = modulus;
      long x = modulus;
      for (int correctBits = 3; correctBits < Long.SIZE; correctBits *= 2) {
        x *= 2 - modulus * x;
      }
      inverse = x;
      one = Long.remainderUnsigned(-modulus, modulus);
    }

    /** The low words of ab and qn cancel, and the high ones differ by less than n. */
    private long multiply(long a, long b) {
      long r = Math.multiplyHigh(a, b) - Math.multiplyHigh(a * b * inverse, modulus);
      return r < 0 ? r + modulus : r;
    }

    boolean isStrongProbablePrime(int base) {
      long square = 0;
      for (int i = 0; i < base; i++) {
        square -= modulus - one;
        square += square >> 63 & modulus;
      }
      int twos = Long.numberOfTrailingZeros(modulus - 1);
      long power = one;
      for (long rest = modulus >> twos; rest != 0; rest >>= 1) {
        power = (rest & 1) == 0 ? power : multiply(power, square);
        square = multiply(square, square);
      }
      boolean passes = power == one;
      for (int i = 0; i < twos && !passes; i++) {
        passes = power == modulus - one;
        power = multiply(power, power);
      }
      return passes;
    }
  }
}
