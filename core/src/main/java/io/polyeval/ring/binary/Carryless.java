package io.polyeval.ring.binary;

import java.util.Arrays;

/**
 * Products of short polynomials over GF(2). Java cannot reach the processor's carry-less product,
 * so each word is cut into four with every fourth bit: in their integer products, the carries of up
 * to 15 terms fall into the holes.
 */
final class Carryless {
  /** From this many words on, Karatsuba's three half products beat the four. */
  static final int KARATSUBA_WORDS = 4;

  private static final long BITS_0 = 0x1111111111111111L;
  private static final long BITS_1 = BITS_0 << 1;
  private static final long BITS_2 = BITS_0 << 2;
  private static final long BITS_3 = BITS_0 << 3;

  private Carryless() {}

  /** Returns the low word of a product. The carry of a sum of 16 terms leaves the word. */
  static long low(long a, long b) {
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
  static long high(long a, long b) {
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
  static void addProduct(long[] target, int to, long a, long b) {
    target[to] ^= low(a, b);
    target[to + 1] ^= high(a, b);
  }

  /** Returns room for a product of two polynomials of n words, and for the work behind it. */
  static long[] workspace(int n) {
    // Each halving takes 4 ceil(n/2) words more.
    return new long[6 * n + 4 * Integer.SIZE];
  }

  /** Writes the 2n words of a product at {@code to}, and spoils the workspace past them. */
  static void multiply(long[] work, int to, long[] a, int from, long[] b, int at, int n) {
    if (n < KARATSUBA_WORDS) {
      multiplyFew(work, to, a, from, b, at, n);
      return;
    }
    int half = (n + 1) / 2;
    int rest = n - half;
    multiply(work, to, a, from, b, at, half);
    multiply(work, to + 2 * half, a, from + half, b, at + half, rest);
    int sums = to + 2 * n;
    int middle = sums + 2 * half;
    for (int i = 0; i < half; i++) {
      work[sums + i] = a[from + i] ^ (i < rest ? a[from + half + i] : 0);
      work[sums + half + i] = b[at + i] ^ (i < rest ? b[at + half + i] : 0);
    }
    multiply(work, middle, work, sums, work, sums + half, half);
    for (int i = 0; i < half; i++) {
      long shared = work[to + half + i] ^ work[to + 2 * half + i];
      long top = half + i < 2 * rest ? work[to + 3 * half + i] : 0;
      work[to + half + i] = shared ^ work[to + i] ^ work[middle + i];
      work[to + 2 * half + i] = shared ^ top ^ work[middle + half + i];
    }
  }

  /** Takes n(n + 1)/2 products: a_i b_j + a_j b_i is (a_i + a_j)(b_i + b_j) less the squares. */
  private static void multiplyFew(
      long[] work, int to, long[] a, int from, long[] b, int at, int n) {
    Arrays.fill(work, to, to + 2 * n, 0);
    for (int i = 0; i < n; i++) {
      long low = low(a[from + i], b[at + i]);
      long high = high(a[from + i], b[at + i]);
      for (int j = 0; j < n; j++) {
        work[to + i + j] ^= low;
        work[to + i + j + 1] ^= high;
      }
      for (int j = 0; j < i; j++) {
        addProduct(work, to + i + j, a[from + i] ^ a[from + j], b[at + i] ^ b[at + j]);
      }
    }
  }
}
