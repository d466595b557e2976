package io.polyeval.spectral.vectors;

import io.polyeval.matrix.horner.HornerSetup;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.spectral.field.Echelon;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects vectors u until u, Au, A^2 u, ... of them all span a subspace of known dimension. */
final class KrylovSpan {
  private final HornerSetup step;
  private final int dimension;
  private final int longest;
  private final List<WordArray> generators = new ArrayList<>();
  private final List<WordArray> basis = new ArrayList<>();

  /** Null where any one vector but zero spans the subspace, so that no basis is formed. */
  private final @Nullable Echelon echelon;

  /**
   * Starts from nothing.
   *
   * @param longest the degree of a polynomial that annihilates the subspace
   * @param simple whether that polynomial is irreducible
   */
  KrylovSpan(HornerSetup step, PlainRing field, int dimension, int longest, boolean simple) {
    this.step = step;
    this.dimension = dimension;
    this.longest = longest;
    echelon =
        simple && dimension == longest ? null : new Echelon(field, step.matrix.size(), dimension);
  }

  /** Keeps a vector of the subspace if it adds to the span, and tells whether it does. */
  boolean offer(WordArray vector) {
    if (isFull() || vector.trimmed().size() == 0) {
      return false;
    }
    int before = basis.size();
    WordArray next = vector;
    while (echelon != null && echelon.add(next.words())) {
      basis.add(next);
      if (isFull() || basis.size() == before + longest) {
        break;
      }
      next = (WordArray) step.apply(next);
    }
    return (echelon == null || basis.size() > before) && generators.add(vector);
  }

  boolean isFull() {
    return echelon == null ? !generators.isEmpty() : basis.size() == dimension;
  }

  /** Returns the vectors that were kept. */
  List<WordArray> generators() {
    return generators;
  }

  /** Returns a basis of the span, unless the subspace is simple. */
  List<WordArray> basis() {
    return basis;
  }
}
