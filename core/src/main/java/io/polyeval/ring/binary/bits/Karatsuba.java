package io.polyeval.ring.binary.bits;

import io.polyeval.support.Counts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Products of two polynomials over GF(2) of one length. An instance serves one thread. */
public final class Karatsuba {
  /** From this many words on, three products of halves beat those of words. */
  static final int MIN_HALVED = 4;

  /** From this many words on, a table of {@link Multiples} beats halving. */
  static final int MIN_TABLED = 48;

  /** Up to here that table stays in the second-level cache. */
  static final int MAX_TABLED = 128;

  /** Nanoseconds for a product of two words, with its share of the sums. */
  private static final double WORD_PRODUCT = 20;

  private final int words;
  private final int leaf;
  private final long[] work;
  private final @Nullable Multiples multiples;

  public Karatsuba(int words) {
    this.words = words;
    // Each halving of n takes 4 ceil(n/2) words more.
    work = new long[6 * words + 4 * Counts.ceilLog(2L * words)];
    int piece = words;
    while (piece > MAX_TABLED) {
      piece = (piece + 1) / 2;
    }
    leaf = piece;
    multiples = words < MIN_TABLED ? null : new Multiples(leaf);
  }

  /** Estimates one product. */
  public static double nanos(double words) {
    if (words > MAX_TABLED) {
      return 3 * nanos(words / 2) + 2 * words;
    }
    return words < MIN_TABLED
        ? WORD_PRODUCT * Math.pow(words, Counts.log2(3))
        : Multiples.nanos(words, words);
  }

  /** Returns an array that starts with the product, and is the caller's until the next one. */
  public long[] multiply(long[] a, int from, long[] b, int at) {
    multiply(0, a, from, b, at, words);
    return work;
  }

  /** Writes the 2n words of a product at {@code to}, and spoils those past them. */
  private void multiply(int to, long[] a, int from, long[] b, int at, int n) {
    if (multiples != null && n <= leaf) {
      Arrays.fill(work, to, to + 2 * n, 0);
      multiples.set(b, at, n).addProduct(work, to, a, from, n);
    } else if (n < MIN_HALVED) {
      multiplyFew(to, a, from, b, at, n);
    } else {
      multiplyHalves(to, a, from, b, at, n);
    }
  }

  private void multiplyHalves(int to, long[] a, int from, long[] b, int at, int n) {
    int half = (n + 1) / 2;
    int rest = n - half;
    multiply(to, a, from, b, at, half);
    multiply(to + 2 * half, a, from + half, b, at + half, rest);
    int sums = to + 2 * n;
    int middle = sums + 2 * half;
    for (int i = 0; i < half; i++) {
      work[sums + i] = a[from + i] ^ (i < rest ? a[from + half + i] : 0);
      work[sums + half + i] = b[at + i] ^ (i < rest ? b[at + half + i] : 0);
    }
    multiply(middle, work, sums, work, sums + half, half);
    for (int i = 0; i < half; i++) {
      long shared = work[to + half + i] ^ work[to + 2 * half + i];
      long top = half + i < 2 * rest ? work[to + 3 * half + i] : 0;
      work[to + half + i] = shared ^ work[to + i] ^ work[middle + i];
      work[to + 2 * half + i] = shared ^ top ^ work[middle + half + i];
    }
  }

  /** Takes n(n + 1)/2 products: a_i b_j + a_j b_i is (a_i + a_j)(b_i + b_j) + a_i b_i + a_j b_j. */
  private void multiplyFew(int to, long[] a, int from, long[] b, int at, int n) {
    Arrays.fill(work, to, to + 2 * n, 0);
    for (int i = 0; i < n; i++) {
      long low = Carryless.low(a[from + i], b[at + i]);
      long high = Carryless.high(a[from + i], b[at + i]);
      for (int j = 0; j < n; j++) {
        work[to + i + j] ^= low;
        work[to + i + j + 1] ^= high;
      }
      for (int j = 0; j < i; j++) {
        Carryless.addProduct(work, to + i + j, a[from + i] ^ a[from + j], b[at + i] ^ b[at + j]);
      }
    }
  }
}
