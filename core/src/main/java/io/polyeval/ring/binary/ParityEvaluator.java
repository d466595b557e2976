package io.polyeval.ring.binary;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.DirectEvaluator;

/** Modulo 2, the value at 0 is the constant, and that at 1 the parity of the coefficients. */
record ParityEvaluator() implements DirectEvaluator {
  /** Nanoseconds to read or write a word. */
  private static final double WORD = 0.3;

  /** Enough to make the pass over a long polynomial rare. */
  private static final int POINTS_PER_CALL = 1 << 20;

  @Override
  public double nanos(long length, long points) {
    return WORD * (length + 2.0 * points);
  }

  @Override
  public int pointsPerCall(long length) {
    return POINTS_PER_CALL;
  }

  @Override
  public boolean takesAllPoints() {
    return true;
  }

  @Override
  public long bytes(long length) {
    return (long) POINTS_PER_CALL * Long.BYTES;
  }

  @Override
  public Elements values(Elements polynomial, Elements points) {
    long[] g = ((WordArray) polynomial).words();
    long constant = g.length == 0 ? 0 : g[0];
    long slope = 0;
    for (int i = 1; i < g.length; i++) {
      slope ^= g[i];
    }
    long[] x = ((WordArray) points).words();
    long[] values = new long[x.length];
    for (int i = 0; i < x.length; i++) {
      values[i] = constant ^ (slope & x[i]);
    }
    return new WordArray(values, 1);
  }
}
