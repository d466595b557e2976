package io.polyeval.support;

/** Hashes of words. */
public final class Hashes {
  private Hashes() {}

  /** Returns the finaliser of SplitMix64, a bijection in which each bit affects all others. */
  public static long mix(long word) {
    long z = (word ^ word >>> 30) * 0xBF58476D1CE4E5B9L;
    z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
    return z ^ z >>> 31;
  }
}
