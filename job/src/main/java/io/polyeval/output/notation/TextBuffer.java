package io.polyeval.output.notation;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Gathers UTF-8 text and passes it on whenever the buffer is full. */
public final class TextBuffer {
  /** Small enough to stay in the second-level cache, large enough to hide the system calls. */
  public static final int STREAM_BYTES = 1 << 18;

  static final int GROUP_DIGITS = 8;
  static final int GROUP = 100_000_000;

  /** The 20 digits of a word, and the 8 bytes that one store may write past them. */
  private static final int NUMBER_BYTES = 28;

  private static final long ZEROS = 0x3030303030303030L;
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final OutputStream out;
  private final byte[] bytes;
  private int size;

  public TextBuffer(OutputStream out, int capacity) {
    this.out = out;
    bytes = new byte[Math.max(capacity, NUMBER_BYTES)];
  }

  /** Returns what {@code printer} prints. */
  public static String capture(Consumer<TextBuffer> printer) {
    ByteArrayOutputStream captured = new ByteArrayOutputStream();
    TextBuffer text = new TextBuffer(captured, 4 * NUMBER_BYTES);
    printer.accept(text);
    text.flush();
    return captured.toString(StandardCharsets.UTF_8);
  }

  /** Appends an ASCII character. */
  public void put(char ascii) {
    reserve(1);
    bytes[size++] = (byte) ascii;
  }

  public void put(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        for (byte encoded : text.substring(i).getBytes(StandardCharsets.UTF_8)) {
          put((char) encoded);
        }
        return;
      }
      put(text.charAt(i));
    }
  }

  /** Appends a word that is read as unsigned. */
  public void putUnsigned(long value) {
    reserve(NUMBER_BYTES);
    // 10^8 is even, so halving first makes the division signed without changing it.
    long high = (value >>> 1) / (GROUP / 2);
    long low = digits(value - high * GROUP);
    if (high == 0) {
      size = storeLeading(size, low);
    } else if (high < GROUP) {
      size = store(storeLeading(size, digits(high)), low);
    } else {
      size = store(store(storeLeading(size, digits(high / GROUP)), digits(high % GROUP)), low);
    }
  }

  /** Appends a value below 10^8 as exactly eight digits. */
  void putGroup(int value) {
    reserve(GROUP_DIGITS);
    size = store(size, digits(value));
  }

  /**
   * Returns the eight digits of a value below 10^8, one to a byte, the first in the lowest. Both
   * halves, then all four pairs, are divided at once: n * 10486 >> 20 is n / 100 below 10^4, and n
   * * 103 >> 10 is n / 10 below 100.
   */
  private static long digits(long value) {
    long upper = value * 109951163L >>> 40; // value / 10^4
    long halves = upper | (value - upper * 10_000) << 32;
    long hundreds = (halves * 10486 >>> 20) & 0x0000007F0000007FL;
    long pairs = hundreds | (halves - hundreds * 100) << 16;
    long tens = (pairs * 103 >>> 10) & 0x000F000F000F000FL;
    return tens | (pairs - tens * 10) << 8;
  }

  private int store(int at, long digits) {
    WORD.set(bytes, at, digits | ZEROS);
    return at + GROUP_DIGITS;
  }

  private int storeLeading(int at, long digits) {
    int zeros = Long.numberOfTrailingZeros(digits | 1L << 56) >>> 3;
    return store(at, digits >>> (zeros * Byte.SIZE)) - zeros;
  }

  private void reserve(int count) {
    if (size > bytes.length - count) {
      flush();
    }
  }

  public void flush() {
    try {
      out.write(bytes, 0, size);
      size = 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
