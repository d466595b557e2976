package io.polyeval.rows.check;

import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.plain.PlainRing;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * The combinations of a {@link RowFolding} in GF(2^8), with one addition for each entry. In each
 * column, the weights of the rows that hold the same byte are added first, and all of a row's
 * weights share a word. Thread-safe.
 */
final class ByteFolding {
  /** With fewer rows, the 256 products for each column and combination would cost more. */
  static final int MIN_ROWS = 512;

  private static final int VALUES = 1 << Byte.SIZE;

  /** The sums of so many columns fill the first-level cache. */
  private static final int COLUMNS = 16;

  private final int combinations;

  /** For each row, its weight in combination k in byte k. */
  private final long[] weights;

  ByteFolding(long[][] given) {
    combinations = given.length;
    weights = new long[given[0].length];
    for (int k = 0; k < combinations; k++) {
      for (int row = 0; row < weights.length; row++) {
        weights[row] |= given[k][row] << (Byte.SIZE * k);
      }
    }
  }

  static boolean serves(ModularKind kind, int combinations) {
    return combinations <= Long.BYTES
        && kind.notation()
            .field()
            .filter(f -> f.order().equals(BigInteger.valueOf(VALUES)))
            .isPresent();
  }

  WordArray fold(PlainRing ring, byte[] rows, int length) {
    long[] folded = new long[combinations * length];
    long[] sums = new long[COLUMNS * VALUES];
    long[] values = new long[VALUES];
    long[] own = new long[VALUES];
    Arrays.setAll(values, value -> value);
    for (int left = 0; left < length; left += COLUMNS) {
      int wide = Math.min(COLUMNS, length - left);
      Arrays.fill(sums, 0);
      for (int top = 0; top < rows.length / length; top += MIN_ROWS) {
        int end = Math.min(rows.length / length, top + MIN_ROWS);
        for (int column = 0; column < wide; column++) {
          addColumn(sums, column * VALUES, rows, left + column, length, top, end);
        }
      }
      for (int at = 0; at < wide * combinations; at++) {
        int column = at / combinations;
        int k = at % combinations;
        for (int value = 0; value < VALUES; value++) {
          own[value] = sums[column * VALUES + value] >>> (Byte.SIZE * k) & 0xFF;
        }
        ring.dot(folded, k * length + left + column, values, 0, own, 0, VALUES);
      }
    }
    return new WordArray(folded, 1);
  }

  private void addColumn(
      long[] sums, int to, byte[] rows, int column, int length, int top, int end) {
    for (int row = top; row < end; row++) {
      sums[to + (rows[row * length + column] & 0xFF)] ^= weights[row];
    }
  }
}
