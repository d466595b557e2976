package io.polyeval.rows.problem;

import io.polyeval.multipoint.Progression;
import io.polyeval.multipoint.RootsOfUnity;
import io.polyeval.ring.Elements;
import java.io.Serializable;
import java.util.Optional;

/** The points that all rows share. Thread-safe. */
public interface RowPoints extends Serializable {
  /** Returns the number of points. */
  int size();

  /** Returns the points, in order. */
  Elements list();

  /** Returns the rule of the points, if they are the first of a range or a geometric sequence. */
  default Optional<Progression> progression() {
    return Optional.empty();
  }

  /** Returns the points if they are roots of unity, or a coset of them. */
  default Optional<RootsOfUnity> roots() {
    return Optional.empty();
  }

  /** Throws {@link SampleClash} for two points whose difference has no inverse, or is zero. */
  void requireDistinct();

  /** Returns the 1/Γ'(x_i) of Lagrange's formula in a finite ring, where Γ is Π (z - x_i). */
  Elements weights();

  /**
   * Checks values at these points, in a finite ring.
   *
   * @param coefficients rows of {@code length} coefficients
   * @param values as many rows of values
   * @throws CheckFailedException if a value is not that of its polynomial
   */
  void verify(Elements coefficients, int length, Elements values);
}
