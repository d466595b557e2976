package io.polyeval.matrix.product;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.ring.modular.WordTable;
import io.polyeval.ring.registry.Rings;
import io.polyeval.simd.matrix.MatrixProduct;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * A few linear combinations of many fixed, long rows over Z/M. It takes a weight for each row, for
 * any number of combinations, and returns those in turn. Thread-safe.
 */
public final class RowCombinations implements UnaryOperator<WordArray> {
  /** Rows are packed in strips of this many columns, so that only one is ever held twice. */
  public static final int STRIP = 1024;

  private final Supplier<MatrixRing> rings;
  private final List<MatrixPlanes> strips = new ArrayList<>();
  private final int rows;
  private final int columns;

  /** Asks {@code nextRow} for each row in turn; all have {@code columns} entries. */
  public static UnaryOperator<WordArray> of(
      IntegersMod domain, int rows, int columns, Supplier<WordArray> nextRow) {
    return WordTable.suits(domain)
        ? new WordTable(domain, rows, columns, nextRow)::multiply
        : new RowCombinations(domain, rows, columns, nextRow);
  }

  /** Returns the fewest combinations that fill whole tiles of the product. */
  public static int fewest(IntegersMod domain) {
    int rows = WordTable.suits(domain) ? WordTable.limbs(domain) : 1;
    int count = 1;
    while (MatrixProduct.wholeTiles(count * rows) > count * rows) {
      count++;
    }
    return count;
  }

  private RowCombinations(IntegersMod domain, int rows, int columns, Supplier<WordArray> nextRow) {
    this.rows = rows;
    this.columns = columns;
    rings = Rings.kind(domain).matrices(rows);
    MatrixRing ring = rings.get();
    for (int left = 0; left < columns; left += STRIP) {
      strips.add(MatrixPlanes.allocate(ring.planes(), (long) rows * width(left)));
    }
    for (int row = 0; row < rows; row++) {
      WordArray entries = nextRow.get();
      for (int left = 0; left < columns; left += STRIP) {
        ring.load(entries, left, width(left), strips.get(left / STRIP).skip(row * width(left)));
      }
    }
    for (int i = 0; i < strips.size(); i++) {
      strips.set(i, strips.get(i).packed(ring.operandPlanes(), rows, width(i * STRIP)));
    }
  }

  private int width(int left) {
    return Math.min(STRIP, columns - left);
  }

  @Override
  public WordArray apply(WordArray weights) {
    int count = weights.size() / rows;
    MatrixRing ring = rings.get();
    MatrixPlanes factors = ring.load(weights);
    WordArray sums = weights.slice(0, 0).slice(0, count * columns);
    MatrixPlanes part = MatrixPlanes.allocate(ring.planes(), (long) count * width(0));
    for (int left = 0; left < columns; left += STRIP) {
      int width = width(left);
      ring.multiply(part, factors, strips.get(left / STRIP), new Shape(count, rows, width), false);
      int joined = width == columns ? count : 1;
      for (int i = 0; i < count; i += joined) {
        ring.store(part.skip(i * width), joined * width, sums, i * columns + left);
      }
    }
    return sums;
  }
}
