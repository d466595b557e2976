package io.polyeval.ring.binary.bits;

/**
 * Products of words as polynomials over GF(2). Java cannot reach the processor's carry-less
 * product, so each word is cut into four with every fourth bit: in their integer products, the
 * carries of up to 15 terms fall into the holes.
 */
public final class Carryless {

  private static final long BITS_0 = 0x1111111111111111L;
  private static final long BITS_1 = BITS_0 << 1;
  private static final long BITS_2 = BITS_0 << 2;
  private static final long BITS_3 = BITS_0 << 3;

  private Carryless() {}

  /** Returns the low word of a product. The carry of a sum of 16 terms leaves the word. */
  public static long low(long a, long b) {
    long a0 = a & BITS_0;
    long a1 = a & BITS_1;
    long a2 = a & BITS_2;
    long a3 = a & BITS_3;
    long b0 = b & BITS_0;
    long b1 = b & BITS_1;
    long b2 = b & BITS_2;
    long b3 = b & BITS_3;
    return (((a0 * b0) ^ (a1 * b3) ^ (a2 * b2) ^ (a3 * b1)) & BITS_0)
        | (((a0 * b1) ^ (a1 * b0) ^ (a2 * b3) ^ (a3 * b2)) & BITS_1)
        | (((a0 * b2) ^ (a1 * b1) ^ (a2 * b0) ^ (a3 * b3)) & BITS_2)
        | (((a0 * b3) ^ (a1 * b2) ^ (a2 * b1) ^ (a3 * b0)) & BITS_3);
  }

  /** Returns the high word. The signs, and the low bits that would be 16th terms, go apart. */
  public static long high(long a, long b) {
    long x = a & Long.MAX_VALUE;
    long y = b & Long.MAX_VALUE;
    long signs = (a >> 63 & b >>> 1) ^ (b >> 63 & x >>> 1);
    long lowBits = (a >>> 2 & y >>> 62) ^ (a << 60 >> 63 & y >>> 61);
    return signs ^ lowBits ^ highOfShort(x & -16, y);
  }

  private static long highOfShort(long a, long b) {
    long b0 = b & BITS_0;
    long b1 = b & BITS_1;
    long b2 = b & BITS_2;
    long b3 = b & BITS_3;
    return (highSum(a, b0, b3, b2, b1) & BITS_0)
        | (highSum(a, b1, b0, b3, b2) & BITS_1)
        | (highSum(a, b2, b1, b0, b3) & BITS_2)
        | (highSum(a, b3, b2, b1, b0) & BITS_3);
  }

  private static long highSum(long a, long by0, long by1, long by2, long by3) {
    return Math.multiplyHigh(a & BITS_0, by0)
        ^ Math.multiplyHigh(a & BITS_1, by1)
        ^ Math.multiplyHigh(a & BITS_2, by2)
        ^ Math.multiplyHigh(a & BITS_3, by3);
  }

  /** Adds the two words of ab to the target. */
  public static void addProduct(long[] target, int to, long a, long b) {
    target[to] ^= low(a, b);
    target[to + 1] ^= high(a, b);
  }

  /**
   * Returns the quotient of x^128 by x^64 + top, without its leading 1. For a divisor that starts
   * so, a word w above it has the quotient w + high(w, reciprocal).
   */
  public static long reciprocal(long top) {
    long quotient = 0;
    long rest = top;
    for (int i = 0; i < Long.SIZE; i++) {
      quotient = quotient << 1 | rest >>> 63;
      rest = rest << 1 ^ (rest >> 63 & top);
    }
    return quotient;
  }
}
