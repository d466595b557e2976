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

  /** The digits of two loads. */
  public static final int CHUNK_DIGITS = 16;

  private static final long GROUP = 100_000_000;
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
    long second = (long) WORDS.get(bytes, at + Long.BYTES) ^ ZEROS;
    if (marks(first) != 0) {
      target[index] = value(first, digits(first));
      return digits(first);
    }
    if (marks(second) != 0) {
      int count = digits(second);
      target[index] = value(first) * POWERS[count] + value(second, count);
      return Long.BYTES + count;
    }
    long value = value(first) * GROUP + value(second);
    long third = (long) WORDS.get(bytes, at + CHUNK_DIGITS) ^ ZEROS;
    int count = digits(third);
    target[index] = value * POWERS[count] + value(third, count);
    // A comparison of the value would be a branch that random numbers make hard to foresee.
    long room = 3 + ((value - FIRST_16_DIGITS_OF_WORD) >>> 63);
    return count <= room ? CHUNK_DIGITS + count : 0;
  }

  /**
   * A byte above 9 has its top bit set, or gets it from adding 0x76; carries only go further on.
   */
  private static long marks(long word) {
    return (word | (word + 0x7676767676767676L)) & 0x8080808080808080L;
  }

  private static int digits(long word) {
    return Long.numberOfTrailingZeros(marks(word)) >>> 3;
  }

  /** Returns the value of the first digits of a word. Two shifts, since one of 64 does nothing. */
  private static long value(long word, int count) {
    int half = 4 * (Long.BYTES - count);
    return value(word << half << half);
  }

  /** Joins neighbours into numbers of 2, 4 and 8 digits. */
  private static long value(long digits) {
    long pairs = (digits * (1 + (10 << 8)) >>> 8) & 0x00FF00FF00FF00FFL;
    long fours = (pairs * (1 + (100 << 16)) >>> 16) & 0x0000FFFF0000FFFFL;
    return fours * (1 + (10_000L << 32)) >>> 32;
  }

  /** Returns the first control character, such as a line end, or -1 if none is met before to. */
  static int control(byte[] bytes, int from, int to) {
    for (int at = from; at <= to - Long.BYTES; at += Long.BYTES) {
      long word = (long) WORDS.get(bytes, at);
      // The first byte below a space is the first to borrow.
      long marks = (word - 0x2020202020202020L) & ~word & 0x8080808080808080L;
      if (marks != 0) {
        return at + (Long.numberOfTrailingZeros(marks) >>> 3);
      }
    }
    return -1;
  }

  /** Returns the end of the run of digits at {@code from}, or {@code to} if that comes first. */
  public static int end(byte[] bytes, int from, int to) {
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long word = (long) WORDS.get(bytes, at) ^ ZEROS;
      if (marks(word) != 0) {
        return at + digits(word);
      }
    }
    while (at < to && ByteCursor.isDigit(bytes[at])) {
      at++;
    }
    return at;
  }

  /** Returns the value of {@code count} digits, at most {@link #CHUNK_DIGITS}. */
  public static long chunk(byte[] bytes, int at, int count) {
    int head = count - Long.BYTES;
    return head <= 0
        ? group(bytes, at, count)
        : group(bytes, at, head) * GROUP + group(bytes, at + head, Long.BYTES);
  }

  /** Returns the value of {@link #CHUNK_DIGITS} digits. */
  static long chunk(byte[] bytes, int at) {
    long first = (long) WORDS.get(bytes, at) ^ ZEROS;
    return value(first) * GROUP + value((long) WORDS.get(bytes, at + Long.BYTES) ^ ZEROS);
  }

  private static long group(byte[] bytes, int at, int count) {
    if (at <= bytes.length - Long.BYTES) {
      return value((long) WORDS.get(bytes, at) ^ ZEROS, count);
    }
    long value = 0;
    for (int i = at; i < at + count; i++) {
      value = 10 * value + bytes[i] - '0';
    }
    return value;
  }
}
