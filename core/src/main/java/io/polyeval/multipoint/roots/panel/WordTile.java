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

  /** Room for four doubles of each. */
  final double[] lows;

  final double[] highs;
  final double[] quotients;
  final double[] carries;

  private final PanelField field;
  private final int width;
  private final int[] starts;

  /** Where the groups of a tile lie from its first, which is the same for all aligned tiles. */
  private final int[] pattern;

  /** Takes the most columns that a panel will have. */
  WordTile(PanelField field, int columns) {
    int size = Math.max(RESIDUES, columns);
    this.field = field;
    width = field.width;
    words = new long[size * width];
    lows = new double[size];
    highs = new double[size];
    quotients = new double[size];
    carries = new double[size];
    pattern = new int[size / GROUP];
    starts = new int[size / GROUP];
  }

  /**
   * The rows of a panel that are moved, in the order of the words.
   *
   * @param reversedBits so many bits of a row's number are reversed in the panel, or none
   */
  record Rows(Grid panel, int count, int reversedBits) {
    int distance(int row) {
      int place = reversedBits == 0 ? row : Integer.reverse(row) >>> -reversedBits;
      return place * panel.stride;
    }
  }

  /** Loads rows that are each consecutive, and lie {@code step} apart. */
  void loadRows(Rows rows, long[] source, int from, int step) {
    int columns = rows.panel.stride / field.limbs;
    int height = layOut(rows, columns);
    for (int row = 0; row < rows.count; row += height) {
      int count = Math.min(height, rows.count - row);
      int runs = step == columns ? 1 : count;
      int run = count / runs * columns * width;
      for (int i = 0; i < runs; i++) {
        System.arraycopy(source, (from + (row + i) * step) * width, words, i * run, run);
      }
      field.load(rows.panel.data, startsAt(rows, row, 0), this, count * columns / GROUP);
    }
  }

  /** Undoes {@link #loadRows}. */
  void storeRows(long[] target, int to, int step, Rows rows) {
    int columns = rows.panel.stride / field.limbs;
    int height = layOut(rows, columns);
    for (int row = 0; row < rows.count; row += height) {
      int count = Math.min(height, rows.count - row);
      field.store(this, rows.panel.data, startsAt(rows, row, 0), count * columns / GROUP);
      int runs = step == columns ? 1 : count;
      int run = count / runs * columns * width;
      for (int i = 0; i < runs; i++) {
        System.arraycopy(words, i * run, target, (to + (row + i) * step) * width, run);
      }
    }
  }

  /**
   * Loads the first columns, which are each consecutive from the position that {@code from} gives
   * on. The others get residues of no meaning.
   */
  void loadColumns(Rows rows, long[] source, IntUnaryOperator from, int columns) {
    int height = layOut(rows, GROUP);
    for (int column = 0; column < rows.panel.stride / field.limbs; column += GROUP) {
      for (int row = 0; row < rows.count; row += height) {
        int count = Math.min(height, rows.count - row);
        for (int lane = 0; lane < Math.min(GROUP, columns - column); lane++) {
          scatter(lane, source, from.applyAsInt(column + lane) + row, count);
        }
        field.load(rows.panel.data, startsAt(rows, row, column), this, count);
      }
    }
  }

  /** Undoes {@link #loadColumns}. */
  void storeColumns(long[] target, IntUnaryOperator to, int columns, Rows rows) {
    int height = layOut(rows, GROUP);
    for (int column = 0; column < columns; column += GROUP) {
      for (int row = 0; row < rows.count; row += height) {
        int count = Math.min(height, rows.count - row);
        field.store(this, rows.panel.data, startsAt(rows, row, column), count);
        for (int lane = 0; lane < Math.min(GROUP, columns - column); lane++) {
          gather(target, to.applyAsInt(column + lane) + row, lane, count);
        }
      }
    }
  }

  /** Sets the pattern of tiles of so many columns, and returns their rows. */
  private int layOut(Rows rows, int columns) {
    int groups = columns / GROUP;
    int height = Math.min(pattern.length / groups, rows.count);
    for (int row = 0; row < height; row++) {
      for (int group = 0; group < groups; group++) {
        pattern[row * groups + group] = rows.distance(row) + group * GROUP * field.limbs;
      }
    }
    return height;
  }

  private int[] startsAt(Rows rows, int row, int column) {
    int first = rows.panel.offset + rows.distance(row) + column * field.limbs;
    for (int i = 0; i < starts.length; i++) {
      starts[i] = first + pattern[i];
    }
    return starts;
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
