package io.polyeval.support;

/** Unsigned numbers of 1 to 64 bits each, side by side in an array of words. */
public record BitFields(int bits) {
  /** Returns an array of zeros for so many numbers. A spare word lets each access touch two. */
  public long[] allocate(long count) {
    return new long[Math.toIntExact(Counts.ceilDiv(count * bits, Long.SIZE) + 1)];
  }

  /** Writes a number that fits into a field that is still zero. */
  public void put(long[] words, long index, long value) {
    long position = index * bits;
    int word = (int) (position >>> 6);
    words[word] |= value << position;
    words[word + 1] |= value >>> 1 >>> ~position;
  }

  /** Returns the number in a field. */
  public long get(long[] words, long index) {
    long position = index * bits;
    int word = (int) (position >>> 6);
    return (words[word] >>> position | words[word + 1] << 1 << ~position) & -1L >>> -bits;
  }
}
