package io.polyeval.ring.plain;

import java.math.BigInteger;

/** Unsigned 64-bit words, without branches. */
public final class Words {
  private Words() {}

  /** Returns the upper word of the product. */
  public static long high(long a, long b) {
    return Math.multiplyHigh(a, b) + (a >> 63 & b) + (b >> 63 & a);
  }

  /** Returns the carry out of the {@code sum} of a and b. */
  public static long carry(long a, long b, long sum) {
    return ((a & b) | ((a | b) & ~sum)) >>> 63;
  }

  /** Returns all ones if a is below b, and else zero. */
  public static long below(long a, long b) {
    return ((~a & b) | ((~a | b) & (a - b))) >> 63;
  }

  /** Returns floor((2^128 - 1) / divisor) - 2^64, for a divisor whose top bit is set. */
  static long reciprocal(long divisor) {
    BigInteger unsigned = BigInteger.valueOf(divisor & Long.MAX_VALUE).setBit(63);
    return BigInteger.ONE.shiftLeft(128).subtract(BigInteger.ONE).divide(unsigned).longValue();
  }

  /** Divides two words, the upper below the divisor, as Möller and Granlund do. */
  static long divide(long upper, long lower, long divisor, long reciprocal) {
    long product = reciprocal * upper;
    long fraction = product + lower;
    long quotient = high(reciprocal, upper) + upper + carry(product, lower, fraction) + 1;
    long rest = lower - quotient * divisor;
    long over = below(fraction, rest);
    return quotient + over + 1 + below(rest + (over & divisor), divisor);
  }
}
