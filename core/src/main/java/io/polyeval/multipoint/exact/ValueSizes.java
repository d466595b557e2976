package io.polyeval.multipoint.exact;

import io.polyeval.support.Counts;

/**
 * The sizes of an exact evaluation: coefficients are at most 2^coefficientBits, and both parts of a
 * point at most 2^pointBits, where pointBits is positive.
 */
record ValueSizes(int length, int coefficientBits, int pointBits) {
  /** Bounds the logarithm of the numerator of a run of coefficients. */
  long valueBits(int run) {
    return coefficientBits + powerBits(run - 1) + Counts.ceilLog(run);
  }

  /** Returns the most bits of a point, which may be none, whose value still fits a word. */
  static int wordPointBits(int length, int coefficientBits) {
    return Math.max(0, Long.SIZE - 2 - coefficientBits - Counts.ceilLog(length)) / (length - 1);
  }

  long powerBits(int exponent) {
    return (long) exponent * pointBits;
  }
}
