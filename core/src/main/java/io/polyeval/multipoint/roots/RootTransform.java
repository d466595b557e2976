package io.polyeval.multipoint.roots;

import io.polyeval.ring.Elements;

/**
 * Takes rows of coefficients to their values on a {@link RootSet}, and back. Rows lie one after
 * another, constant first. Nothing is checked here: see {@link RootsCheck}. An instance is
 * thread-safe and keeps its tables, so use it again.
 */
public interface RootTransform {
  /** Returns the fastest transform on a set whose size fits an array. */
  static RootTransform of(RootSet set) {
    return RadixTwoTransform.exists(set) ? new RadixTwoTransform(set) : new GeometricTransform(set);
  }

  /** Returns a value at every point for each row of {@code length} coefficients, at least 1. */
  Elements forward(Elements rows, int length);

  /** Returns as many coefficients as there are points for each row of values. */
  Elements inverse(Elements rows);
}
