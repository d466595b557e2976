package io.polyeval.matrix.check;

import io.polyeval.matrix.storage.SparsePattern;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.plain.Component;
import io.polyeval.ring.plain.RowPack;
import org.jspecify.annotations.Nullable;

/** A matrix modulo one prime power, by which packs of rows are multiplied in plain arithmetic. */
public final class PlainMatrix {
  private final RowPack arithmetic;
  private final long[] entries;
  private final @Nullable SparsePattern pattern;
  private final int size;

  public PlainMatrix(StoredMatrix matrix, Component component) {
    // A dense matrix keeps its columns together, and so does the transpose of a sparse one.
    StoredMatrix byColumns = matrix.isSparse() ? matrix.transposed() : matrix;
    arithmetic = RowPack.of(component);
    entries = component.load(byColumns.entries());
    pattern = byColumns.pattern();
    size = matrix.size();
  }

  /** Returns rA for the rows r of each pack. A column is fetched from memory once for all. */
  public long[][] timesRows(long[][] packs) {
    long[][] products = new long[packs.length][packs[0].length];
    for (int j = 0; j < size; j++) {
      for (int p = 0; p < packs.length; p++) {
        if (pattern == null) {
          arithmetic.dot(products[p], j, entries, j * size, packs[p], 0, null, size);
        } else {
          int from = pattern.starts[j];
          int count = pattern.starts[j + 1] - from;
          arithmetic.dot(products[p], j, entries, from, packs[p], from, pattern.columns, count);
        }
      }
    }
    return products;
  }
}
