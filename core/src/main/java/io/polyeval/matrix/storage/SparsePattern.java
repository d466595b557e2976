package io.polyeval.matrix.storage;

import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.registry.Rings;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Where a sparse matrix has entries: those of row i are {@code starts[i]..starts[i + 1] - 1}. */
public final class SparsePattern implements Serializable {
  private static final long serialVersionUID = 1;

  public final int[] starts;
  public final int[] columns;

  /** A pattern with its entries. */
  record Filled(SparsePattern pattern, Elements entries) {}

  private SparsePattern(int[] starts, int[] columns) {
    this.starts = starts;
    this.columns = columns;
  }

  /** Sorts the entries by row and column, and adds up those in one place. */
  static Filled compress(Domain domain, int size, int[] rows, int[] columns, Elements entries) {
    int[] starts = new int[size + 1];
    long[] keys = sortedKeys(size, rows, columns, starts);
    int[] kept = new int[keys.length];
    int[] source = new int[keys.length];
    List<Elements> sums = new ArrayList<>();
    int count = 0;
    for (int row = 0, from = 0; row < size; row++) {
      int end = starts[row];
      starts[row] = count;
      while (from < end) {
        int to = from + 1;
        while (to < end && keys[to] >> Integer.SIZE == keys[from] >> Integer.SIZE) {
          to++;
        }
        kept[count] = (int) (keys[from] >> Integer.SIZE);
        source[count++] = to == from + 1 ? (int) keys[from] : keys.length + sums.size();
        if (to > from + 1) {
          sums.add(sum(domain, entries, Arrays.stream(keys, from, to).mapToInt(key -> (int) key)));
        }
        from = to;
      }
    }
    starts[size] = count;
    Elements all = sums.isEmpty() ? entries : entries.concat(sums);
    return new Filled(
        new SparsePattern(starts, Arrays.copyOf(kept, count)), all.gather(count, i -> source[i]));
  }

  /** Returns (column, index) pairs in order, and leaves in {@code ends} where each row ends. */
  private static long[] sortedKeys(int size, int[] rows, int[] columns, int[] ends) {
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] < 0 || rows[i] >= size || columns[i] < 0 || columns[i] >= size) {
        throw new IllegalArgumentException(
            "the place (" + rows[i] + ", " + columns[i] + ") is outside a matrix of size " + size);
      }
      ends[rows[i] + 1]++;
    }
    for (int row = 0; row < size; row++) {
      ends[row + 1] += ends[row];
    }
    long[] keys = new long[rows.length];
    for (int i = 0; i < rows.length; i++) {
      keys[ends[rows[i]]++] = (long) columns[i] << Integer.SIZE | i;
    }
    for (int row = 0; row < size; row++) {
      Arrays.sort(keys, row == 0 ? 0 : ends[row - 1], ends[row]);
    }
    return keys;
  }

  private static Elements sum(Domain domain, Elements entries, IntStream indices) {
    if (entries instanceof DoubleArray doubles) {
      return new DoubleArray(indices.mapToDouble(i -> doubles.values()[i]).sum());
    }
    if (entries instanceof FractionArray exact) {
      return domain
          .builder()
          .add(indices.mapToObj(exact::get).reduce(Fraction.ZERO, Fraction::add))
          .build();
    }
    int[] terms = indices.toArray();
    return Rings.modular(domain).sum(entries.gather(terms.length, i -> terms[i]));
  }

  /** Returns the greatest distance of an entry from the diagonal. */
  public int bandwidth() {
    int width = 0;
    for (int row = 0; row + 1 < starts.length; row++) {
      if (starts[row] < starts[row + 1]) {
        int below = row - columns[starts[row]];
        width = Math.max(width, Math.max(below, columns[starts[row + 1] - 1] - row));
      }
    }
    return width;
  }

  /** Returns the row of each entry. */
  public int[] rows() {
    int[] rows = new int[columns.length];
    for (int row = 0; row + 1 < starts.length; row++) {
      Arrays.fill(rows, starts[row], starts[row + 1], row);
    }
    return rows;
  }
}
