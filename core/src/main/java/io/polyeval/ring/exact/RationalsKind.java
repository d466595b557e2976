package io.polyeval.ring.exact;

import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.kind.Notation;
import io.polyeval.ring.kind.RingKind;

/** The kind of exact integers and fractions. */
public record RationalsKind(Rationals domain) implements RingKind {
  @Override
  public Family family() {
    return Family.EXACT;
  }

  @Override
  public Notation notation() {
    return Notation.FRACTIONS;
  }

  @Override
  public boolean holds(Elements elements) {
    return elements instanceof FractionArray;
  }
}
