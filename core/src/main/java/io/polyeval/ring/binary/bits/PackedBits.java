package io.polyeval.ring.binary.bits;

import io.polyeval.support.Counts;

/** Strings of bits, 64 to a word, lowest first. Bits past the end of an array read as zeros. */
public final class PackedBits {
  private PackedBits() {}

  /** Returns the words that hold so many bits. */
  public static int words(long bits) {
    return Math.toIntExact(Counts.ceilDiv(bits, Long.SIZE));
  }

  /** Takes a word for each bit. */
  public static long[] pack(long[] bits) {
    long[] packed = new long[words(bits.length)];
    int whole = bits.length / Long.SIZE;
    for (int i = 0; i < whole; i++) {
      long word = 0;
      for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
        word |= packByte(bits, i * Long.SIZE + shift) << shift;
      }
      packed[i] = word;
    }
    for (int i = whole * Long.SIZE; i < bits.length; i++) {
      packed[whole] |= bits[i] << i;
    }
    return packed;
  }

  private static long packByte(long[] bits, int at) {
    long low = bits[at] + 2 * bits[at + 1] + 4 * (bits[at + 2] + 2 * bits[at + 3]);
    long high = bits[at + 4] + 2 * bits[at + 5] + 4 * (bits[at + 6] + 2 * bits[at + 7]);
    return low + (high << 4);
  }

  /** Returns a word for each of the first bits. */
  public static long[] unpack(long[] packed, int count) {
    long[] bits = new long[count];
    int whole = count / Byte.SIZE;
    for (int i = 0; i < whole; i++) {
      long word = packed[i >>> 3] >>> (i << 3);
      int at = i << 3;
      bits[at] = word & 1;
      bits[at + 1] = word >>> 1 & 1;
      bits[at + 2] = word >>> 2 & 1;
      bits[at + 3] = word >>> 3 & 1;
      bits[at + 4] = word >>> 4 & 1;
      bits[at + 5] = word >>> 5 & 1;
      bits[at + 6] = word >>> 6 & 1;
      bits[at + 7] = word >>> 7 & 1;
    }
    for (int i = whole * Byte.SIZE; i < count; i++) {
      bits[i] = packed[i >>> 6] >>> i & 1;
    }
    return bits;
  }

  /** Returns the 64 bits from a position on. */
  public static long read(long[] packed, long position) {
    int at = (int) (position >>> 6);
    long low = at < packed.length ? packed[at] : 0;
    long high = at + 1 < packed.length ? packed[at + 1] : 0;
    return low >>> position | high << 1 << ~position;
  }

  /** Adds {@code count} bits of the source to those of the target, modulo 2. */
  public static void add(long[] target, long to, long[] source, long from, int count) {
    for (int done = 0; done < count; done += Long.SIZE) {
      long word = read(source, from + done) & lowMask(count - done);
      int at = (int) ((to + done) >>> 6);
      target[at] ^= word << to;
      if (at + 1 < target.length) {
        target[at + 1] ^= word >>> 1 >>> ~to;
      }
    }
  }

  /** Moves {@code count} runs of some bits each from one spacing to another. */
  public static long[] respace(long[] packed, int count, int bits, int spacing, int newSpacing) {
    if (spacing == newSpacing) {
      return packed;
    }
    long[] moved = new long[words((long) count * newSpacing)];
    for (long i = 0; i < count; i++) {
      add(moved, i * newSpacing, packed, i * spacing, bits);
    }
    return moved;
  }

  /** Returns a word with so many low bits set, at least one. */
  public static long lowMask(int bits) {
    return -1L >>> -Math.min(Long.SIZE, bits);
  }

  /** Swaps the rows and columns of 64 words. */
  static void transpose(long[] square) {
    long mask = 0xFFFFFFFFL;
    for (int side = Integer.SIZE; side > 0; side /= 2, mask ^= mask << side) {
      for (int pair = 0; pair < Integer.SIZE; pair++) {
        int row = pair + (pair & -side);
        long difference = (square[row] >>> side ^ square[row + side]) & mask;
        square[row] ^= difference << side;
        square[row + side] ^= difference;
      }
    }
  }
}
