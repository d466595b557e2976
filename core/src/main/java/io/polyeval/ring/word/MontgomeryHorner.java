package io.polyeval.ring.word;

import static io.polyeval.ring.word.Montgomery.product;

import java.util.Arrays;

/**
 * Horner's rule in words, which neither converts nor spreads the points. Each step divides by R, so
 * coefficient e is multiplied by R^e beforehand. A sum s of less than 1.7M in size stays so: the
 * product is at most s/4 + M/2, and a coefficient at most 0.75M.
 */
final class MontgomeryHorner {
  /** Nanoseconds for a step, and to begin and end a point. */
  private static final double STEP_NANOS = 1.1;

  private static final double POINT_NANOS = 2;

  /** Points whose sums stay in the first-level cache from pass to pass. */
  static final int STRIP = 512;

  private MontgomeryHorner() {}

  static double nanos(long length, long points) {
    return (STEP_NANOS * (length - 1) + POINT_NANOS) * (points + 2);
  }

  /** Takes at least one coefficient, and representatives in 0..M-1. */
  static void evaluate(long[] values, long[] g, long[] x, Montgomery ring) {
    long[] c = new long[g.length];
    long scale = 1;
    for (int e = 0; e < g.length; e++) {
      scale = ring.scaled(scale);
      c[e] = ring.product(g[e], scale);
    }
    for (int from = 0; from < x.length; from += STRIP) {
      int to = from + Math.min(STRIP, x.length - from);
      int e = g.length - 1;
      Arrays.fill(values, from, to, c[e]);
      for (; e >= 3; e -= 3) {
        threeSteps(values, x, from, to, ring, c, e - 3);
      }
      for (; e > 0; e--) {
        step(values, x, from, to, ring, c[e - 1]);
      }
      canonical(values, from, to, ring.modulus());
    }
  }

  private static void threeSteps(
      long[] sums, long[] x, int from, int to, Montgomery ring, long[] c, int e) {
    long modulus = ring.modulus();
    long inverse = ring.inverse();
    long c2 = c[e + 2];
    long c1 = c[e + 1];
    long c0 = c[e];
    for (int i = from; i < to; i++) {
      long point = x[i];
      long over = point * inverse;
      long sum = product(sums[i], point, over, modulus) + c2;
      sum = product(sum, point, over, modulus) + c1;
      sums[i] = product(sum, point, over, modulus) + c0;
    }
  }

  private static void step(long[] sums, long[] x, int from, int to, Montgomery ring, long c) {
    for (int i = from; i < to; i++) {
      sums[i] = ring.product(sums[i], x[i]) + c;
    }
  }

  /** Takes sums of less than 2M in size. */
  private static void canonical(long[] sums, int from, int to, long modulus) {
    long twice = 2 * modulus;
    for (int i = from; i < to; i++) {
      long sum = sums[i] + (-(sums[i] >>> 63) & twice) - modulus;
      sums[i] = sum + (-(sum >>> 63) & modulus);
    }
  }
}
