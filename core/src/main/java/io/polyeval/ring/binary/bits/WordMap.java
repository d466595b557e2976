package io.polyeval.ring.binary.bits;

import java.util.function.LongUnaryOperator;

/** A map of words that is linear over GF(2), as a table for each byte of its argument. */
public final class WordMap {
  private static final int ENTRIES = 1 << Byte.SIZE;

  private final int bits;
  private final long[] table;

  /** Starts as the zero map on arguments of so many bits. */
  public WordMap(int bits) {
    this.bits = bits;
    table = new long[ENTRIES * (bits <= Short.SIZE ? 2 : bits <= Integer.SIZE ? 4 : 8)];
  }

  /** Returns the map that takes bit i to image i. */
  public static WordMap of(long[] images) {
    WordMap map = new WordMap(images.length);
    for (int bit = 0; bit < images.length; bit++) {
      map.setImage(bit, images[bit]);
    }
    return map;
  }

  /** Takes bit 0 to {@code first}, and each further bit to the successor of the last image. */
  public WordMap set(long first, LongUnaryOperator successor) {
    long image = first;
    for (int bit = 0; bit < bits; bit++) {
      setImage(bit, image);
      image = successor.applyAsLong(image);
    }
    return this;
  }

  private void setImage(int bit, long image) {
    int start = bit / Byte.SIZE * ENTRIES;
    int known = 1 << (bit % Byte.SIZE);
    for (int i = start; i < start + known; i++) {
      table[i + known] = table[i] ^ image;
    }
  }

  public long apply(long word) {
    long image = twoBytes((int) word, 0);
    if (bits > Short.SIZE) {
      image ^= twoBytes((int) (word >>> 16), 2 * ENTRIES);
    }
    if (bits > Integer.SIZE) {
      image ^= twoBytes((int) (word >>> 32), 4 * ENTRIES);
      image ^= twoBytes((int) (word >>> 48), 6 * ENTRIES);
    }
    return image;
  }

  private long twoBytes(int bytes, int start) {
    return table[start + (bytes & 0xFF)] ^ table[start + ENTRIES + (bytes >>> 8 & 0xFF)];
  }
}
