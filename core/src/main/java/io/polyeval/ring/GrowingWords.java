package io.polyeval.ring;

import java.math.BigInteger;
import java.util.Arrays;

/** Collects numbers that are already reduced, for the builders of a {@link WordArray}. */
final class GrowingWords {
  private final int width;
  private long[] words;
  private int size;

  GrowingWords(int width) {
    this.width = width;
    words = new long[4 * width];
  }

  void addUnsigned(long value) {
    int offset = reserve();
    words[offset] = value;
    for (int word = 1; word < width; word++) {
      words[offset + word] = 0;
    }
  }

  void add(BigInteger value) {
    int offset = reserve();
    WordArray.store(value, words, offset, width);
  }

  private int reserve() {
    if (size * width == words.length) {
      words = Arrays.copyOf(words, Math.multiplyExact(words.length, 2));
    }
    return size++ * width;
  }

  int size() {
    return size;
  }

  /** Returns the numbers, and starts afresh. */
  WordArray build() {
    WordArray built = new WordArray(Arrays.copyOf(words, size * width), width);
    size = 0;
    return built;
  }
}
