package io.polyeval.multipoint.check;

import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import java.math.BigInteger;
import java.util.Arrays;

/** Shortens polynomials over small rings, by those that are zero at every point. */
final class NullPolynomials {
  private NullPolynomials() {}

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
