package io.polyeval.input.numbers;

import static io.polyeval.input.numbers.PlainDigits.CHUNK_DIGITS;

import ch.randelshofer.fastdoubleparser.JavaBigIntegerParser;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.Words;
import io.polyeval.support.Counts;
import java.math.BigInteger;

/** Converts decimal digits of any number to binary. */
public final class LongDigits {
  /** From here on the library's Fourier products beat the JDK's, though it keeps no powers. */
  public static final int FOURIER_DIGITS = 200_000;

  private static final long CHUNK = 10_000_000_000_000_000L;

  /** A word holds more than 19 digits. */
  private static final int WORD_DIGITS = 19;

  private LongDigits() {}

  /** Returns where the digits of a whole number start, after any minus, or -1 for other text. */
  public static int start(byte[] text, int from, int to) {
    int start = from < to && text[from] == '-' ? from + 1 : from;
    return start < to && PlainDigits.end(text, start, to) == to ? start : -1;
  }

  /**
   * Writes the value of some digits over {@code width} words of zeros, low word first. Returns
   * false if it needs more, and then leaves anything in them.
   */
  public static boolean toWords(
      byte[] text, int from, int to, long[] words, int offset, int width) {
    int head = ((to - from - 1) & (CHUNK_DIGITS - 1)) + 1;
    words[offset] = PlainDigits.chunk(text, from, head);
    int top = offset + 1;
    for (int at = from + head; at < to; at += CHUNK_DIGITS) {
      long carry = PlainDigits.chunk(text, at);
      for (int i = offset; i < top; i++) {
        long low = words[i] * CHUNK;
        long sum = low + carry;
        carry = Words.high(words[i], CHUNK) + Words.carry(low, carry, sum);
        words[i] = sum;
      }
      if (top < offset + width) {
        words[top] = carry;
        top += Long.signum(carry);
      } else if (carry != 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the value of some digits, in less than quadratic time if they are many. */
  public static BigInteger toInteger(byte[] text, int from, int to) {
    int count = to - from;
    if (count <= CHUNK_DIGITS) {
      return BigInteger.valueOf(PlainDigits.chunk(text, from, count));
    }
    if (count >= FOURIER_DIGITS) {
      NumberText.requireDigits(count);
      return JavaBigIntegerParser.parseBigInteger(text, from, count);
    }
    if (count > DecimalPower.LEAF_DIGITS) {
      int level = DecimalPower.level(count) - 1;
      int middle = to - (DecimalPower.LEAF_DIGITS << level);
      return DecimalPower.of(level)
          .join(toInteger(text, from, middle), toInteger(text, middle, to));
    }
    long[] words = new long[Counts.ceilDiv(count, WORD_DIGITS)];
    toWords(text, from, to, words, 0, words.length);
    return new WordArray(words, words.length).get(0);
  }
}
