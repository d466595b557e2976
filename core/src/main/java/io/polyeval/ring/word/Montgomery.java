package io.polyeval.ring.word;

import java.math.BigInteger;

/**
 * Montgomery's products of signed words, modulo an odd M below 2^62 and with R = 2^64.
 *
 * @param inverse 1/M modulo R
 * @param square R^2 modulo M
 */
record Montgomery(long modulus, long inverse, long square) {
  /** A word then holds any number of less than 2M in size. */
  private static final int MAX_BITS = 62;

  /** Takes an unsigned modulus. */
  static boolean serves(long modulus) {
    return (modulus & 1) == 1 && modulus >>> MAX_BITS == 0;
  }

  /** An odd M is its own inverse to three bits, and each of Newton's steps doubles them. */
  static Montgomery of(long modulus) {
    long inverse = modulus;
    while (inverse * modulus != 1) {
      inverse *= 2 - inverse * modulus;
    }
    BigInteger square = BigInteger.ONE.shiftLeft(2 * Long.SIZE).mod(BigInteger.valueOf(modulus));
    return new Montgomery(modulus, inverse, square.longValue());
  }

  /** Returns ab/R, of at most |ab|/R + M/2 in size: 0.75M for factors of at most M. */
  long product(long a, long b) {
    return product(a, b, b * inverse, modulus);
  }

  /** The same, for a b that has been multiplied by the inverse. */
  static long product(long a, long b, long bOverModulus, long modulus) {
    return Math.multiplyHigh(a, b) - Math.multiplyHigh(a * bOverModulus, modulus);
  }

  /** Returns aR. */
  long scaled(long a) {
    return product(a, square);
  }
}
