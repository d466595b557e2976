package io.polyeval.multipoint.progression;

import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.ModularKind;
import java.util.List;

/** Evaluates at a progression by products with one fixed factor, and no tree. */
public interface Shortcut {
  /** Up to this share of the polynomial's length, new points are cheaper on a tree. */
  int FEW = 64;

  /** Tells whether the ring has the inverses that transforms of this size need. */
  static boolean exists(ModularKind kind, PointRule rule, int size) {
    return rule instanceof PointRule.Geometric geometric
        ? ChirpTransform.exists(kind, geometric)
        : rule instanceof PointRule.Range && ValueShift.exists(kind.base(), size);
  }

  /** Prepares one that exists, for polynomials of at most this length. */
  static Shortcut of(
      ModularKind kind, PointRule rule, List<Elements> polynomials, int length, int size) {
    return rule instanceof PointRule.Geometric geometric
        ? new ChirpTransform(kind, geometric, polynomials, length, size)
        : new ValueShift(kind, length, size);
  }

  /** Returns how many values of a call come from a tree: all of g's length for a range. */
  static int seeds(PointRule rule, int length) {
    return rule instanceof PointRule.Range ? length : 0;
  }

  /** Returns each polynomial's values at {@code count} points from an index on, given its seeds. */
  List<Elements> evaluate(List<Elements> seeds, long from, int count);
}
