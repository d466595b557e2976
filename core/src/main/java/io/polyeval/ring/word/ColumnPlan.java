package io.polyeval.ring.word;

import static io.polyeval.simd.limbs.ColumnKernels.GROUP;

import io.polyeval.simd.limbs.ColumnKernels;
import io.polyeval.support.Counts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * How {@link ColumnSums} runs.
 *
 * @param depth the rows whose products a double sums
 * @param rows those of a block, whose sums are reduced
 * @param points those that share a pass over the polynomial
 */
record ColumnPlan(WordCut cut, int depth, int rows, int points) {
  static final int COLUMNS = ColumnKernels.get().columns();

  /** More points than this share next to nothing more, and their weights leave the caches. */
  static final int MAX_POINTS = 24;

  /** With {@link #MIN_DEPTH}, a block's sums stay below 2^60, and below 2^59 when centred. */
  static final int MAX_ROWS = 1024;

  private static final int MIN_DEPTH = 16;

  private static final int MAX_DEPTH = Math.min(ColumnKernels.MAX_DEPTH, WordPiece.SIZE / COLUMNS);

  /** So many of those sums and a residue add up to less than 2^64. */
  private static final int MAX_PRODUCTS = 8;

  /** Nanoseconds for the product of a limb with a digit. */
  private static final double PRODUCT_NANOS = 0.045;

  /** Carrying a sum costs as much as this many of its products. */
  private static final int CARRY_PRODUCTS = 8;

  /** Nanoseconds for a scalar reduction, and to pass a digit or a sum between word and double. */
  private static final double REDUCTION_NANOS = 10;

  private static final double MOVE_NANOS = 2.5;

  /** Nanoseconds to set up a call. */
  private static final double CALL_NANOS = 1000;

  /** By the bits of the modulus, since a planner asks for dozens of estimates. */
  private static final Map<Integer, List<ColumnPlan>> WAYS = new ConcurrentHashMap<>();

  /** Returns the cheapest plan for a modulus of up to 64 bits. */
  static ColumnPlan cheapest(int bits, long length, long points) {
    long some = Math.max(1, points);
    int shared = (int) Counts.ceilDiv(some, Counts.ceilDiv(some, MAX_POINTS));
    long allRows = Counts.ceilDiv(Math.max(1, length), COLUMNS);
    int rows = (int) Counts.ceilDiv(allRows, Counts.ceilDiv(allRows, mostRows(length)));
    ColumnPlan best = null;
    double least = Double.POSITIVE_INFINITY;
    for (ColumnPlan way : WAYS.computeIfAbsent(bits, ColumnPlan::ways)) {
      ColumnPlan plan = new ColumnPlan(way.cut, way.depth, rows, shared);
      double nanos = plan.nanos(length, some);
      if (nanos < least) {
        best = plan;
        least = nanos;
      }
    }
    return Objects.requireNonNull(best);
  }

  /** Returns the cuts that are exact, with their depths; past the greatest, digits gain nothing. */
  static List<ColumnPlan> ways(int bits) {
    List<ColumnPlan> ways = new ArrayList<>();
    for (int planes = 1; planes <= WordCut.MAX_PLANES; planes++) {
      int depth = 0;
      for (int digits = 1; planes * digits <= MAX_PRODUCTS && depth < MAX_DEPTH; digits++) {
        WordCut cut = new WordCut(bits, planes, digits);
        depth = (int) Math.min(cut.exactTerms(), MAX_DEPTH);
        if (depth >= MIN_DEPTH) {
          ways.add(new ColumnPlan(cut, depth, MAX_ROWS, 1));
        }
      }
    }
    return List.copyOf(ways);
  }

  /** A row's weight costs about as much as a column's reduction, so they are to be as many. */
  private static long mostRows(long length) {
    return Math.min(MAX_ROWS, 1 + (long) Math.sqrt((double) length));
  }

  /** Bounds the weights, sums and limbs of any plan, with an eighth for the rounding of buffers. */
  static long bytes(long length) {
    long row = Counts.ceilDiv(mostRows(length), MIN_DEPTH) * ColumnKernels.MAX_DEPTH + 3L * COLUMNS;
    return (Double.BYTES + 1) * (MAX_PRODUCTS * MAX_POINTS * row + 7L * WordPiece.PLANE);
  }

  /** Returns the rows of sums in a plane. */
  int sums() {
    return Counts.ceilDiv(points * cut.digits(), GROUP) * GROUP;
  }

  double nanos(long length, long allPoints) {
    double products = sums() * (1 + (double) CARRY_PRODUCTS / depth);
    double term = WordPiece.nanos(cut) + PRODUCT_NANOS * cut.planes() * products;
    double scalar = REDUCTION_NANOS + MOVE_NANOS * cut.planes() * cut.digits();
    double pass = term * length + points * scalar * (rows + (double) length / rows + 2 * COLUMNS);
    return CALL_NANOS + Counts.ceilDiv(allPoints, points) * pass;
  }
}
