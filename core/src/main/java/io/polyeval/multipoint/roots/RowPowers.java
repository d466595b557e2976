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
final class RowPowers {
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

  /** Returns the rows with entry k of each multiplied by first ratio^k. */
  static Elements scale(
      ModularKind kind, Elements rows, int length, Elements first, Elements ratio) {
    BatchRing ring = kind.batches(1);
    List<Elements> scaled = new ArrayList<>();
    try (Scope scope = Scope.open()) {
      Batch powers =
          new Sequences(ring)
              .geometric(ring.load(first, 0, 1, 1), ring.load(ratio, 0, 1, 1), length);
      for (int from = 0; from < rows.size(); from += length) {
        scaled.add(ring.store(ring.multiply(ring.load(rows, from, length, 1), powers)));
        scope.retain(powers);
      }
    }
    return kind.join(scaled);
  }
}
