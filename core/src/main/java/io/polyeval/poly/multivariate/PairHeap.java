package io.polyeval.poly.multivariate;

import io.polyeval.poly.moduli.MultiResidues;
import java.util.Arrays;

/**
 * Yields the products of terms a[row] b[column] in descending order, with one pending product for
 * each row (Johnson). Rows with equal monomials share a node (Monagan and Pearce).
 */
final class PairHeap {
  /** The end of a chain of rows. */
  static final int NONE = -1;

  private final Packing packing;

  /** For each row: its pending monomial and column, and the next row in its chain. */
  long[] keys;

  int[] columns;
  int[] next;

  /** The first row of each node, from 1, and the first word of its monomial. */
  private int[] heads;

  private long[] tops;
  private int size;

  PairHeap(Packing packing, int rows) {
    this.packing = packing;
    keys = new long[MultiResidues.entries((long) rows * packing.words())];
    columns = new int[rows];
    next = new int[rows];
    heads = new int[rows + 1];
    tops = new long[rows + 1];
  }

  void resize(int rows) {
    keys = Arrays.copyOf(keys, MultiResidues.entries((long) rows * packing.words()));
    columns = Arrays.copyOf(columns, rows);
    next = Arrays.copyOf(next, rows);
    heads = Arrays.copyOf(heads, rows + 1);
    tops = Arrays.copyOf(tops, rows + 1);
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Returns a row with the greatest monomial. */
  int top() {
    return heads[1];
  }

  private int compare(long top, int row, int node) {
    if (top != tops[node] || packing.words() == 1) {
      return Long.compare(top, tops[node]);
    }
    return packing.compare(keys, row, keys, heads[node]);
  }

  /** Makes a[row] b[column] the pending product of a row that has none. */
  void insert(long[] a, int row, long[] b, int column) {
    packing.multiply(keys, row, a, row, b, column);
    columns[row] = column;
    long top = keys[row * packing.words()];
    int place = size + 1;
    for (; place > 1; place /= 2) {
      int order = compare(top, row, place / 2);
      if (order == 0) {
        next[row] = heads[place / 2];
        heads[place / 2] = row;
        return;
      } else if (order < 0) {
        break;
      }
    }
    for (int node = ++size; node > place; node /= 2) {
      move(node, node / 2);
    }
    next[row] = NONE;
    heads[place] = row;
    tops[place] = top;
  }

  /** Removes the greatest node, and returns the first row of its chain. */
  int pop() {
    int first = heads[1];
    int last = size--;
    int hole = 1;
    for (int child = 2; child <= size; child *= 2) {
      child += compare(tops[child + 1], heads[child + 1], child) > 0 && child < size ? 1 : 0;
      move(hole, child);
      hole = child;
    }
    while (hole > 1 && compare(tops[last], heads[last], hole / 2) > 0) {
      move(hole, hole / 2);
      hole /= 2;
    }
    move(hole, last);
    return first;
  }

  private void move(int to, int from) {
    heads[to] = heads[from];
    tops[to] = tops[from];
  }
}
