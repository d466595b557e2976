package io.polyeval.ring.word;

import static io.polyeval.ring.word.TripleStrip.LANES;
import static io.polyeval.simd.limbs.TripleKernels.LIMBS;
import static io.polyeval.simd.limbs.TripleKernels.SUMS;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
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
 * polynomial takes Horner's rule. A longer one takes that in x^k, where the sums of k terms are
 * reduced once: the limbs of the coefficients times the spread powers of the points.
 */
record LongWordEvaluator(long modulus) implements DirectEvaluator {
  /** Up to this length, the powers of x cost more than their sums save. */
  static final int SHORT_LENGTH = 48;

  /** Points side by side: their rows fit the first-level cache, and are no power of two apart. */
  static final int MAX_STRIP = 136;

  /** The sums of 3k products of limbs, each at most 2^43, then stay below 2^51. */
  static final int MAX_TERMS = 64;

  private static final double STEP_NANOS = 0.9;
  private static final double TERM_NANOS = 0.38;
  private static final double WORD_NANOS = 1.2;

  /** A power costs three products, and a step one. The last sums are to be full. */
  private static int terms(long length) {
    long most = Math.min(MAX_TERMS, 1 + Math.round(Math.sqrt(length / 2.0)));
    return (int) Counts.ceilDiv(length, SUMS * Counts.ceilDiv(length, SUMS * most));
  }

  @Override
  public double nanos(long length, long points) {
    double each =
        length <= SHORT_LENGTH
            ? STEP_NANOS * (length + 1)
            : TERM_NANOS * length
                + STEP_NANOS * (3.0 * terms(length) + 2.0 * length / terms(length));
    return WORD_NANOS * length + (each + 2 * WORD_NANOS) * (points + LANES);
  }

  @Override
  public boolean takesAllPoints() {
    return true;
  }

  @Override
  public int pointsPerCall(long length) {
    return 1 << 14;
  }

  /** Twice the powers' rows, which covers the other rows and the rounding of buffers. */
  @Override
  public long bytes(long length) {
    return 2L * Double.BYTES * MAX_STRIP * LIMBS * LIMBS * (MAX_TERMS + SUMS);
  }

  @Override
  public Elements values(Elements polynomial, Elements points) {
    long[] g = ((WordArray) polynomial).words();
    long[] x = ((WordArray) points).words();
    long[] values = new long[x.length];
    if (g.length > 0 && x.length > 0) {
      int width = Counts.ceilDiv(x.length, Counts.ceilDiv(x.length, MAX_STRIP) * LANES) * LANES;
      try (Scope scope = Scope.open()) {
        evaluate(values, g, x, new TripleStrip(modulus, width));
      }
    }
    return new WordArray(values, 1);
  }

  @Override
  public Optional<LaneRegisters> registers(Elements coefficients, int registers, int lanes) {
    WordArray words = (WordArray) coefficients;
    return Optional.of(
        MontgomeryRegisters.serves(modulus)
            ? new MontgomeryRegisters(modulus, words, registers, lanes)
            : new TripleRegisters(modulus, words, registers, lanes));
  }

  private static void evaluate(long[] values, long[] g, long[] x, TripleStrip strip) {
    Grid point = strip.rows(LIMBS);
    Grid sum = strip.rows(1);
    Runnable steps =
        g.length <= SHORT_LENGTH
            ? singleSteps(g, strip, point, sum)
            : summedSteps(g, strip, point, sum);
    for (int from = 0; from < x.length; from += strip.width) {
      int count = Math.min(strip.width, x.length - from);
      strip.spread(point, x, from, count);
      Arrays.fill(sum.data, sum.offset, sum.offset + sum.stride, 0);
      steps.run();
      strip.join(values, from, sum, count);
    }
  }

  /** Returns what takes a sum of 0 to the values at the spread points. */
  private static Runnable singleSteps(long[] g, TripleStrip strip, Grid point, Grid sum) {
    Grid coefficients = Batch.allocate(1, g.length, LIMBS * LANES).plane(0);
    for (int i = 0; i < g.length * LANES; i++) {
      int at = coefficients.from(i / LANES, i % LANES).offset;
      TripleStrip.split(coefficients.data, at, LANES, g[i / LANES]);
    }
    return () -> {
      for (int e = g.length - 1; e >= 0; e--) {
        strip.multiplyAddSame(sum, sum, point, coefficients.from(e, 0));
      }
    };
  }

  private static Runnable summedSteps(long[] g, TripleStrip strip, Grid point, Grid sum) {
    int terms = terms(g.length);
    int depth = LIMBS * terms;
    int piece = SUMS * terms;
    Grid powers = strip.rows(depth + LIMBS);
    Grid sums = strip.rows(SUMS);
    Grid limbs = Batch.allocate(1, depth, SUMS).plane(0);
    for (int j = 0; j < LIMBS; j++) {
      strip.fill(powers.from(j, 0), j, 1);
    }
    Grid stride = powers.from(depth, 0);
    return () -> {
      for (int row = 0; row < depth; row++) {
        strip.multiply(powers.from(row + LIMBS, 0), powers.from(row, 0), point);
      }
      for (int from = (g.length - 1) / piece * piece; from >= 0; from -= piece) {
        for (int chunk = SUMS - 1; chunk >= 0; chunk--) {
          splitChunk(limbs.from(0, chunk), g, from + chunk * terms, terms);
        }
        TripleKernels.get().weightedSums(sums, powers, limbs, depth);
        for (int chunk = SUMS - 1; chunk >= 0; chunk--) {
          strip.multiplyAdd(sum, sum, stride, sums.from(chunk, 0));
        }
      }
    };
  }

  /** Writes a column of limbs. It goes downwards, like the chunks, for the prefetcher. */
  private static void splitChunk(Grid column, long[] g, int from, int terms) {
    for (int e = terms - 1; e >= 0; e--) {
      long word = e < g.length - from ? g[from + e] : 0;
      TripleStrip.split(column.data, column.offset + e * LIMBS * SUMS, SUMS, word);
    }
  }
}
