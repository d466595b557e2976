package io.polyeval.multipoint.check;

import io.polyeval.poly.FewTerms;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import java.math.BigInteger;
import java.util.Arrays;

/** Checks the values of a polynomial of few terms by computing them again, from the lowest up. */
public final class FewTermsCheck {
  private FewTermsCheck() {}

  /** Takes a modular domain. */
  public static void verify(Domain domain, FewTerms g, Elements points, Elements values) {
    PlainRing ring = PlainRing.of(domain);
    int count = points.size();
    long[] powers = ring.repeat(ring.one(), count);
    long[] sums = new long[powers.length];
    BigInteger reached = BigInteger.ZERO;
    for (int term = 0; term < g.exponents().size(); term++) {
      BigInteger gap = g.exponents().get(term).subtract(reached);
      reached = g.exponents().get(term);
      Run step = Run.of(ring.power(((WordArray) points).words(), gap), 0);
      ring.multiplyAdd(powers, 0, Run.of(powers, 0), step, Run.same(ring.zero(), 0), count);
      ring.addMultiple(sums, 0, powers, count, ((WordArray) g.coefficients()).words(), term);
    }
    ValueCheck.require(Arrays.equals(sums, ((WordArray) values).words()));
  }
}
