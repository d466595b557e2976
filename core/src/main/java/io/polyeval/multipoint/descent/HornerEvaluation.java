package io.polyeval.multipoint.descent;

import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.DirectEvaluator;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.support.Counts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Horner's rule in x^k, with a point in each lane. The k terms of a step are summed before they are
 * reduced, so a coefficient costs one product in each plane.
 */
public final class HornerEvaluation {
  /** The largest k. The powers of a strip of points then still fit the second-level cache. */
  public static final int MAX_ORDER = 128;

  /** Points at a time. */
  public static final int STRIP = 256;

  /** Fewer points are padded to this many, the least that a sum of rows takes in vectors. */
  public static final int MIN_STRIP = 32;

  /** The powers take at most this many doubles, unless one row of them is larger. */
  private static final int POWER_DOUBLES = 1 << 18;

  /** Coefficients loaded at a time, a multiple of every order. */
  public static final int PIECE = 1 << 12;

  private HornerEvaluation() {}

  /** A power costs about as much as a step's reduction, so k is near the root of the length. */
  public static int order(long length) {
    return Math.min(MAX_ORDER, Counts.powerOfTwo((long) Math.sqrt((double) length)));
  }

  public static List<Elements> evaluate(
      ModularKind kind, List<Elements> polynomials, Elements points) {
    Optional<DirectEvaluator> direct = kind.directEvaluator();
    if (direct.isPresent()) {
      return polynomials.stream().map(g -> direct.get().values(g, points)).toList();
    }
    int length = polynomials.stream().mapToInt(Elements::size).max().orElse(0);
    BatchRing ring = kind.batches(1, MAX_ORDER + 1);
    int least = kind.degree() == 1 ? MIN_STRIP : 1;
    int columns = Math.min(STRIP, Math.max(least, Counts.powerOfTwo(points.size())));
    int affordable = Math.max(1, Integer.highestOneBit(POWER_DOUBLES / columns / ring.planes()));
    int order = Math.min(affordable, order(length));
    try (Scope outer = Scope.open()) {
      List<Batch> firstPieces = new ArrayList<>();
      List<Batch> values = new ArrayList<>();
      for (Elements g : polynomials) {
        firstPieces.add(piece(ring, g, 0));
        values.add(Batch.allocate(ring.planes(), 1, points.size()));
      }
      for (int from = 0; from < points.size(); from += columns) {
        int count = Math.min(columns, points.size() - from);
        try (Scope scope = Scope.open()) {
          Batch powers = powers(ring, ring.load(points, from, 1, columns), order);
          for (int i = 0; i < polynomials.size(); i++) {
            Batch sums = evaluate(ring, polynomials.get(i), firstPieces.get(i), powers);
            values.get(i).columns(from, from + count).set(sums.columns(0, count));
          }
        }
      }
      return values.stream().map(ring::store).toList();
    }
  }

  private static Batch piece(BatchRing ring, Elements g, int from) {
    return ring.load(g, from, Math.max(1, Math.min(PIECE, g.size() - from)), 1);
  }

  /** Returns rows 1, x, ..., x^order. */
  private static Batch powers(BatchRing ring, Batch points, int order) {
    Batch powers = Batch.allocate(ring.planes(), order + 1, points.columns());
    powers.rows(0, 1).set(ring.ones(points.columns()));
    powers.rows(1, 2).set(points);
    for (int i = 2; i <= order; i++) {
      try (Scope scope = Scope.open()) {
        powers.rows(i, i + 1).set(ring.multiply(powers.rows(i - 1, i), points));
      }
    }
    return powers;
  }

  private static Batch evaluate(BatchRing ring, Elements g, Batch firstPiece, Batch powers) {
    int order = powers.rows() - 1;
    try (Scope scope = Scope.open()) {
      Batch sum = Batch.zeros(ring.planes(), 1, powers.columns());
      for (int from = Math.max(0, g.size() - 1) / PIECE * PIECE; from >= 0; from -= PIECE) {
        Batch piece = from == 0 ? firstPiece : piece(ring, g, from);
        for (int row = (piece.rows() - 1) / order * order; row >= 0; row -= order) {
          Batch weights = piece.rows(row, Math.min(piece.rows(), row + order));
          sum = ring.hornerStep(sum, powers, weights);
          scope.retain(sum, piece);
        }
      }
      return scope.keep(sum);
    }
  }
}
