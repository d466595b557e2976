package io.polyeval.input.numbers;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads runs of decimal digits eight bytes at a time, with no branch on each digit. */
public final class PlainDigits {
  /** Bytes that must be readable at the start of a number: three words. */
  public static final int LOOKAHEAD = 24;

  /** Every number of this many digits fits a signed long. */
  public static final int SIGNED_DIGITS = 18;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ZEROS = 0x3030303030303030L;
  private static final long[] POWERS = {
    1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000
  };

  /** 2^64 = 1844674407370955|1616: a 20-digit number with a smaller first part fits a word. */
  private static final long FIRST_16_DIGITS_OF_WORD = 1_844_674_407_370_955L;

  private PlainDigits() {}

  /**
   * Stores the unsigned value of the digits at {@code at} and returns their number, or 0 when there
   * are none or they may not fit a word.
   */
  public static int read(byte[] bytes, int at, long[] target, int index) {
    long first = (long) WORDS.get(bytes, at) ^ ZEROS;
    int count = digits(first);
    if (count < Long.BYTES) {
      target[index] = value(first, count);
      return count;
    }
    long second = (long) WORDS.get(bytes, at + Long.BYTES) ^ ZEROS;
    count = digits(second);
    long value = value(first, Long.BYTES) * POWERS[count] + value(second, count);
    if (count < Long.BYTES) {
      target[index] = value;
      return Long.BYTES + count;
    }
    long third = (long) WORDS.get(bytes, at + 2 * Long.BYTES) ^ ZEROS;
    count = digits(third);
    target[index] = value * POWERS[count] + value(third, count);
    int room = value < FIRST_16_DIGITS_OF_WORD ? 4 : 3;
    return count <= room ? 2 * Long.BYTES + count : 0;
  }

  /**
   * A byte above 9 has its top bit set, or gets it from adding 0x76; carries only go further on.
   */
  private static int digits(long word) {
    long marks = (word | (word + 0x7676767676767676L)) & 0x8080808080808080L;
    return Long.numberOfTrailingZeros(marks) >>> 3;
  }

  /**
   * Joins neighbours into numbers of 2, 4 and 8 digits. Two shifts, since one of 64 does nothing.
   */
  private static long value(long word, int count) {
    int half = 4 * (Long.BYTES - count);
    long digits = word << half << half;
    long pairs = (digits * (1 + (10 << 8)) >>> 8) & 0x00FF00FF00FF00FFL;
    long fours = (pairs * (1 + (100 << 16)) >>> 16) & 0x0000FFFF0000FFFFL;
    return fours * (1 + (10_000L << 32)) >>> 32;
  }

  /** Reads lines that hold only digits and start before {@code end}; returns how many. */
  public static int readLines(ByteCursor cursor, long end, long[] target, int max) {
    if (!cursor.has(LOOKAHEAD)) {
      return 0;
    }
    byte[] bytes = cursor.bytes;
    int at = cursor.at;
    int stop = at + (int) Math.min(cursor.limit - LOOKAHEAD + 1 - at, end - cursor.position());
    int count = 0;
    while (at < stop && count < max) {
      int next = at + read(bytes, at, target, count);
      if (next == at) {
        break;
      } else if (bytes[next] == '\n') {
        at = next + 1;
      } else if (bytes[next] == '\r') {
        at = next + (bytes[next + 1] == '\n' ? 2 : 1);
      } else {
        break;
      }
      count++;
    }
    cursor.at = at;
    return count;
  }
}
