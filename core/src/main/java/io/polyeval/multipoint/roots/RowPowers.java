package io.polyeval.multipoint.roots;

import io.polyeval.multipoint.progression.Sequences;
import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.ModularKind;
import java.util.ArrayList;
import java.util.List;

/** Scales rows by geometric progressions, as between the two halves of a long transform. */
public final class RowPowers {
  private RowPowers() {}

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
