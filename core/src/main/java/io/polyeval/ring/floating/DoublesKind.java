package io.polyeval.ring.floating;

import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.Notation;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.matrix.MatrixRing;
import java.util.function.Supplier;

/** The kind of IEEE doubles. */
public record DoublesKind(Doubles domain) implements RingKind {
  @Override
  public Family family() {
    return Family.FLOATING;
  }

  @Override
  public Notation notation() {
    return Notation.DECIMALS;
  }

  @Override
  public boolean holds(Elements elements) {
    return elements instanceof DoubleArray;
  }

  @Override
  public Supplier<MatrixRing> matrices(long terms) {
    return DoubleMatrices::new;
  }
}
