package io.polyeval.matrix.product;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.ring.registry.Rings;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A few linear combinations of many fixed, long rows over Z/M. Thread-safe. */
public final class RowCombinations {
  /**
   * The rows are kept in strips of this many columns. So few combinations spend their time on
   * reading them, and a strip is one run of memory that then stays in the second-level cache.
   */
  static final int STRIP = 128;

  private final Supplier<MatrixRing> rings;
  private final List<MatrixPlanes> strips = new ArrayList<>();
  private final int rows;
  private final int columns;

  /** Asks {@code nextRow} for each row in turn; all have {@code columns} entries. */
  public RowCombinations(IntegersMod domain, int rows, int columns, Supplier<Elements> nextRow) {
    this.rows = rows;
    this.columns = columns;
    rings = Rings.kind(domain).matrices(rows);
    MatrixRing ring = rings.get();
    for (int left = 0; left < columns; left += STRIP) {
      strips.add(MatrixPlanes.allocate(ring.planes(), (long) rows * width(left)));
    }
    MatrixPlanes loaded = MatrixPlanes.allocate(ring.planes(), columns);
    for (int row = 0; row < rows; row++) {
      ring.load(nextRow.get(), loaded);
      for (int left = 0; left < columns; left += STRIP) {
        MatrixPlanes target = strips.get(left / STRIP).skip(row * width(left));
        target.copyFrom(loaded.skip(left), ring.planes(), width(left));
      }
    }
  }

  private int width(int left) {
    return Math.min(STRIP, columns - left);
  }

  /** Takes a weight for each row, for any number of combinations, and returns those in turn. */
  public Elements combine(Elements weights) {
    int count = weights.size() / rows;
    MatrixRing ring = rings.get();
    MatrixPlanes factors = ring.load(weights);
    MatrixPlanes sums = MatrixPlanes.allocate(ring.planes(), (long) count * columns);
    MatrixPlanes part = MatrixPlanes.allocate(ring.planes(), (long) count * width(0));
    for (int left = 0; left < columns; left += STRIP) {
      int width = width(left);
      ring.multiply(part, factors, strips.get(left / STRIP), new Shape(count, rows, width), false);
      for (int i = 0; i < count; i++) {
        sums.skip(i * columns + left).copyFrom(part.skip(i * width), ring.planes(), width);
      }
    }
    return ring.store(sums, count * columns);
  }
}
