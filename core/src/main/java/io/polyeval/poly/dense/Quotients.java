package io.polyeval.poly.dense;

import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import java.util.ArrayList;
import java.util.List;

/** The multiples of Γ that one long reduction removes: untrusted witnesses for its check. */
public final class Quotients {
  /** The coefficients in a piece. */
  public int step = 1;

  /** Entry i made the power z^(step (i + 1)) from the one before. Empty if nothing is folded. */
  public final List<Elements> ofPowers = new ArrayList<>();

  /** One for each group of pieces, from the top. A group has a piece for each power, or one. */
  public final List<Elements> ofGroups = new ArrayList<>();

  /** Returns g modulo Γ, and keeps the quotients. */
  public Batch folded(Divisor divisor, Elements g) {
    BatchRing ring = divisor.ring();
    step = divisor.step();
    return LongRemainders.folded(
        divisor, g, q -> ofPowers.add(ring.store(q)), q -> ofGroups.add(ring.store(q)));
  }
}
