package io.polyeval.input.numbers;

import io.polyeval.input.fault.InputException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.ring.WordArray;
import io.polyeval.support.Counts;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a number lies in a binary file, and the way between its bytes and 64-bit words.
 *
 * @param bytes the width of one number
 */
public record BinaryType(Meaning meaning, int bytes, boolean isBigEndian) implements Serializable {
  /** Holds a residue of the largest modulus. */
  private static final int MAX_BYTES = InputLimits.MAX_MODULUS_BITS / Byte.SIZE;

  private static final Pattern OPTION = Pattern.compile("(?i)([1-9]\\d{0,5})(be|le)?");

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  /** What the bytes stand for. */
  public enum Meaning {
    /** An unsigned integer that must already be an element of the ring. */
    RAW,
    UNSIGNED,
    SIGNED,
    /** An IEEE number of four or eight bytes. */
    FLOAT
  }

  /** Reads the value of {@code --raw}. */
  public static BinaryType raw(String option) {
    Matcher parts = OPTION.matcher(option);
    if (!parts.matches() || Integer.parseInt(parts.group(1)) > MAX_BYTES) {
      throw new InputException(
          ("--raw " + option + ": give the bytes of an element, from 1 to " + MAX_BYTES)
              + ", and perhaps be or le for their order, as in 1, 8le or 32be");
    }
    boolean isBigEndian = "be".equalsIgnoreCase(parts.group(2));
    return new BinaryType(Meaning.RAW, Integer.parseInt(parts.group(1)), isBigEndian);
  }

  /** Returns the words that {@link #decode} gives each number. */
  public int words() {
    return Counts.ceilDiv(bytes, Long.BYTES);
  }

  /**
   * Writes {@code count} numbers as words, low word first. A signed number keeps its sign, and a
   * floating-point one becomes the bits of a double.
   */
  public void decode(byte[] source, int from, long[] target, int to, int count) {
    int width = words();
    if (bytes == 1) {
      for (int i = 0; i < count; i++) {
        target[to + i] = source[from + i] & 0xFF;
      }
    } else {
      for (int word = 0; word < width; word++) {
        int size = Math.min(Long.BYTES, bytes - word * Long.BYTES);
        int start = from + place(word, size);
        for (int i = 0; i < count; i++) {
          target[to + i * width + word] = read(source, start + i * bytes, size);
        }
      }
    }
    int spare = Long.SIZE - Byte.SIZE * bytes;
    if (meaning == Meaning.SIGNED && spare > 0) {
      for (int i = to; i < to + count; i++) {
        target[i] = target[i] << spare >> spare;
      }
    } else if (meaning == Meaning.FLOAT && spare > 0) {
      for (int i = to; i < to + count; i++) {
        target[i] = Double.doubleToRawLongBits(Float.intBitsToFloat((int) target[i]));
      }
    }
  }

  /**
   * Writes {@code count} numbers, which must fit. They start at the word {@code from}, {@code
   * apart} words apart, and go to places {@code stride} bytes apart.
   */
  public void encode(
      WordArray numbers, int from, int apart, byte[] target, int to, int stride, int count) {
    long[] source = numbers.words();
    if (bytes == 1) {
      for (int i = 0; i < count; i++) {
        target[to + i * stride] = (byte) source[from + i * apart];
      }
      return;
    }
    for (int word = 0; word < words(); word++) {
      int size = Math.min(Long.BYTES, bytes - word * Long.BYTES);
      int start = to + place(word, size);
      for (int i = 0; i < count; i++) {
        write(
            target,
            start + i * stride,
            size,
            word < numbers.width() ? source[from + i * apart + word] : 0);
      }
    }
  }

  private int place(int word, int size) {
    return isBigEndian ? bytes - word * Long.BYTES - size : word * Long.BYTES;
  }

  private long read(byte[] source, int at, int size) {
    long word = 0;
    if (size == Long.BYTES) {
      word = (long) LONGS.get(source, at);
    } else if (size == Integer.BYTES) {
      word = Integer.toUnsignedLong((int) INTS.get(source, at));
    } else {
      for (int i = 0; i < size; i++) {
        word |= (source[at + i] & 0xFFL) << (Byte.SIZE * i);
      }
    }
    return inOrder(word, size);
  }

  private void write(byte[] target, int at, int size, long value) {
    long word = inOrder(value, size);
    if (size == Long.BYTES) {
      LONGS.set(target, at, word);
    } else if (size == Integer.BYTES) {
      INTS.set(target, at, (int) word);
    } else {
      for (int i = 0; i < size; i++) {
        target[at + i] = (byte) (word >>> (Byte.SIZE * i));
      }
    }
  }

  private long inOrder(long word, int size) {
    return isBigEndian ? Long.reverseBytes(word) >>> (Long.SIZE - Byte.SIZE * size) : word;
  }
}
