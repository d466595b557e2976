package io.polyeval.ring.word;

import java.math.BigInteger;

/** A modulus that leaves three bits of its word for sums that are not reduced. */
final class RoomyWordEvaluator extends MontgomeryEvaluator {
  static final int MAX_BITS = 61;

  /** With powers up to 0.54M, the upper word of a sum of 80 terms stays below 3.5 2^61. */
  private static final Prices PRICES = new Prices(160, 80, 0.7, 0.36);

  RoomyWordEvaluator(BigInteger modulus) {
    super(modulus, PRICES);
  }

  @Override
  long multiply(long a, long b) {
    return Math.multiplyHigh(a, b) - Math.multiplyHigh(a * b * inverse, modulus);
  }

  /**
   * Shoup's products, with q = floor(Rx/M) = -(Rx mod M)/M modulo R for each point. Read as signed,
   * it belongs to x or to x - M. A sum stays from 0 to 2.3M.
   */
  @Override
  void horner(long[] values, long[] g, long[] x, int at) {
    long m = modulus;
    long q0 = -canonical(multiply(x[at], square)) * inverse;
    long q1 = -canonical(multiply(x[at + 1], square)) * inverse;
    long q2 = -canonical(multiply(x[at + 2], square)) * inverse;
    long x0 = x[at] - (q0 >> 63 & m);
    long x1 = x[at + 1] - (q1 >> 63 & m);
    long x2 = x[at + 2] - (q2 >> 63 & m);
    long s0 = g[g.length - 1];
    long s1 = s0;
    long s2 = s0;
    for (int k = g.length - 2; k >= 0; k--) {
      s0 = s0 * x0 + g[k] - Math.multiplyHigh(s0, q0) * m;
      s1 = s1 * x1 + g[k] - Math.multiplyHigh(s1, q1) * m;
      s2 = s2 * x2 + g[k] - Math.multiplyHigh(s2, q2) * m;
    }
    values[at] = canonical(canonical(s0 - m) - m);
    values[at + 1] = canonical(canonical(s1 - m) - m);
    values[at + 2] = canonical(canonical(s2 - m) - m);
  }

  @Override
  void prepare(long[] powers, int terms) {
    sumOfPairs(powers, terms, powers, terms + 1);
  }

  /**
   * Writes the sum of the products of neighbours as three words: the wrapped sums of their low and
   * high words, and the sum of the low words' upper halves, which tells what the wrapping lost.
   */
  private static void sumOfPairs(long[] factors, int count, long[] target, int at) {
    long low = 0;
    long high = 0;
    long tops = 0;
    for (int e = 0; e < count; e += 2) {
      long lower = factors[e] * factors[e + 1];
      low += lower;
      tops += lower >>> Integer.SIZE;
      high += Math.multiplyHigh(factors[e], factors[e + 1]);
    }
    target[at] = low;
    target[at + 1] = high;
    target[at + 2] = tops;
  }

  @Override
  void step(long[] sums, int from, int run, long[] chunk, long[][] powers) {
    long[] own = new long[3];
    sumOfPairs(chunk, chunk.length, own, 0);
    for (int i = 0; i < run; i++) {
      sums[from + i] = step(sums[from + i], chunk, own, powers[i]);
    }
  }

  /**
   * Winograd's (c0 + p1)(c1 + p0) - c0 c1 - p0 p1 gives two terms for one product, since the other
   * two serve every point or every chunk.
   */
  private long step(long sum, long[] c, long[] own, long[] p) {
    int terms = c.length;
    long low = sum * p[terms];
    long tops = (low >>> Integer.SIZE) - own[2] - p[terms + 3];
    long high = Math.multiplyHigh(sum, p[terms]) - own[1] - p[terms + 2];
    low -= own[0] + p[terms + 1];
    for (int e = 0; e < terms; e += 2) {
      long left = c[e] + p[e + 1];
      long right = c[e + 1] + p[e];
      high += Math.multiplyHigh(left, right);
      long lower = left * right;
      low += lower;
      tops += lower >>> Integer.SIZE;
    }
    high += (tops - (low >>> Integer.SIZE) + (1L << 31)) >> Integer.SIZE;
    return high - Math.multiplyHigh(low * inverse, modulus);
  }
}
