package io.polyeval.multipoint.roots.panel;

import static io.polyeval.multipoint.roots.panel.PanelField.GROUP;

import io.polyeval.simd.Grid;
import java.util.function.IntUnaryOperator;

/**
 * Moves residues between words and panels, through a buffer in the first-level cache. Positions
 * count residues. Bit reversal and transposition happen on the way, and need no pass of their own.
 * An instance serves one thread.
 */
final class WordTile {
  /** With its doubles, a tile of so many residues of one word takes 12 KB. */
  private static final int RESIDUES = 512;

  /** The residues of consecutive groups. */
  final long[] words;

  /** Room for a double of each. */
  final double[] lows;

  final double[] highs;

  private final PanelField field;
  private final int width;
  private final int[] starts;

  /** Takes the most columns that a panel will have. */
  WordTile(PanelField field, int columns) {
    int size = Math.max(RESIDUES, columns);
    this.field = field;
    width = field.width;
    words = new long[size * width];
    lows = new double[size];
    highs = new double[size];
    starts = new int[size / GROUP];
  }

  /**
   * The rows of a panel that are moved, in the order of the words.
   *
   * @param reversedBits so many bits of a row's number are reversed in the panel, or none
   */
  record Rows(Grid panel, int count, int reversedBits) {
    int start(int row) {
      int place = reversedBits == 0 ? row : Integer.reverse(row) >>> -reversedBits;
      return panel.offset + place * panel.stride;
    }
  }

  /** Loads rows that are each consecutive, and lie {@code step} apart. */
  void loadRows(Rows rows, long[] source, int from, int step) {
    int columns = rows.panel.stride / field.limbs;
    for (int row = 0; row < rows.count; row += lows.length / columns) {
      int count = Math.min(lows.length / columns, rows.count - row);
      for (int i = 0; i < count; i++) {
        int at = (from + (row + i) * step) * width;
        System.arraycopy(source, at, words, i * columns * width, columns * width);
      }
      field.load(rows.panel.data, starts, this, wholeRows(rows, row, count));
    }
  }

  /** Undoes {@link #loadRows}. */
  void storeRows(long[] target, int to, int step, Rows rows) {
    int columns = rows.panel.stride / field.limbs;
    for (int row = 0; row < rows.count; row += lows.length / columns) {
      int count = Math.min(lows.length / columns, rows.count - row);
      field.store(this, rows.panel.data, starts, wholeRows(rows, row, count));
      for (int i = 0; i < count; i++) {
        int at = (to + (row + i) * step) * width;
        System.arraycopy(words, i * columns * width, target, at, columns * width);
      }
    }
  }

  private int wholeRows(Rows rows, int first, int count) {
    int groups = 0;
    int group = field.limbs * GROUP;
    for (int row = first; row < first + count; row++) {
      for (int at = rows.start(row), end = at + rows.panel.stride; at != end; at += group) {
        starts[groups++] = at;
      }
    }
    return groups;
  }

  /**
   * Loads the first columns, which are each consecutive from the position that {@code from} gives
   * on. The others get residues of no meaning.
   */
  void loadColumns(Rows rows, long[] source, IntUnaryOperator from, int columns) {
    for (int column = 0; column < rows.panel.stride / field.limbs; column += GROUP) {
      for (int row = 0; row < rows.count; row += starts.length) {
        int count = oneGroup(rows, row, column);
        for (int lane = 0; lane < Math.min(GROUP, columns - column); lane++) {
          scatter(lane, source, from.applyAsInt(column + lane) + row, count);
        }
        field.load(rows.panel.data, starts, this, count);
      }
    }
  }

  /** Undoes {@link #loadColumns}. */
  void storeColumns(long[] target, IntUnaryOperator to, int columns, Rows rows) {
    for (int column = 0; column < columns; column += GROUP) {
      for (int row = 0; row < rows.count; row += starts.length) {
        int count = oneGroup(rows, row, column);
        field.store(this, rows.panel.data, starts, count);
        for (int lane = 0; lane < Math.min(GROUP, columns - column); lane++) {
          gather(target, to.applyAsInt(column + lane) + row, lane, count);
        }
      }
    }
  }

  private int oneGroup(Rows rows, int first, int column) {
    int count = Math.min(starts.length, rows.count - first);
    for (int i = 0; i < count; i++) {
      starts[i] = rows.start(first + i) + column * field.limbs;
    }
    return count;
  }

  private void scatter(int lane, long[] source, int from, int count) {
    if (width == 1) {
      for (int i = 0; i < count; i++) {
        words[i * GROUP + lane] = source[from + i];
      }
      return;
    }
    for (int word = 0; word < width; word++) {
      for (int i = 0; i < count; i++) {
        words[(i * GROUP + lane) * width + word] = source[(from + i) * width + word];
      }
    }
  }

  private void gather(long[] target, int to, int lane, int count) {
    if (width == 1) {
      for (int i = 0; i < count; i++) {
        target[to + i] = words[i * GROUP + lane];
      }
      return;
    }
    for (int word = 0; word < width; word++) {
      for (int i = 0; i < count; i++) {
        target[(to + i) * width + word] = words[(i * GROUP + lane) * width + word];
      }
    }
  }
}
