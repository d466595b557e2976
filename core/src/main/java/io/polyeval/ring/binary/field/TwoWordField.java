package io.polyeval.ring.binary.field;

import io.polyeval.ring.binary.bits.Nibbles;

/**
 * An F of degree 65 to 128, whose products by tables stay in registers. The tables are local arrays
 * of a constant length, so that C2 drops the checks of their indices.
 */
public final class TwoWordField extends ManyWordField {
  /**
   * So many uses repay a table for every nibble of an element, instead of eight that are shifted.
   */
  public static final int WHOLE_TABLE_USES = 18;

  /** Nanoseconds to tabulate a nibble, and for a product by eight tables and by all 32. */
  private static final double NIBBLE_TABLE = 8;

  private static final double BY_EIGHT = 21;
  private static final double BY_ALL = 12;

  /** A nibble's table has the low words of its 16 images, and then the high words. */
  private static final int HIGH = 16;

  private static final int ENTRIES = 2 * HIGH;

  /** Tables hold their images shifted up by this, so that what overflows leaves the high word. */
  private final int shift;

  private final long tailLow;
  private final long tailHigh;

  /** What each byte of 32 bits that overflow comes to: the low words, and then the high. */
  private final long[] overflow = new long[8 << Byte.SIZE];

  /** Takes F without its leading 1. */
  TwoWordField(int degree, long[] tail) {
    super(degree, tail);
    shift = 2 * Long.SIZE - degree;
    tailLow = tail[0] << shift;
    tailHigh = tail[1] << shift | tail[0] >>> 1 >>> ~shift;
    long[] table = new long[8 * ENTRIES];
    tabulate(table, tail, 0);
    for (int i = 0; i < overflow.length; i++) {
      int start = (i >>> 8 & 3) * 2 * ENTRIES + (i >>> 10) * HIGH;
      overflow[i] = table[start + (i & 15)] ^ table[start + ENTRIES + (i >>> 4 & 15)];
    }
  }

  static double scalingNanos(double uses) {
    return Math.min(8 * NIBBLE_TABLE + uses * BY_EIGHT, 32 * NIBBLE_TABLE + uses * BY_ALL);
  }

  private void tabulate(long[] table, long[] x, int at) {
    long low = x[2 * at] << shift;
    long high = x[2 * at + 1] << shift | x[2 * at] >>> 1 >>> ~shift;
    for (int start = 0; start < table.length; start += ENTRIES) {
      long low1 = low << 1 ^ (high >> 63 & tailLow);
      long high1 = (high << 1 | low >>> 63) ^ (high >> 63 & tailHigh);
      long low2 = low1 << 1 ^ (high1 >> 63 & tailLow);
      long high2 = (high1 << 1 | low1 >>> 63) ^ (high1 >> 63 & tailHigh);
      long low3 = low2 << 1 ^ (high2 >> 63 & tailLow);
      long high3 = (high2 << 1 | low2 >>> 63) ^ (high2 >> 63 & tailHigh);
      Nibbles.fill(table, start, low, low1, low2, low3);
      Nibbles.fill(table, start + HIGH, high, high1, high2, high3);
      low = low3 << 1 ^ (high3 >> 63 & tailLow);
      high = (high3 << 1 | low3 >>> 63) ^ (high3 >> 63 & tailHigh);
    }
  }

  private static long sumOfHalfWord(long[] table, int start, long bits) {
    return Nibbles.sumOfFour(table, start, ENTRIES, bits)
        ^ Nibbles.sumOfFour(table, start + 4 * ENTRIES, ENTRIES, bits >>> 16);
  }

  private static long reduced(long[] overflow, int start, int bits) {
    return overflow[start + 768 + (bits >>> 24)]
        ^ overflow[start + (bits & 0xFF)]
        ^ overflow[start + 256 + (bits >>> 8 & 0xFF)]
        ^ overflow[start + 512 + (bits >>> 16 & 0xFF)];
  }

  @Override
  void runs(Stride target, long[] x, int at, Stride a, Stride c, int count, int runs) {
    if (count < WHOLE_TABLE_USES) {
      byEightTables(target, x, at, a, c, count, runs);
    } else {
      byAllTables(target, x, at, a, c, count, runs);
    }
  }

  /** Horner's rule in t^32 over the other factor. */
  private void byEightTables(
      Stride target, long[] x, int at, Stride a, Stride c, int count, int runs) {
    long[] table = new long[8 * ENTRIES];
    for (int run = 0; run < runs; run++) {
      tabulate(table, x, at + run);
      for (int i = 0; i < count; i++) {
        long lower = a.words()[2 * (a.at(i) + run)];
        long upper = a.words()[2 * (a.at(i) + run) + 1];
        long low = sumOfHalfWord(table, 0, upper >>> 32);
        long high = sumOfHalfWord(table, HIGH, upper >>> 32);
        for (int digit = 0; digit < 3; digit++) {
          int over = (int) (high >>> 32);
          high = (high << 32 | low >>> 32) ^ sumOfHalfWord(table, HIGH, upper);
          high ^= reduced(overflow, 4 << Byte.SIZE, over);
          low = low << 32 ^ sumOfHalfWord(table, 0, upper) ^ reduced(overflow, 0, over);
          upper = lower >>> 32;
          lower <<= 32;
        }
        store(target.words(), target.at(i) + run, c.words(), c.at(i), low, high);
      }
    }
  }

  private void byAllTables(
      Stride target, long[] x, int at, Stride a, Stride c, int count, int runs) {
    long[] table = new long[32 * ENTRIES];
    for (int run = 0; run < runs; run++) {
      tabulate(table, x, at + run);
      for (int i = 0; i < count; i++) {
        long lower = a.words()[2 * (a.at(i) + run)];
        long upper = a.words()[2 * (a.at(i) + run) + 1];
        long low = sumOfWord(table, 0, lower) ^ sumOfWord(table, 16 * ENTRIES, upper);
        long high = sumOfWord(table, HIGH, lower) ^ sumOfWord(table, 16 * ENTRIES + HIGH, upper);
        store(target.words(), target.at(i) + run, c.words(), c.at(i), low, high);
      }
    }
  }

  private static long sumOfWord(long[] table, int start, long word) {
    return Nibbles.sumOfSixteen(table, start, ENTRIES, word);
  }

  private void store(long[] target, int to, long[] c, int at, long low, long high) {
    target[2 * to] = (low >>> shift | high << 1 << ~shift) ^ c[2 * at];
    target[2 * to + 1] = high >>> shift ^ c[2 * at + 1];
  }
}
