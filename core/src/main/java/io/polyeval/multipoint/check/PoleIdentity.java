package io.polyeval.multipoint.check;

import io.polyeval.poly.check.FractionSum;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import io.polyeval.ring.plain.Probe;
import java.math.BigInteger;

/**
 * The sum of (g(z) - y_i)/(z - x_i) is a polynomial Q in z if each y_i is g(x_i), and has a pole at
 * every x_i that is alone in its class and whose value is wrong. With the power sums s_k of the
 * points, Q is the sum of g_j (s_0 z^(j-1) + ... + s_(j-1)). Wrong power sums give another
 * polynomial, which hides no pole, so they may come from the kernels.
 */
final class PoleIdentity {
  /** Products for each point, and for each coefficient. */
  static final int PRODUCTS = 3;

  private PoleIdentity() {}

  /** Takes s_k at index k, from 1 to two below the length of g; s_0 is the number of points. */
  static boolean holds(Probe probe, Elements g, Elements points, Elements values, Elements sums) {
    PlainRing ring = probe.ring();
    Run atProbe = Run.same(probe.valueOf(g), 0);
    FractionSum sum = new FractionSum(ring);
    for (int from = 0; from < points.size(); from += probe.piece()) {
      int to = Math.min(points.size(), from + probe.piece());
      long[] above = new long[(to - from) * ring.width];
      long[] below = new long[above.length];
      ring.subtract(above, atProbe, Run.of(probe.load(values.slice(from, to)), 0), to - from);
      Run xs = Run.of(probe.load(points.slice(from, to)), 0);
      ring.subtract(below, Run.same(probe.point(), 0), xs, to - from);
      sum.add(above, below);
    }
    return sum.isEqualTo(quotient(probe, g, points.size(), sums));
  }

  private static long[] quotient(Probe probe, Elements g, int count, Elements sums) {
    PlainRing ring = probe.ring();
    long[] total = ring.zero();
    long[] part = ring.zero();
    long[] last = ring.element(BigInteger.valueOf(count));
    for (int from = 1; from < g.size(); from += probe.piece()) {
      int length = Math.min(g.size() - from, probe.piece());
      long[] brackets = new long[(length + 1) * ring.width];
      System.arraycopy(last, 0, brackets, 0, ring.width);
      Run next = Run.of(probe.load(sums.slice(from, from + length)), 0);
      ring.multiplyAdd(brackets, 1, Run.of(brackets, 0), Run.same(probe.point(), 0), next, length);
      ring.dot(part, 0, probe.load(g.slice(from, from + length)), 0, brackets, 0, length);
      total = ring.add(total, part);
      last = ring.get(brackets, length);
    }
    return total;
  }
}
