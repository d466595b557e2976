package io.polyeval.ring.binary.field;

import io.polyeval.support.Counts;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Products ab with one matrix b over a packed field, by the method of the Four Russians. A row of
 * ab is linear over GF(2) in the bits of a's row, so it is a sum of one look-up for each digit of
 * that row, in a table of the multiples of a row of b. One look-up gives 16 bytes, which in GF(2^8)
 * are 16 products.
 *
 * <p>Shuffles of nibbles, as in ISA-L, would need the rows transposed on the way in and out. With
 * that, they took three times as long for 10 by 14 bytes. An instance serves one thread.
 */
public final class TabledProduct {
  /** From this many rows on, tables of 256 entries repay their making; before, they have 16. */
  static final int MIN_BYTE_ROWS = 224;

  /** Rows at a time: so many repay the tables, and are kept in the second-level cache. */
  static final int MAX_ROWS = 1 << 13;

  /** Long rows are taken fewer at a time, to keep their digits and sums within this. */
  private static final int BLOCK_BYTES = 1 << 21;

  /** The digits of one pass, which the loop spells out. Their tables take 48 KB. */
  private static final int DIGITS = 12;

  /** The words that one look-up gives. */
  private static final int STRIP = 2;

  private static final int STRIP_BYTES = STRIP * Long.BYTES;
  private static final int TABLE = STRIP << Byte.SIZE;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private final PackedField field;
  private final long[] b;
  private final int depth;
  private final int columns;

  /** The bytes that a word of an entry takes in a row of sums: a power of two. */
  private final int slot;

  private final int rowBytes;

  /** The lowest bit of each slot of a word. */
  private final long ones;

  /** Takes b row after row, with {@code depth} rows. */
  public TabledProduct(PackedField field, long[] b, int depth) {
    this.field = field;
    this.b = b;
    this.depth = depth;
    columns = field.count(b) / depth;
    slot = Math.min(Long.BYTES, Counts.powerOfTwo(Counts.ceilDiv(field.degree, Byte.SIZE)));
    rowBytes = Math.multiplyExact(columns, slot * field.words);
    ones = Long.divideUnsigned(-1, -1L >>> -(Byte.SIZE * slot));
  }

  /** Takes a row after row, and returns ab likewise. */
  public long[] times(long[] a) {
    int rows = field.count(a) / depth;
    int entries = columns * field.words;
    long[] product = new long[Math.multiplyExact(rows, entries)];
    Block block = new Block(rows);
    long mask = -1L >>> -(Byte.SIZE * slot);
    for (int top = 0; top < rows; top += block.rows) {
      int count = Math.min(block.rows, rows - top);
      block.split(a, top * depth, count * depth);
      block.multiply(count);
      for (int i = 0; i < count * entries; i++) {
        product[top * entries + i] = (long) LONGS.get(block.sums, i * slot) & mask;
      }
    }
    return product;
  }

  /** The same with a byte for each entry, in a field of at most 256 elements. */
  public byte[] times(byte[] a) {
    int rows = a.length / depth;
    byte[] product = new byte[Math.multiplyExact(rows, columns)];
    Block block = new Block(rows, Byte.SIZE);
    for (int top = 0; top < rows; top += block.rows) {
      int count = Math.min(block.rows, rows - top);
      System.arraycopy(a, top * depth, block.digits, 0, count * depth);
      block.multiply(count);
      System.arraycopy(block.sums, 0, product, top * columns, count * columns);
    }
    return product;
  }

  /** Some rows of a, a digit to a byte, and their products. Both have room to read past the end. */
  private final class Block {
    private final int digitBits;
    private final int digitsPerEntry;
    private final int rowDigits;
    private final int rows;
    private final byte[] digits;
    private final byte[] sums;
    private final long[] tables = new long[DIGITS * TABLE];

    /** The row of b that is in turn, times the power of t that is. */
    private final long[] multiple = new long[STRIP * Counts.ceilDiv(rowBytes, STRIP_BYTES)];

    /** That for each bit of the digits of a pass. */
    private final long[] basis;

    Block(int allRows) {
      this(allRows, allRows >= MIN_BYTE_ROWS ? Byte.SIZE : Byte.SIZE / 2);
    }

    Block(int allRows, int digitBits) {
      this.digitBits = digitBits;
      digitsPerEntry = Counts.ceilDiv(field.degree, digitBits);
      rowDigits = Math.multiplyExact(depth, digitsPerEntry);
      int fitting = Math.max(2 * MIN_BYTE_ROWS, BLOCK_BYTES / (rowDigits + rowBytes));
      rows = Math.min(allRows, Math.min(MAX_ROWS, fitting));
      digits = new byte[Math.toIntExact((long) rows * rowDigits + DIGITS)];
      sums = new byte[Math.toIntExact((long) rows * rowBytes + STRIP_BYTES)];
      basis =
          new long[Math.multiplyExact(Math.min(DIGITS, rowDigits) * digitBits, multiple.length)];
    }

    void split(long[] a, int first, int count) {
      int mask = (1 << digitBits) - 1;
      for (int digit = 0; digit < digitsPerEntry; digit++) {
        int bit = digit * digitBits;
        int start = first * field.words + bit / Long.SIZE;
        for (int i = 0; i < count; i++) {
          digits[i * digitsPerEntry + digit] = (byte) (a[start + i * field.words] >>> bit & mask);
        }
      }
    }

    /** A row's last strip spills zeros into the next row, so the first pass starts with that. */
    void multiply(int count) {
      for (int first = 0; first < rowDigits; first += DIGITS) {
        int taken = Math.min(DIGITS, rowDigits - first);
        for (int place = 0; place < taken; place++) {
          extendBasis(first + place, place);
        }
        for (int word = multiple.length - STRIP; word >= 0; word -= STRIP) {
          tabulate(word, taken);
          lookUp(first, taken, word * Long.BYTES, count);
        }
      }
    }

    /** Takes the digits of a row in order. */
    private void extendBasis(int digit, int place) {
      if (digit % digitsPerEntry == 0) {
        Arrays.fill(multiple, 0);
        int entries = columns * field.words;
        int start = digit / digitsPerEntry * entries;
        for (int i = 0, at = 0; i < entries; i++, at += slot) {
          multiple[at / Long.BYTES] |= b[start + i] << (Byte.SIZE * at);
        }
      }
      for (int bit = 0; bit < digitBits; bit++) {
        int to = (place * digitBits + bit) * multiple.length;
        System.arraycopy(multiple, 0, basis, to, multiple.length);
        multiplyByT(multiple);
      }
    }

    private void tabulate(int word, int places) {
      for (int place = 0; place < places; place++) {
        for (int bit = 0; bit < digitBits; bit++) {
          int from = (place * digitBits + bit) * multiple.length + word;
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

    /** Digits past those that are taken are masked to 0, whose entry is zero in every table. */
    private void lookUp(int first, int taken, int start, int count) {
      long[] t = tables;
      byte[] in = digits;
      byte[] out = sums;
      long eightMask = -1L >>> -(Byte.SIZE * Math.min(taken, 8));
      int restMask = -1 >>> -(Byte.SIZE * (taken - 8));
      for (int row = 0, from = first, to = start;
          row < count;
          row++, from += rowDigits, to += rowBytes) {
        long eight = (long) LONGS.get(in, from) & eightMask;
        int four = (int) eight;
        int w = (four & 0xFF) * STRIP;
        int x = (four >>> 8 & 0xFF) * STRIP + TABLE;
        int y = (four >>> 16 & 0xFF) * STRIP + 2 * TABLE;
        int z = (four >>> 24) * STRIP + 3 * TABLE;
        long low = t[w] ^ t[x] ^ t[y] ^ t[z];
        long high = t[w + 1] ^ t[x + 1] ^ t[y + 1] ^ t[z + 1];
        if (taken > 4) {
          four = (int) (eight >>> Integer.SIZE);
          w = (four & 0xFF) * STRIP + 4 * TABLE;
          x = (four >>> 8 & 0xFF) * STRIP + 5 * TABLE;
          y = (four >>> 16 & 0xFF) * STRIP + 6 * TABLE;
          z = (four >>> 24) * STRIP + 7 * TABLE;
          low ^= t[w] ^ t[x] ^ t[y] ^ t[z];
          high ^= t[w + 1] ^ t[x + 1] ^ t[y + 1] ^ t[z + 1];
        }
        if (taken > 8) {
          four = (int) INTS.get(in, from + 8) & restMask;
          w = (four & 0xFF) * STRIP + 8 * TABLE;
          x = (four >>> 8 & 0xFF) * STRIP + 9 * TABLE;
          low ^= t[w] ^ t[x];
          high ^= t[w + 1] ^ t[x + 1];
          if (taken > 10) {
            y = (four >>> 16 & 0xFF) * STRIP + 10 * TABLE;
            z = (four >>> 24) * STRIP + 11 * TABLE;
            low ^= t[y] ^ t[z];
            high ^= t[y + 1] ^ t[z + 1];
          }
        }
        if (first > 0) {
          low ^= (long) LONGS.get(out, to);
          high ^= (long) LONGS.get(out, to + Long.BYTES);
        }
        LONGS.set(out, to, low);
        LONGS.set(out, to + Long.BYTES, high);
      }
    }
  }

  /** Multiplies every entry of a row of sums by t. */
  private void multiplyByT(long[] row) {
    long[] tail = field.tail;
    int top = (field.degree - 1) % Long.SIZE;
    if (field.words == 1) {
      for (int i = 0; i < row.length; i++) {
        long carries = row[i] >>> top & ones;
        row[i] = ((row[i] ^ (carries << top)) << 1) ^ (carries * tail[0]);
      }
      return;
    }
    for (int start = 0; start < columns * field.words; start += field.words) {
      int last = start + field.words - 1;
      long carry = row[last] >>> top & 1;
      row[last] ^= carry << top;
      for (int i = last; i >= start; i--) {
        long below = i == start ? 0 : row[i - 1] >>> (Long.SIZE - 1);
        row[i] = (row[i] << 1 | below) ^ (-carry & tail[i - start]);
      }
    }
  }
}
