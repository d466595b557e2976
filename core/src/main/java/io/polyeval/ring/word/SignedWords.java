package io.polyeval.ring.word;

import static io.polyeval.ring.plain.Words.below;

import java.math.BigInteger;

/** Arithmetic modulo an unsigned word M on <em>centred</em> residues, of at most M/2 in size. */
final class SignedWords {
  private final long modulus;
  private final int shift;

  /** M, shifted until its top bit is set. */
  private final long divisor;

  /** The quotient of 2^128 - 1 by the divisor, less 2^64. */
  private final long reciprocal;

  SignedWords(long modulus) {
    this.modulus = modulus;
    shift = Long.numberOfLeadingZeros(modulus);
    divisor = modulus << shift;
    BigInteger unsigned = BigInteger.valueOf(divisor & Long.MAX_VALUE).setBit(Long.SIZE - 1);
    reciprocal =
        BigInteger.ONE
            .shiftLeft(2 * Long.SIZE)
            .subtract(BigInteger.ONE)
            .divide(unsigned)
            .longValue();
  }

  /** Takes a representative in 0..M-1. */
  long centred(long word) {
    return word - (((modulus - 1 >>> 1) - word) >> 63 & modulus);
  }

  /** Returns the representative in 0..M-1. */
  long canonical(long centred) {
    return centred + (centred >> 63 & modulus);
  }

  /** Takes any signed word and a centred residue. */
  long multiply(long a, long centred) {
    return reduce(Math.multiplyHigh(a, centred), a * centred);
  }

  /** Takes a centred x, and any signed words a and c. */
  long multiplyAdd(long a, long x, long c) {
    long low = a * x + c;
    return reduce(Math.multiplyHigh(a, x) + (c >> 63) - below(low, c), low);
  }

  /** Returns the first powers of a centred x. They are doubled, so that the products overlap. */
  long[] powers(long x, int count) {
    long[] powers = new long[count];
    powers[0] = 1;
    long step = x;
    for (int known = 1; known < count; known *= 2) {
      for (int i = known; i < Math.min(count, 2 * known); i++) {
        powers[i] = multiply(powers[i - known], step);
      }
      step = multiply(step, step);
    }
    return powers;
  }

  /**
   * Returns the sum of signed words times centred residues; the words add up to below 2^64 in size.
   */
  long dot(long[] words, long[] centred) {
    long high = 0;
    long low = 0;
    long upperHalves = 0;
    for (int i = 0; i < words.length; i++) {
      long product = words[i] * centred[i];
      high += Math.multiplyHigh(words[i], centred[i]);
      low += product;
      upperHalves += product >>> Integer.SIZE;
    }
    return reduce(
        high + (upperHalves >>> Integer.SIZE) - below(low, upperHalves << Integer.SIZE), low);
  }

  /**
   * Reduces a signed number of two words, below 2^64 M in size, by Möller and Granlund's division.
   * A negative one first gains 2^64 M.
   */
  private long reduce(long high, long low) {
    long top = canonical(high) << shift | low >>> 1 >>> ~shift;
    long bottom = low << shift;
    long fraction = reciprocal * top + bottom;
    long estimate =
        Math.multiplyHigh(reciprocal, top) + (reciprocal >> 63 & top) + (top >> 63 & reciprocal);
    long rest = bottom - (estimate + top + 1 - below(fraction, bottom)) * divisor;
    rest += below(fraction, rest) & divisor;
    return centred((rest - (~below(rest, divisor) & divisor)) >>> shift);
  }
}
