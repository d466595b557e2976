package io.polyeval.rows.check;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.plain.CheckRandom;
import io.polyeval.ring.plain.Component;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import io.polyeval.ring.plain.Probe;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Random combinations of rows, in plain arithmetic. One of them hides an error with a chance of one
 * in the size of the ring's smallest field of residues, so a small ring takes several. Thread-safe.
 */
final class RowFolding {
  /** The rows of a tile, whose terms share one reduction. */
  private static final int TILE_ROWS = 64;

  /** A tile of words fits the first-level cache; read in place, its rows could share its sets. */
  private static final int TILE_COLUMNS = 40;

  private final ModularKind kind;

  /** For each combination, a weight for each row. They are independent of any error. */
  private final long[][] weights;

  private final @Nullable ByteFolding ofBytes;

  /** Where the entries of a tile lie, column after column. */
  private final int[] places = new int[TILE_COLUMNS * TILE_ROWS];

  RowFolding(ModularKind kind, int mostRows) {
    this.kind = kind;
    Arrays.setAll(places, i -> i % TILE_ROWS * TILE_COLUMNS + i / TILE_ROWS);
    double bits = kind.components().stream().mapToDouble(Component::fieldBits).min().orElseThrow();
    PlainRing ring = kind.plain();
    Random random = new CheckRandom(new SplittableRandom());
    weights = new long[(int) Math.ceil(Probe.BITS / bits)][mostRows * ring.width];
    for (long[] combination : weights) {
      for (int row = 0; row < mostRows; row++) {
        System.arraycopy(ring.random(random), 0, combination, row * ring.width, ring.width);
      }
    }
    ofBytes = ByteFolding.serves(kind, weights.length) ? new ByteFolding(weights) : null;
  }

  /** Returns the combinations of the rows, or the rows themselves if they are no more. */
  Elements fold(Elements rows, int length) {
    int count = rows.size() / length;
    if (count <= weights.length) {
      return rows;
    }
    Optional<byte[]> bytes = ((WordArray) rows).asBytes();
    if (ofBytes != null && bytes.isPresent() && count >= ByteFolding.MIN_ROWS) {
      return ofBytes.fold(kind.plain(), bytes.get(), length);
    }
    PlainRing ring = kind.plain();
    int width = ring.width;
    long[] words = ((WordArray) rows).words();
    long[] sums = new long[weights.length * length * width];
    long[] tile = new long[Math.min(count, TILE_ROWS) * TILE_COLUMNS * width];
    long[] part = new long[TILE_COLUMNS * width];
    Run one = Run.same(ring.one(), 0);
    for (int top = 0; top < count; top += TILE_ROWS) {
      int high = Math.min(TILE_ROWS, count - top);
      for (int left = 0; left < length; left += TILE_COLUMNS) {
        int wide = Math.min(TILE_COLUMNS, length - left);
        for (int row = 0; row < high; row++) {
          int from = (top + row) * length + left;
          System.arraycopy(words, from * width, tile, row * TILE_COLUMNS * width, wide * width);
        }
        for (int k = 0; k < weights.length; k++) {
          for (int column = 0; column < wide; column++) {
            ring.dot(part, column, weights[k], top, tile, column * TILE_ROWS, places, high);
          }
          int to = k * length + left;
          ring.multiplyAdd(sums, to, Run.of(part, 0), one, Run.of(sums, to), wide);
        }
      }
    }
    return new WordArray(sums, width);
  }
}
