package io.polyeval.ring.word;

import java.math.BigInteger;

/** A modulus of up to 64 bits, under which any sum of two residues may overflow. */
final class FullWordEvaluator extends MontgomeryEvaluator {
  /** The powers of a strip of points then stay in the second-level cache. */
  private static final Prices PRICES = new Prices(96, 512, 1.3, 0.6);

  FullWordEvaluator(BigInteger modulus) {
    super(modulus, PRICES);
  }

  /** Returns a - b, taken towards zero by M if it overflows. */
  private long subtract(long a, long b) {
    long rest = a - b;
    long overflow = ((a ^ b) & (a ^ rest)) >> 63;
    return rest - (overflow & ((modulus ^ a >> 63) - (a >> 63)));
  }

  /** Returns the upper word of a signed word times M. */
  private long timesModulus(long quotient) {
    return Math.multiplyHigh(quotient, modulus) + (modulus >> 63 & quotient);
  }

  @Override
  long multiply(long a, long b) {
    return subtract(Math.multiplyHigh(a, b), timesModulus(a * b * inverse));
  }

  @Override
  void horner(long[] values, long[] g, long[] x, int at) {
    long x0 = multiply(centred(x[at]), square);
    long x1 = multiply(centred(x[at + 1]), square);
    long x2 = multiply(centred(x[at + 2]), square);
    long s0 = centred(g[g.length - 1]);
    long s1 = s0;
    long s2 = s0;
    for (int k = g.length - 2; k >= 0; k--) {
      long negated = -centred(g[k]);
      s0 = subtract(multiply(s0, x0), negated);
      s1 = subtract(multiply(s1, x1), negated);
      s2 = subtract(multiply(s2, x2), negated);
    }
    values[at] = canonical(multiply(s0, one));
    values[at + 1] = canonical(multiply(s1, one));
    values[at + 2] = canonical(multiply(s2, one));
  }

  @Override
  void step(long[] sums, int from, int run, long[] chunk, long[][] powers) {
    for (int i = 0; i < run; i++) {
      sums[from + i] = step(sums[from + i], chunk, powers[i]);
    }
  }

  /**
   * Keeps the wrapped sums of the products' low and high words, and the sums of the upper halves of
   * each, which tell what the wrapping lost.
   */
  private long step(long sum, long[] c, long[] p) {
    long low = sum * p[c.length];
    long lowTops = low >>> Integer.SIZE;
    long high = Math.multiplyHigh(sum, p[c.length]);
    long highTops = high >> Integer.SIZE;
    for (int e = 0; e < c.length; e++) {
      long lower = c[e] * p[e];
      long upper = Math.multiplyHigh(c[e], p[e]);
      low += lower;
      lowTops += lower >>> Integer.SIZE;
      high += upper;
      highTops += upper >> Integer.SIZE;
    }
    high += (lowTops - (low >>> Integer.SIZE) + (1L << 31)) >> Integer.SIZE;
    // What is left above the signed upper word counts in R^2, which gives way to its residue.
    long top = (highTops - (high >> Integer.SIZE) + (1L << 31)) >> Integer.SIZE;
    long folded = top * square;
    long total = low + folded;
    long carry = ((low & folded) | ((low | folded) & ~total)) >>> 63;
    high = subtract(high, -Math.multiplyHigh(top, square) - carry);
    return subtract(high, timesModulus(total * inverse));
  }
}
