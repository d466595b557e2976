package io.polyeval.output.notation;

import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.Arrays;

/** Prints integers of several words. */
public final class LongDecimals {
  /** Up to this many words, quadratic short division beats the JDK's splitting. */
  public static final int LEAF_WORDS = 32;

  private LongDecimals() {}

  /** Prints a value that is not negative. */
  static void print(TextBuffer text, BigInteger value) {
    if (value.bitLength() <= Long.SIZE) {
      text.putUnsigned(value.longValue());
      return;
    }
    if (value.bitLength() >= LEAF_WORDS * Long.SIZE) {
      text.put(value.toString());
      return;
    }
    byte[] bytes = value.toByteArray();
    long[] words = new long[(bytes.length + Long.BYTES - 1) / Long.BYTES];
    for (int i = 0; i < bytes.length; i++) {
      words[i / Long.BYTES] |= (bytes[bytes.length - 1 - i] & 0xFFL) << (i % 8 * Byte.SIZE);
    }
    print(text, words, 0, words.length);
  }

  /** Prints the number in {@code count} unsigned words, low word first. */
  static void print(TextBuffer text, long[] words, int from, int count) {
    if (count > LEAF_WORDS) {
      text.put(
          new WordArray(Arrays.copyOfRange(words, from, from + count), count).get(0).toString());
      return;
    }
    int[] groups = divideOut(words, from, count);
    text.putUnsigned(groups.length == 0 ? 0 : groups[groups.length - 1]);
    for (int i = groups.length - 2; i >= 0; i--) {
      text.putGroup(groups[i]);
    }
  }

  /** Returns the digits in base 10^8, lowest first, without leading zeros. */
  private static int[] divideOut(long[] words, int from, int count) {
    int[] groups = new int[count * 5 / 2 + 1]; // 64 log10(2) / 8 < 5/2
    int length = 0;
    for (int half = 2 * count - 1; half >= 0; half--) {
      long carry = words[from + half / 2] >>> (half % 2 * Integer.SIZE) & 0xFFFFFFFFL;
      for (int i = 0; i < length || carry != 0; i++) {
        long sum = ((long) groups[i] << Integer.SIZE) + carry;
        carry = sum / TextBuffer.GROUP;
        groups[i] = (int) (sum - carry * TextBuffer.GROUP);
        length = Math.max(length, i + 1);
      }
    }
    return Arrays.copyOf(groups, length);
  }
}
