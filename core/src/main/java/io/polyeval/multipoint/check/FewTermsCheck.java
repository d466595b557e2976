package io.polyeval.multipoint.check;

import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import java.util.Arrays;

/** Checks the values of a polynomial of few terms by computing them again, from the lowest up. */
public final class FewTermsCheck {
  private FewTermsCheck() {}

  /** Throws {@link CheckFailedException} for a wrong value. */
  public static void verify(ModularKind kind, FewTerms g, Elements points, Elements values) {
    PlainRing ring = kind.plain();
    int count = points.size();
    long[] powers = ring.repeat(ring.one(), count);
    long[] sums = new long[powers.length];

    for (int term = 0; term < g.size(); term++) {

      Run step = Run.of(ring.power(((WordArray) points).words(), g.gap(term)), 0);
      ring.multiplyAdd(powers, 0, Run.of(powers, 0), step, Run.same(ring.zero(), 0), count);
      ring.addMultiple(sums, 0, powers, count, ((WordArray) g.coefficients()).words(), term);
    }
    ValueCheck.require(Arrays.equals(sums, ((WordArray) values).words()));
  }
}
