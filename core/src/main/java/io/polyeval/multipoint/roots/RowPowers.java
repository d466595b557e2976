package io.polyeval.multipoint.roots;

import io.polyeval.multipoint.progression.Sequences;
import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.ModularKind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Multiplies the entries of rows by powers, as on either side of a transform. */
public final class RowPowers {
  /** Elements that are folded at a time, to stay in the caches. */
  private static final int PIECE = 1 << 12;

  private RowPowers() {}

  /**
   * Returns the rows modulo z^N - shift^N, which is zero on the set, if they are longer than N.
   * That divides z^M - shift^M for M = 2^k N, so each step folds the upper half onto the lower.
   */
  static Elements fold(RootSet set, Elements rows, int length) {
    if (length <= set.size()) {
      return rows;
    }
    int half = (int) (set.size() * Long.highestOneBit((length - 1) / set.size()));
    int count = rows.size() / length * half;
    BatchRing ring = set.kind().batches(1);
    List<Elements> pieces = new ArrayList<>();
    try (Scope scope = Scope.open()) {
      Batch factor = new Sequences(ring).power(ring.load(set.shift(), 0, 1, 1), half);
      for (int done = 0; done < count; done += PIECE) {
        int from = done;
        int run = Math.min(PIECE, count - done);
        IntUnaryOperator lower = i -> (from + i) / half * length + (from + i) % half;
        Elements low = rows.gather(run, lower);
        Elements high =
            rows.gather(
                run, i -> (from + i) % half < length - half ? lower.applyAsInt(i) + half : -1);
        Batch scaled = ring.multiply(ring.load(high, 0, 1, run), factor);
        pieces.add(ring.store(ring.add(ring.load(low, 0, 1, run), scaled)));
        scope.retain(factor);
      }
    }
    return fold(set, set.kind().join(pieces), half);
  }

  /**
   * Returns the rows with entry k of each multiplied by first ratio^k. Of the firsts and of the
   * ratios there is either one for each row, or one for all.
   */
  public static Elements scale(
      ModularKind kind, Elements rows, int length, Elements firsts, Elements ratios) {
    BatchRing ring = kind.batches(1);
    Sequences sequences = new Sequences(ring);
    List<Elements> scaled = new ArrayList<>();
    for (int row = 0; row < rows.size() / length; row++) {
      try (Scope scope = Scope.open()) {
        Batch first = ring.load(firsts, row % firsts.size(), 1, 1);
        Batch powers =
            sequences.geometric(first, ring.load(ratios, row % ratios.size(), 1, 1), length);
        scaled.add(ring.store(ring.multiply(ring.load(rows, row * length, length, 1), powers)));
      }
    }
    return kind.join(scaled);
  }
}
