package io.polyeval.rows.check;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.plain.CheckRandom;
import io.polyeval.ring.plain.Component;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.Probe;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Random combinations of rows, in plain arithmetic. One of them hides an error with a chance of one
 * in the size of the ring's smallest field of residues, so a small ring takes several. Thread-safe.
 */
final class RowFolding {
  /** Up to this length a column is summed with one reduction; longer rows miss the cache so. */
  static final int MAX_SHORT_ROW = 64;

  /** The short rows in one sum: together they fit the first-level cache. */
  private static final int STRIP = 64;

  private final ModularKind kind;

  /** For each combination, a weight for each row. They are independent of any error. */
  private final long[][] weights;

  RowFolding(ModularKind kind, int mostRows) {
    this.kind = kind;
    double bits = kind.components().stream().mapToDouble(Component::fieldBits).min().orElseThrow();
    PlainRing ring = kind.plain();
    Random random = new CheckRandom(new SplittableRandom());
    weights = new long[(int) Math.ceil(Probe.BITS / bits)][mostRows * ring.width];
    for (long[] combination : weights) {
      for (int row = 0; row < mostRows; row++) {
        System.arraycopy(ring.random(random), 0, combination, row * ring.width, ring.width);
      }
    }
  }

  /** Returns the combinations of the rows, or the rows themselves if they are no more. */
  Elements fold(Elements rows, int length) {
    int count = rows.size() / length;
    if (count <= weights.length) {
      return rows;
    }
    PlainRing ring = kind.plain();
    long[] words = ((WordArray) rows).words();
    long[] sums = new long[weights.length * length * ring.width];
    if (length <= MAX_SHORT_ROW) {
      addColumns(ring, sums, words, count, length);
    } else {
      addRows(ring, sums, words, count, length);
    }
    return new WordArray(sums, ring.width);
  }

  private void addRows(PlainRing ring, long[] sums, long[] words, int count, int length) {
    for (int row = 0; row < count; row++) {
      for (int k = 0; k < weights.length; k++) {
        PlainRing.Run entries = PlainRing.Run.of(words, row * length);
        PlainRing.Run sum = PlainRing.Run.of(sums, k * length);
        ring.multiplyAdd(
            sums, k * length, entries, PlainRing.Run.same(weights[k], row), sum, length);
      }
    }
  }

  private void addColumns(PlainRing ring, long[] sums, long[] words, int count, int length) {
    int[] places = new int[STRIP];
    long[] parts = new long[sums.length];
    int size = weights.length * length;
    PlainRing.Run one = PlainRing.Run.same(ring.one(), 0);
    for (int first = 0; first < count; first += STRIP) {
      int taken = Math.min(STRIP, count - first);
      for (int column = 0; column < length; column++) {
        for (int row = 0; row < taken; row++) {
          places[row] = (first + row) * length + column;
        }
        for (int k = 0; k < weights.length; k++) {
          ring.dot(parts, k * length + column, weights[k], first, words, 0, places, taken);
        }
      }
      ring.multiplyAdd(sums, 0, PlainRing.Run.of(parts, 0), one, PlainRing.Run.of(sums, 0), size);
    }
  }
}
