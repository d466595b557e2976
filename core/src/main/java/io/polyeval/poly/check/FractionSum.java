package io.polyeval.poly.check;

import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import java.util.Arrays;

/** A sum of fractions over the product of their denominators: three products each, no division. */
public final class FractionSum {
  /** Independent sums, so that no product waits for the one before. */
  private static final int LANES = 32;

  private final PlainRing ring;
  private final long[] above;
  private final long[] below;
  private final Run zero;
  private int used = 1;

  /** Starts at zero. */
  public FractionSum(PlainRing ring) {
    this.ring = ring;
    above = new long[LANES * ring.width];
    below = ring.repeat(ring.one(), LANES);
    zero = Run.same(ring.zero(), 0);
  }

  /** Adds a fraction for each pair of elements. */
  public void add(long[] numerators, long[] denominators) {
    int count = numerators.length / ring.width;
    for (int from = 0; from < count; from += LANES) {
      add(Run.of(numerators, from), Run.of(denominators, from), Math.min(LANES, count - from));
    }
  }

  private void add(Run numerators, Run denominators, int count) {
    used = Math.max(used, count);
    ring.multiplyAdd(above, 0, Run.of(above, 0), denominators, zero, count);
    ring.multiplyAdd(above, 0, numerators, Run.of(below, 0), Run.of(above, 0), count);
    ring.multiplyAdd(below, 0, Run.of(below, 0), denominators, zero, count);
  }

  /** Tells whether the sum is this element, once both are multiplied by all denominators. */
  public boolean isEqualTo(long[] element) {
    return Arrays.equals(numerator(), ring.multiply(denominator(), element));
  }

  /** Returns the sum times all denominators. */
  long[] numerator() {
    return joined(above);
  }

  /** Returns the product of all denominators. */
  long[] denominator() {
    return joined(below);
  }

  private long[] joined(long[] lanes) {
    for (; used > 1; used--) {
      add(Run.of(above, used - 1), Run.of(below, used - 1), 1);
    }
    return ring.get(lanes, 0);
  }
}
