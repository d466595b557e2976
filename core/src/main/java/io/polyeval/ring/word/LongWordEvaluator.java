package io.polyeval.ring.word;

import static io.polyeval.ring.word.TripleStrip.LANES;
import static io.polyeval.ring.word.TripleStrip.next;
import static io.polyeval.simd.limbs.TripleKernels.LIMBS;
import static io.polyeval.simd.limbs.TripleKernels.SUMS;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.DirectEvaluator;
import io.polyeval.ring.kind.LaneRegisters;
import io.polyeval.simd.Grid;
import io.polyeval.simd.limbs.TripleKernels;
import io.polyeval.support.Counts;
import java.util.Arrays;
import java.util.Optional;

/**
 * Evaluates modulo a word that is too long for a double, with the points in the lanes. A short
 * polynomial takes Horner's rule. A longer one takes that in x^k, where a <em>chunk</em> of k terms
 * is reduced once: the powers of the points times the coefficients, which are spread for all
 * points.
 */
record LongWordEvaluator(long modulus) implements DirectEvaluator {
  /** Up to this length, the powers of x cost more than their sums save. */
  static final int SHORT_LENGTH = 14;

  /**
   * Points side by side, a multiple of the widest sums: a short chunk's stay in the first cache.
   */
  static final int STRIP = 64;

  /** The sums of 3k products of limbs, all but three at most 2^43, then stay below 2^51. */
  static final int MAX_TERMS = 64;

  /** Chunks that are summed while the powers of a few points are in the first-level cache. */
  private static final int CHUNKS = 8;

  private static final int GROUPS = STRIP / LANES;

  /** Nanoseconds for a reduced product, for one in a sum, and to convert a word. */
  private static final double STEP_NANOS = 1.3;

  private static final double TERM_NANOS = 0.38;
  private static final double WORD_NANOS = 1.5;

  /** A power costs a product, and a chunk a little more. */
  private static int terms(long length) {
    long chunks = Math.max((long) Math.sqrt(0.75 * length), Counts.ceilDiv(length, MAX_TERMS));
    return (int) Counts.ceilDiv(length, chunks);
  }

  @Override
  public double nanos(long length, long points) {
    return Math.min(wordNanos(length, points), tripleNanos(length, points));
  }

  private double wordNanos(long length, long points) {
    return Montgomery.serves(modulus)
        ? MontgomeryHorner.nanos(Math.max(1, length), points)
        : Double.POSITIVE_INFINITY;
  }

  private static double tripleNanos(long length, long points) {
    if (length <= SHORT_LENGTH) {
      return (STEP_NANOS * (length + 1) + 2 * WORD_NANOS) * (points + 2L * LANES);
    }
    int terms = terms(length);
    double each = TERM_NANOS * length + STEP_NANOS * (terms + 3 + (double) length / terms);
    return (2 * WORD_NANOS + 2 * STEP_NANOS) * length + (each + 2 * WORD_NANOS) * wholeSums(points);
  }

  private static long wholeSums(long points) {
    return Counts.ceilDiv(points, (long) SUMS * LANES) * SUMS * LANES;
  }

  @Override
  public boolean takesAllPoints() {
    return true;
  }

  @Override
  public int pointsPerCall(long length) {
    return 1 << 14;
  }

  /**
   * The spread coefficients and a strip, with a quarter for padding and the rounding of buffers.
   */
  @Override
  public long bytes(long length) {
    long triples =
        LIMBS * (length + (long) LANES * MAX_TERMS) + STRIP * (MAX_TERMS + CHUNKS + 2 * LIMBS);
    return (Double.BYTES + 2) * LIMBS * triples;
  }

  @Override
  public Elements values(Elements polynomial, Elements points) {
    long[] g = ((WordArray) polynomial).words();
    long[] x = ((WordArray) points).words();
    long[] values = new long[x.length];
    try (Scope scope = Scope.open()) {
      if (g.length <= 1) {
        Arrays.fill(values, g.length == 0 ? 0 : g[0]);
      } else if (wordNanos(g.length, x.length) < tripleNanos(g.length, x.length)) {
        MontgomeryHorner.evaluate(values, g, x, Montgomery.of(modulus));
      } else if (g.length <= SHORT_LENGTH) {
        bySteps(values, g, x);
      } else {
        byChunks(values, g, x);
      }
    }
    return new WordArray(values, 1);
  }

  @Override
  public Optional<LaneRegisters> registers(Elements coefficients, int registers, int lanes) {
    WordArray words = (WordArray) coefficients;
    if (Montgomery.serves(modulus)) {
      return Optional.of(new MontgomeryRegisters(modulus, words, registers, lanes));
    }
    return (long) registers * Counts.ceilDiv(lanes, LANES) * LIMBS > TripleStrip.MAX_GROUPS
        ? Optional.empty()
        : Optional.of(new TripleRegisters(modulus, words, registers, lanes));
  }

  private void bySteps(long[] values, long[] g, long[] x) {
    TripleStrip strip = new TripleStrip(modulus, GROUPS * (LIMBS + 1) + g.length);
    Grid point = strip.take(GROUPS, LIMBS);
    Grid sum = strip.take(GROUPS, 1);
    Grid[] coefficients = new Grid[g.length];
    for (int e = 0; e < g.length; e++) {
      coefficients[e] = TripleStrip.repeated(strip.take(1, 1));
      TripleStrip.fill(coefficients[e], g[e]);
    }
    for (int from = 0; from < x.length; from += STRIP) {
      int count = Math.min(STRIP, x.length - from);
      int groups = Counts.ceilDiv(count, LANES);
      TripleStrip.split(point, x, from, count);
      strip.spread(point, groups);
      for (int e = g.length - 2; e >= 0; e--) {
        Grid last = e == g.length - 2 ? coefficients[e + 1] : sum;
        strip.multiplyAdd(sum, last, point, coefficients[e], groups);
      }
      strip.join(values, from, sum, count);
    }
  }

  /** A row of powers runs down from x^(k - 1) to x, which is spread. */
  private void byChunks(long[] values, long[] g, long[] x) {
    int terms = terms(g.length);
    int chunks = Counts.ceilDiv(g.length, terms);
    int spreads = Counts.ceilDiv(chunks, LANES) * terms;
    int most = (int) wholeSums(Math.min(STRIP, x.length)) / LANES;
    TripleStrip strip =
        new TripleStrip(modulus, LIMBS * spreads + most * (terms + 2 + LIMBS + CHUNKS));
    Grid coefficients = strip.take(spreads, LIMBS);
    Grid powers = strip.take(most, terms + 1);
    Grid point = next(powers, terms - 2);
    Grid stride = strip.take(most, LIMBS);
    Grid sum = strip.take(most, 1);
    Grid[] sums = new Grid[CHUNKS];
    Arrays.setAll(sums, i -> strip.take(most, 1));
    for (int chunk = 0; chunk < chunks; chunk++) {
      int at = place(coefficients, chunk, terms, 0).offset;
      for (int e = chunk * terms; e < Math.min(g.length, (chunk + 1) * terms); e++) {
        TripleStrip.split(coefficients.data, at, g[e]);
        at -= coefficients.stride;
      }
    }
    strip.spread(coefficients, spreads);
    for (int from = 0; from < x.length; from += STRIP) {
      int count = Math.min(STRIP, x.length - from);
      int groups = Counts.ceilDiv(count, LANES);
      TripleStrip.split(point, x, from, count);
      strip.spread(point, groups);
      for (int i = terms - 2; i >= 0; i--) {
        strip.multiplyAdd(
            i == 0 ? stride : next(powers, i - 1), next(powers, i), point, strip.zero, groups);
      }
      strip.spread(stride, groups);
      for (int top = chunks - 1; top >= 0; top -= CHUNKS) {
        int some = Math.min(CHUNKS, top + 1);
        for (int group = 0; group < groups; group += SUMS) {
          for (int i = 0; i < some; i++) {
            int degree = Math.min(terms, g.length - (top - i) * terms) - 1;
            Grid used = next(powers.from(group, 0), terms - 1 - degree);
            Grid weights = place(coefficients, top - i, terms, degree);
            TripleKernels.get().weightedSums(sums[i].from(group, 0), used, weights, degree);
          }
        }
        for (int i = 0; i < some; i++) {
          strip.multiplyAdd(sum, top - i == chunks - 1 ? strip.zero : sum, stride, sums[i], groups);
        }
      }
      strip.join(values, from, sum, count);
    }
  }

  /** Returns where a chunk has a coefficient: chunks share the lanes, and run down like powers. */
  private static Grid place(Grid coefficients, int chunk, int terms, int exponent) {
    return coefficients.from((chunk / LANES + 1) * terms - 1 - exponent, chunk % LANES);
  }
}
