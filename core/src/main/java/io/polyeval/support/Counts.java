package io.polyeval.support;

/** Arithmetic on lengths and sizes. */
public final class Counts {
  private Counts() {}

  /** Returns the quotient rounded up. */
  public static int ceilDiv(int count, int size) {
    return -Math.floorDiv(-count, size);
  }

  /** Returns the quotient rounded up. */
  public static long ceilDiv(long count, long size) {
    return -Math.floorDiv(-count, size);
  }

  /** Returns the least power of two that is at least {@code length}, and at least 1. */
  public static int powerOfTwo(long length) {
    return length <= 1 ? 1 : Math.toIntExact(Long.highestOneBit(length - 1) << 1);
  }

  /** Returns the least k with 2^k at least {@code length}, which is positive. */
  public static int ceilLog(long length) {
    return Long.SIZE - Long.numberOfLeadingZeros(length - 1);
  }

  /** Returns the logarithm to base 2. */
  public static double log2(double x) {
    return Math.log(x) / Math.log(2);
  }
}
