package io.polyeval.ring.plain;

import java.util.Arrays;

/** An extension of a modulus so short that a whole product adds up in signed words. */
final class ShortExtension extends PlainExtension {
  private final OneWordRing base;
  private final long[] sums;

  ShortExtension(OneWordRing base, long[] polynomial) {
    super(base, polynomial);
    this.base = base;
    sums = new long[2 * width];
  }

  /** A coefficient sums d products, d more from the reduction by F, and the addend. */
  static boolean fits(OneWordRing base, int degree) {
    return 2 * base.bits() + Integer.SIZE - Integer.numberOfLeadingZeros(2 * degree) < Long.SIZE;
  }

  @Override
  public void multiplyAdd(long[] target, int to, Run a, Run b, Run c, int count) {
    for (int i = 0; i < count; i++) {
      System.arraycopy(c.words(), c.at(i) * width, sums, 0, width);
      Arrays.fill(sums, width, sums.length, 0);
      for (int j = 0; j < width; j++) {
        add(j, a.words()[a.at(i) * width + j], b.words(), b.at(i) * width, width);
      }
      for (int top = 2 * width - 2; top >= width; top--) {
        add(top - width, base.reduceSigned(sums[top]), tail, 0, tail.length);
      }
      for (int j = 0; j < width; j++) {
        target[(to + i) * width + j] = base.reduceSigned(sums[j]);
      }
    }
  }

  private void add(int at, long factor, long[] terms, int from, int count) {
    for (int k = 0; k < count && factor != 0; k++) {
      sums[at + k] += factor * terms[from + k];
    }
  }
}
