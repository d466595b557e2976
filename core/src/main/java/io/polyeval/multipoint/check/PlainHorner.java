package io.polyeval.multipoint.check;

import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import java.math.BigInteger;
import java.util.Arrays;

/** Values by their definition, in a plain ring. */
final class PlainHorner {
  /** From this many words of coefficients on, sums that are reduced once beat Horner's rule. */
  static final int SUMMED_WORDS = 48;

  /** Points at a time: their sums stay in the first-level cache. */
  private static final int STRIP = 256;

  private PlainHorner() {}

  static long[] values(PlainRing ring, long[] g, long[] points) {
    int count = points.length / ring.width;
    int length = g.length / ring.width;
    long[] values = new long[points.length];
    if (g.length >= SUMMED_WORDS) {
      for (int i = 0; i < count; i++) {
        long[] value = ring.valueAt(g, ring.get(points, i));
        System.arraycopy(value, 0, values, i * ring.width, ring.width);
      }
      return values;
    }
    for (int from = 0; from < count; from += STRIP) {
      int run = Math.min(STRIP, count - from);
      Run sums = length == 0 ? Run.of(values, from) : Run.same(g, length - 1);
      if (length == 1) {
        ring.multiplyAdd(values, from, Run.of(values, from), sums, sums, run);
      }
      for (int k = length - 2; k >= 0; k--) {
        ring.multiplyAdd(values, from, sums, Run.of(points, from), Run.same(g, k), run);
        sums = Run.of(values, from);
      }
    }
    return values;
  }

  /**
   * Returns g modulo (x^q - x)^k, which has the same values in a ring with q residues modulo a
   * prime p where p^k is zero. The caller has found g longer than qk.
   */
  static long[] shortened(PlainRing ring, long[] g, int q, int k) {
    long[] weights = new long[k * ring.width];
    BigInteger binomial = BigInteger.ONE.negate();
    for (int j = 1; j <= k; j++) {
      binomial = binomial.multiply(BigInteger.valueOf(j - k - 1L)).divide(BigInteger.valueOf(j));
      System.arraycopy(ring.element(binomial), 0, weights, (j - 1) * ring.width, ring.width);
    }
    long[] rest = g.clone();
    for (int end = g.length / ring.width; end > q * k; end -= q - 1) {
      int from = Math.max(q * k, end - (q - 1));
      for (int j = 1; j <= k; j++) {
        int to = from - j * (q - 1);
        Run weight = Run.same(weights, j - 1);
        ring.multiplyAdd(rest, to, Run.of(rest, from), weight, Run.of(rest, to), end - from);
      }
    }
    return Arrays.copyOf(rest, q * k * ring.width);
  }
}
