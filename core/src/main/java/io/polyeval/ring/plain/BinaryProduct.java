package io.polyeval.ring.plain;

/** Products of polynomials modulo 2 and F, by shifts of the bits of two words. */
final class BinaryProduct {
  /** Two words hold the coefficients. */
  static final int MAX_DEGREE = 2 * Long.SIZE;

  private final int degree;
  private final long tailLow;
  private final long tailHigh;

  /** Takes F constant first, a coefficient to a word. */
  BinaryProduct(long[] polynomial) {
    degree = polynomial.length - 1;
    tailLow = bits(polynomial, 0, 0);
    tailHigh = bits(polynomial, 0, Long.SIZE);
  }

  private long bits(long[] coefficients, int from, int first) {
    long word = 0;
    for (int i = Math.min(degree, first + Long.SIZE) - 1; i >= first; i--) {
      word = word << 1 | coefficients[from + i];
    }
    return word;
  }

  /** Horner's rule in t. What is shifted past the degree is never read again. */
  void multiply(long[] product, long[] a, int from, long[] b, int at) {
    long factorLow = bits(b, at, 0);
    long factorHigh = bits(b, at, Long.SIZE);
    long low = 0;
    long high = 0;
    for (int i = degree - 1; i >= 0; i--) {
      long overflow = -bit(low, high, degree - 1);
      high = (high << 1 | low >>> 63) ^ (overflow & tailHigh) ^ (-a[from + i] & factorHigh);
      low = (low << 1) ^ (overflow & tailLow) ^ (-a[from + i] & factorLow);
    }
    for (int i = 0; i < degree; i++) {
      product[i] = bit(low, high, i);
    }
  }

  private static long bit(long low, long high, int index) {
    return (index < Long.SIZE ? low >>> index : high >>> (index - Long.SIZE)) & 1;
  }
}
