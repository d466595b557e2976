package io.polyeval.ring.binary.field;

import io.polyeval.support.Counts;
import java.util.Arrays;

/**
 * The matrix product ab over a packed field, by the method of the Four Russians. A row of the
 * product is linear over GF(2) in the bits of a's row, so it is a sum of one look-up for each digit
 * of that row, in a table of the multiples of a row of b. One look-up gives 128 bits, which in
 * GF(2^8) are 16 products, and rows are never transposed.
 */
public final class TabledProduct {
  /** From this many rows on, tables of 256 entries repay their making; before, they have 16. */
  static final int MIN_BYTE_ROWS = 224;

  /** Rows at a time: enough to repay the tables, while a strip of their sums stays in the cache. */
  static final int STRIP_ROWS = 1 << 13;

  /** The digits of one pass. Their tables take 16 KB, half of the first-level cache. */
  private static final int DIGITS = Integer.BYTES;

  /** The words that one look-up gives. */
  private static final int STRIP = 2;

  private static final int TABLE = STRIP << Byte.SIZE;

  private final PackedField field;
  private final long[] a;
  private final long[] b;
  private final int depth;
  private final int columns;
  private final int digitBits;
  private final int digitsPerEntry;

  /** The bits that an entry takes in a row of sums: a power of two, or whole words. */
  private final int slot;

  private final int rowWords;
  private final long[] tables = new long[DIGITS * TABLE];

  /** The row of b that is in turn, times the power of t that is. */
  private final long[] multiple;

  /** That for each bit of the digits of a pass. */
  private final long[] basis;

  private TabledProduct(PackedField field, long[] a, long[] b, int depth) {
    this.field = field;
    this.a = a;
    this.b = b;
    this.depth = depth;
    columns = field.count(b) / depth;
    digitBits = field.count(a) / depth >= MIN_BYTE_ROWS ? Byte.SIZE : Byte.SIZE / 2;
    digitsPerEntry = Counts.ceilDiv(field.degree, digitBits);
    slot =
        field.words > 1
            ? field.words * Long.SIZE
            : Math.max(Byte.SIZE, Counts.powerOfTwo(field.degree));
    rowWords = STRIP * (int) Counts.ceilDiv((long) columns * slot, STRIP * Long.SIZE);
    multiple = new long[rowWords];
    basis = new long[Math.multiplyExact(DIGITS * digitBits, rowWords)];
  }

  /** Takes matrices row after row, where a has {@code depth} columns and b as many rows. */
  public static long[] of(PackedField field, long[] a, long[] b, int depth) {
    return new TabledProduct(field, a, b, depth).multiply();
  }

  private long[] multiply() {
    int rows = field.count(a) / depth;
    long[] product = field.zeros(Math.multiplyExact(rows, columns));
    int[] digits = new int[Math.min(rows, STRIP_ROWS)];
    long[] sums = new long[digits.length * rowWords];
    for (int top = 0; top < rows; top += STRIP_ROWS) {
      int count = Math.min(STRIP_ROWS, rows - top);
      Arrays.fill(sums, 0);
      for (int first = 0; first < depth * digitsPerEntry; first += DIGITS) {
        int taken = Math.min(DIGITS, depth * digitsPerEntry - first);
        Arrays.fill(digits, 0);
        for (int place = 0; place < taken; place++) {
          extendBasis(first + place, place);
          gather(digits, top, count, first + place, place);
        }
        for (int word = 0; word < rowWords; word += STRIP) {
          tabulate(word, taken);
          addLookUps(tables, digits, count, sums, word * count);
        }
      }
      scatter(sums, count, product, top);
    }
    return product;
  }

  /** Takes the digits of a row in order. */
  private void extendBasis(int digit, int place) {
    if (digit % digitsPerEntry == 0) {
      Arrays.fill(multiple, 0);
      int entries = columns * field.words;
      int start = digit / digitsPerEntry * entries;
      int step = Math.min(slot, Long.SIZE);
      for (int i = 0; i < entries; i++) {
        long bit = (long) i * step;
        multiple[(int) (bit >>> 6)] |= b[start + i] << bit;
      }
    }
    for (int bit = 0; bit < digitBits; bit++) {
      System.arraycopy(multiple, 0, basis, (place * digitBits + bit) * rowWords, rowWords);
      multiplyByT();
    }
  }

  private void multiplyByT() {
    long[] tail = field.tail;
    int top = (field.degree - 1) % Long.SIZE;
    if (field.words == 1) {
      long ones = slot == Long.SIZE ? 1 : Long.divideUnsigned(-1, (1L << slot) - 1);
      for (int i = 0; i < rowWords; i++) {
        long carries = multiple[i] >>> top & ones;
        multiple[i] = (multiple[i] ^ carries << top) << 1 ^ carries * tail[0];
      }
      return;
    }
    for (int start = 0; start < columns * field.words; start += field.words) {
      int last = start + field.words - 1;
      long carry = multiple[last] >>> top & 1;
      multiple[last] ^= carry << top;
      for (int i = last; i >= start; i--) {
        long below = i == start ? 0 : multiple[i - 1] >>> (Long.SIZE - 1);
        multiple[i] = (multiple[i] << 1 | below) ^ (-carry & tail[i - start]);
      }
    }
  }

  private void gather(int[] digits, int top, int count, int digit, int place) {
    int bit = digit % digitsPerEntry * digitBits;
    int stride = depth * field.words;
    int start = top * stride + digit / digitsPerEntry * field.words + bit / Long.SIZE;
    int mask = (1 << digitBits) - 1;
    for (int row = 0; row < count; row++) {
      digits[row] |= ((int) (a[start + row * stride] >>> bit) & mask) << (place * Byte.SIZE);
    }
  }

  /** Entry 0 of every table stays zero, which serves the digits that a last pass lacks. */
  private void tabulate(int word, int places) {
    for (int place = 0; place < places; place++) {
      for (int bit = 0; bit < digitBits; bit++) {
        int from = (place * digitBits + bit) * rowWords + word;
        long low = basis[from];
        long high = basis[from + 1];
        int known = STRIP << bit;
        for (int i = place * TABLE; i < place * TABLE + known; i += STRIP) {
          tables[i + known] = tables[i] ^ low;
          tables[i + known + 1] = tables[i + 1] ^ high;
        }
      }
    }
  }

  private static void addLookUps(long[] tables, int[] digits, int count, long[] sums, int start) {
    for (int row = 0; row < count; row++) {
      int four = digits[row];
      int w = (four & 0xFF) * STRIP;
      int x = (four >>> 8 & 0xFF) * STRIP + TABLE;
      int y = (four >>> 16 & 0xFF) * STRIP + 2 * TABLE;
      int z = (four >>> 24) * STRIP + 3 * TABLE;
      long low = tables[w] ^ tables[x] ^ tables[y] ^ tables[z];
      long high = tables[w + 1] ^ tables[x + 1] ^ tables[y + 1] ^ tables[z + 1];
      sums[start + STRIP * row] ^= low;
      sums[start + STRIP * row + 1] ^= high;
    }
  }

  /** The sums lie strip after strip, and in each row after row. */
  private void scatter(long[] sums, int count, long[] product, int top) {
    int entries = columns * field.words;
    int step = Math.min(slot, Long.SIZE);
    long mask = -1L >>> -step;
    for (int row = 0; row < count; row++) {
      int to = (top + row) * entries;
      for (int i = 0; i < entries; i++) {
        long bit = (long) i * step;
        int word = (int) (bit >>> 6);
        product[to + i] = sums[(word & -STRIP) * count + STRIP * row + (word & 1)] >>> bit & mask;
      }
    }
  }
}
