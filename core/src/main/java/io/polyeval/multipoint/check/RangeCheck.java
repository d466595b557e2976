package io.polyeval.multipoint.check;

import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import io.polyeval.ring.plain.Probe;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Checks the values at consecutive integers with about two products each. The polynomial through a
 * window of w values from a on must equal g at a + z, and the weights of Lagrange's formula depend
 * on z alone, so they serve every window.
 */
public final class RangeCheck {
  /** A window is this many times as long as g, since each needs one value of g. */
  private static final int WINDOW_FACTOR = 2;

  /** Shorter windows spend their time on calls. */
  private static final int MIN_WINDOW = 1024;

  private RangeCheck() {}

  private static int window(int length, int count) {
    return (int) Math.min(count, Math.max(MIN_WINDOW, (long) WINDOW_FACTOR * length));
  }

  /** A window must determine g, and the differences of its points need inverses. */
  public static boolean applies(ModularKind kind, int length, int count) {
    BigInteger window = BigInteger.valueOf(window(length, count));
    return count >= Math.max(length, MIN_WINDOW)
        && kind.components().stream().allMatch(c -> c.factor().base().compareTo(window) > 0);
  }

  /** Takes the values of each polynomial from the point {@code start} on. */
  public static void verify(
      ModularKind kind, List<Elements> polynomials, BigInteger start, List<Elements> values) {
    int count = values.get(0).size();
    int window = window(polynomials.stream().mapToInt(Elements::size).max().orElse(0), count);
    for (Probe probe : kind.probes(window, ThreadLocalRandom.current())) {
      PlainRing ring = probe.ring();
      long[] counting = counting(ring, window);
      long[] factorial = ring.get(products(ring, Run.of(counting, 1), window - 1), window - 1);
      long[] scale = ring.multiply(factorial, factorial);
      long[] weights = weights(probe, counting, window);
      long[] sum = ring.zero();
      for (int next = 0; next < count; next += window) {
        int from = Math.min(next, count - window);
        long[] x = ring.add(probe.point(), ring.element(start.add(BigInteger.valueOf(from))));
        for (int i = 0; i < values.size(); i++) {
          long[] loaded = probe.load(values.get(i).slice(from, from + window));
          ring.dot(sum, 0, weights, 0, loaded, 0, window);
          long[] expected = ring.multiply(scale, probe.valueOf(polynomials.get(i), x));
          ValueCheck.require(Arrays.equals(sum, expected));
        }
      }
    }
  }

  private static long[] counting(PlainRing ring, int count) {
    long[] numbers = new long[count * ring.width];
    for (int known = 1; known < count; known *= 2) {
      Run shift = Run.same(ring.element(BigInteger.valueOf(known)), 0);
      int added = Math.min(known, count - known);
      ring.multiplyAdd(numbers, known, Run.of(numbers, 0), Run.same(ring.one(), 0), shift, added);
    }
    return numbers;
  }

  /**
   * Times (w - 1)!^2, weight i is the product of (z - j)(w - 1 - j) over j below i, and of (j - z)j
   * over j above i.
   */
  private static long[] weights(Probe probe, long[] counting, int window) {
    PlainRing ring = probe.ring();
    Run z = Run.same(probe.point(), 0);
    Run zero = Run.same(ring.zero(), 0);
    Run downwards = new Run(counting, window - 1, -1);
    long[] factors = new long[counting.length];
    Run own = Run.of(factors, 0);
    ring.subtract(factors, z, Run.of(counting, 0), window);
    ring.multiplyAdd(factors, 0, own, downwards, zero, window);
    long[] below = products(ring, own, window - 1);
    ring.subtract(factors, downwards, z, window);
    ring.multiplyAdd(factors, 0, own, downwards, zero, window);
    Run above = new Run(products(ring, own, window - 1), window - 1, -1);
    ring.multiplyAdd(below, 0, Run.of(below, 0), above, zero, window);
    return below;
  }

  /** Returns the products of the first 0, 1, ..., count factors. */
  private static long[] products(PlainRing ring, Run factors, int count) {
    long[] products = Arrays.copyOf(ring.one(), (count + 1) * ring.width);
    ring.multiplyAdd(products, 1, Run.of(products, 0), factors, Run.same(ring.zero(), 0), count);
    return products;
  }
}
