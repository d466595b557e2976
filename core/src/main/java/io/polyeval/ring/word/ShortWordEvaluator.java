package io.polyeval.ring.word;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.DirectEvaluator;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import java.util.Arrays;

/**
 * Evaluates modulo an M that fits a double. A short polynomial runs through Horner's rule in
 * registers, and a longer one through that in x^k, whose k terms are summed before they are
 * reduced. The lanes hold the points.
 */
record ShortWordEvaluator(Modulus p) implements DirectEvaluator {
  /** Up to this length, the powers of x cost more than their sums save. */
  static final int SHORT_LENGTH = 24;

  /** Points side by side: a whole number of the widest sums. */
  static final int STRIP = 64;

  /** The most terms of a sum: with a strip, they fill the first-level cache. */
  static final int MAX_TERMS = 48;

  /** Points that are converted at a time for a short polynomial. */
  private static final int PIECE = STRIP * MAX_TERMS;

  private static final double STEP_NANOS = 0.4;
  private static final double TERM_NANOS = 0.2;
  private static final double WORD_NANOS = 1;

  private static final Kernels KERNELS = Kernels.get();

  private static int terms(long length) {
    return (int) Math.min(MAX_TERMS, Math.round(Math.sqrt(3.0 * length)));
  }

  @Override
  public double nanos(long length, long points) {
    double steps = length <= SHORT_LENGTH ? length : terms(length) + 3.0 * length / terms(length);
    double summed = length <= SHORT_LENGTH ? 0 : length;
    double each = STEP_NANOS * steps + TERM_NANOS * summed + 2 * WORD_NANOS;
    return WORD_NANOS * length + each * Math.max(points, STRIP);
  }

  @Override
  public boolean takesAllPoints() {
    return true;
  }

  @Override
  public int pointsPerCall(long length) {
    return 1 << 15;
  }

  @Override
  public long bytes(long length) {
    return (length + 4L * PIECE) * Double.BYTES;
  }

  @Override
  public Elements values(Elements polynomial, Elements points) {
    long[] g = ((WordArray) polynomial).words();
    long[] x = ((WordArray) points).words();
    long[] values = new long[x.length];
    try (Scope scope = Scope.open()) {
      if (g.length > 0) {
        acrossPoints(values, g, x);
      }
    }
    return new WordArray(values, 1);
  }

  /** Fills a row with tight residues. */
  private Grid load(Grid row, long[] words, int from, int count) {
    KERNELS.fromWords(row, words, from, count);
    KERNELS.reduce(row, row, 1, count, p);
    return row;
  }

  private void acrossPoints(long[] values, long[] words, long[] x) {
    Grid g = load(new Grid(new double[words.length], 0, 0), words, 0, words.length);
    int terms = terms(words.length);
    int strip = words.length <= SHORT_LENGTH ? PIECE : STRIP;
    Grid powers = Batch.zeros(1, words.length <= SHORT_LENGTH ? 3 : terms + 3, strip).plane(0);
    Grid points = powers.from(1, 0);
    Arrays.fill(powers.data, powers.offset, powers.offset + strip, 1);
    for (int from = 0; from < x.length; from += strip) {
      int count = Math.min(strip, x.length - from);
      KERNELS.fromWords(points, x, from, count);
      if (words.length <= SHORT_LENGTH) {
        KERNELS.horner(points, count, g.data, words.length, p);
        KERNELS.toWords(values, from, points, count, p);
      } else {
        KERNELS.toWords(values, from, sums(powers, terms, g, words.length), count, p);
      }
    }
  }

  /** Takes rows 1 and x, with room for the powers up to x^terms and for two more rows. */
  private Grid sums(Grid powers, int terms, Grid g, int length) {
    Grid points = new Grid(powers.data, powers.from(1, 0).offset, 0);
    KERNELS.multiply(powers.from(2, 0), powers.from(1, 0), points, terms - 1, STRIP, p);
    Grid sum = powers.from(terms + 1, 0);
    Grid next = powers.from(terms + 2, 0);
    int from = (length - 1) / terms * terms;
    KERNELS.dot(sum, powers, g.from(0, from), length - from, STRIP, p);
    for (from -= terms; from >= 0; from -= terms) {
      KERNELS.dot(next, powers, g.from(0, from), terms, STRIP, p);
      KERNELS.multiplyAdd(next, sum, powers.from(terms, 0), 1, STRIP, p);
      Grid old = sum;
      sum = next;
      next = old;
    }
    return sum;
  }
}
