package io.polyeval.multipoint.check;

import io.polyeval.poly.check.FractionSum;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import io.polyeval.ring.plain.Probe;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Checks the values at a, aq, aq^2, ... with one product each. As a sum of geometric series, the
 * polynomial with the N values as coefficients is the sum of g_k (z^N (aq^N)^k - a^k)/(zq^k - 1).
 *
 * @param first the point at index 0, of which a is {@code from} steps on
 */
public record GeometricCheck(ModularKind kind, Elements first, Elements ratio, long from) {
  /** Past this many products for a product at the probes, the ring is small and points repeat. */
  private static final int MAX_PROBE_COST = 8;

  /** Tells whether this is cheaper than a {@link ValueCheck}. */
  public static boolean applies(ModularKind kind, int length, int count) {
    return count >= MAX_PROBE_COST * MAX_PROBE_COST
        && kind.components().stream()
            .allMatch(component -> component.probeCost((double) length + count) <= MAX_PROBE_COST);
  }

  /** Takes the values of each polynomial. */
  public void verify(List<Elements> polynomials, List<Elements> values) {
    for (int i = 0; i < values.size(); i++) {
      Elements g = polynomials.get(i);
      double degree = (double) g.size() + values.get(i).size();
      for (Probe probe : kind.probes(degree, ThreadLocalRandom.current())) {
        ValueCheck.require(
            series(probe, g, values.get(i).size()).isEqualTo(probe.valueOf(values.get(i))));
      }
    }
  }

  private FractionSum series(Probe probe, Elements g, int count) {
    PlainRing ring = probe.ring();
    long[] q = probe.load(ratio);
    long[] a = term(ring, probe.load(first), q, from);
    long[] end = term(ring, a, q, count);
    long[] top = term(ring, ring.one(), probe.point(), count);
    FractionSum sum = new FractionSum(ring);
    for (int k = 0; k < g.size(); k += probe.piece()) {
      int run = Math.min(probe.piece(), g.size() - k);
      long[] above = ring.geometric(term(ring, top, end, k), end, run);
      long[] lower = ring.geometric(term(ring, ring.one(), a, k), a, run);
      ring.subtract(above, Run.of(above, 0), Run.of(lower, 0), run);
      Run coefficients = Run.of(probe.load(g.slice(k, k + run)), 0);
      ring.multiplyAdd(above, 0, Run.of(above, 0), coefficients, Run.same(ring.zero(), 0), run);
      long[] below = ring.geometric(term(ring, probe.point(), q, k), q, run);
      ring.subtract(below, Run.of(below, 0), Run.same(ring.one(), 0), run);
      sum.add(above, below);
    }
    return sum;
  }

  private static long[] term(PlainRing ring, long[] first, long[] ratio, long index) {
    return ring.multiply(first, ring.power(ratio, BigInteger.valueOf(index)));
  }

  /** Checks the points themselves, of which there is at least one. */
  public void verifyPoints(Elements points) {
    PlainRing ring = kind.plain();
    long[] q = ((WordArray) ratio).words();
    long[] a = term(ring, ((WordArray) first).words(), q, from);
    if (!Arrays.equals(ring.geometric(a, q, points.size()), ((WordArray) points).words())) {
      throw new CheckFailedException("a point of a block is not that of the progression");
    }
  }
}
