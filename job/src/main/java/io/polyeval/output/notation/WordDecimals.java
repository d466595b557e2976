package io.polyeval.output.notation;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Writes the digits of unsigned words, eight at a time. Each method returns where they end. */
final class WordDecimals {
  /** The 20 digits of a word, and the 8 bytes that one store may write past them. */
  static final int ROOM = 28;

  /** The largest power of ten in a signed word is 10^18. */
  static final int CHUNK_DIGITS = 18;

  private static final int QUAD = 10_000;
  private static final long GROUP = 100_000_000;
  private static final long ZEROS = 0x3030303030303030L;
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** The four digits of each number below 10^4, the first in the lowest byte. */
  private static final int[] QUADS = new int[1 << 14];

  static {
    for (int i = 0; i < QUAD; i++) {
      QUADS[i] = (i < 10 ? (int) ZEROS : QUADS[i / 10]) >>> Byte.SIZE | ('0' + i % 10) << 24;
    }
  }

  private WordDecimals() {}

  /** Writes a word without zeros in front. */
  static int write(byte[] bytes, int at, long value) {
    long high = aboveGroup(value);
    long low = group(value - high * GROUP);
    if (high >= GROUP) {
      long top = high / GROUP;
      int next = leading(bytes, at, quad(top) << Integer.SIZE | ZEROS >>> Integer.SIZE);
      return store(bytes, store(bytes, next, group(high - top * GROUP)), low);
    }
    return high == 0 ? leading(bytes, at, low) : store(bytes, leading(bytes, at, group(high)), low);
  }

  /** Writes a word below 10^18 as exactly 18 digits. */
  static int writeChunk(byte[] bytes, int at, long value) {
    long high = aboveGroup(value);
    long top = high / GROUP;
    store(bytes, at, quad(top) >>> Short.SIZE);
    int next = store(bytes, at + CHUNK_DIGITS - 2 * Long.BYTES, group(high - top * GROUP));
    return store(bytes, next, group(value - high * GROUP));
  }

  /** 10^8 is even, so halving first makes the division signed without changing it. */
  private static long aboveGroup(long value) {
    return (value >>> 1) / (GROUP / 2);
  }

  /** Returns the eight digits of a value below 10^8. */
  private static long group(long value) {
    long upper = value * 109951163L >>> 40; // value / 10^4
    return quad(upper) | quad(value - upper * QUAD) << Integer.SIZE;
  }

  /** The mask changes nothing, but spares the check of the index. */
  private static long quad(long value) {
    return QUADS[(int) value & (QUADS.length - 1)];
  }

  private static int store(byte[] bytes, int at, long digits) {
    WORD.set(bytes, at, digits);
    return at + Long.BYTES;
  }

  private static int leading(byte[] bytes, int at, long digits) {
    int zeros = Long.numberOfTrailingZeros((digits ^ ZEROS) | 1L << 56) >>> 3;
    return store(bytes, at, digits >>> (zeros * Byte.SIZE)) - zeros;
  }
}
