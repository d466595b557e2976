package io.polyeval.poly.dense;

import io.polyeval.ring.NotInvertibleException;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.ModularKind;
import java.util.OptionalInt;

/** Inverses of elements of modular domains, which need not be fields. */
public final class Units {
  private Units() {}

  /** Inverts a row of a power of two of elements with one inversion (Montgomery's trick). */
  public static Batch inverses(ModularKind kind, BatchRing ring, Batch row) {
    if (row.columns() == 1) {
      return ring.load(kind.inverse(ring.store(row)), 0, 1, 1);
    }
    int half = row.columns() / 2;
    try (Scope scope = Scope.open()) {
      Batch pairs =
          inverses(kind, ring, ring.multiply(row.columns(0, half), row.columns(half, 2 * half)));
      Batch first = ring.multiply(pairs, row.columns(half, 2 * half));
      Batch second = ring.multiply(pairs, row.columns(0, half));
      return scope.keep(first.followedBy(second).reshaped(1, 2 * half));
    }
  }

  /** Returns the first column without an inverse, in a row of a power of two of elements. */
  public static OptionalInt firstNonUnit(ModularKind kind, BatchRing ring, Batch row) {
    if (allUnits(kind, ring, row)) {
      return OptionalInt.empty();
    }
    int first = 0;
    for (int half = row.columns() / 2; half > 0; half /= 2) {
      first += allUnits(kind, ring, row.columns(first, first + half)) ? half : 0;
    }
    return OptionalInt.of(first);
  }

  private static boolean allUnits(ModularKind kind, BatchRing ring, Batch row) {
    try (Scope scope = Scope.open()) {
      inverses(kind, ring, row);
      return true;
    } catch (NotInvertibleException e) {
      return false;
    }
  }
}
