package io.polyeval.spark.spread;

import io.polyeval.ring.Elements;

/** The order in which an index is read backwards in binary. */
final class BitReversal {
  private BitReversal() {}

  /** Returns an index among a power of two of them, with its bits reversed. */
  static int of(int index, int count) {
    return count == 1 ? 0 : Integer.reverse(index) >>> Integer.numberOfLeadingZeros(count - 1);
  }

  /** Takes a power of two of numbers from either order to the other. */
  static Elements of(Elements numbers) {
    int count = numbers.size();
    return numbers.gather(count, i -> of(i, count));
  }
}
