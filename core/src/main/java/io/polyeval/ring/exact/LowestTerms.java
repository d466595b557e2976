package io.polyeval.ring.exact;

import java.math.BigInteger;

/** Cancels long fractions without BigInteger's quadratic gcd of two long numbers. */
public final class LowestTerms {
  private LowestTerms() {}

  /** Every prime that divides both parts at the index must divide {@code suspects}. */
  public static void cancel(BigInteger[] above, BigInteger[] below, int at, BigInteger suspects) {
    if (above[at].signum() == 0) {
      below[at] = BigInteger.ONE;
      return;
    }
    for (BigInteger probe = suspects; !probe.equals(BigInteger.ONE); probe = probe.pow(2)) {
      probe = probe.gcd(above[at].remainder(probe));
      if (probe.equals(BigInteger.ONE)) {
        return;
      }
      probe = probe.gcd(below[at].remainder(probe));
      above[at] = above[at].divide(probe);
      below[at] = below[at].divide(probe);
    }
  }
}
