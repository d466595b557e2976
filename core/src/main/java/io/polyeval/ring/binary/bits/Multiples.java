package io.polyeval.ring.binary.bits;

import java.util.Arrays;

/**
 * The products of one polynomial over GF(2) with each nibble in each place of a word. Its product
 * with a word is then a sum of 16 rows. They are separate arrays under one index, since only such
 * loops does C2 turn into vectors. An instance serves one thread.
 */
final class Multiples {
  /** Nanoseconds to allocate the rows. */
  static final double ALLOCATION = 5000;

  /** Those to fill them and to sum 16: for the calls, and for each word of a row. */
  private static final double SETTING = 1000;

  private static final double SETTING_WORD = 40;
  private static final double SUM = 17;
  private static final double SUM_WORD = 1.1;

  private final long[][] rows;
  private final long[] sum;
  private final long[] lowerWords;
  private int length;

  /** Makes room for polynomials of up to so many words. */
  Multiples(int words) {
    rows = new long[Nibbles.IMAGES * Nibbles.IMAGES][words + 1];
    sum = new long[words + 1];
    lowerWords = new long[words + 1];
  }

  /** Estimates {@link #set} and the product with so many other words. */
  static double nanos(double words, double others) {
    return SETTING + SETTING_WORD * words + others * (SUM + SUM_WORD * words);
  }

  /** Takes the polynomial. */
  Multiples set(long[] b, int at, int words) {
    length = words + 1;
    System.arraycopy(b, at, sum, 0, words);
    System.arraycopy(b, at, lowerWords, 1, words);
    sum[words] = 0;
    for (int bit = 0; bit < Long.SIZE; bit++) {
      int start = bit / 4 * Nibbles.IMAGES;
      int known = 1 << (bit % 4);
      shift(rows[start + known], sum, lowerWords, bit, length);
      for (int i = start + 1; i < start + known; i++) {
        add(rows[i + known], rows[i], rows[start + known], length);
      }
    }
    return this;
  }

  private static void shift(long[] row, long[] words, long[] lower, int bits, int length) {
    if (bits == 0) {
      System.arraycopy(words, 0, row, 0, length);
      return;
    }
    int rest = Long.SIZE - bits;
    for (int i = 0; i < length; i++) {
      row[i] = words[i] << bits | lower[i] >>> rest;
    }
  }

  private static void add(long[] row, long[] a, long[] b, int length) {
    for (int i = 0; i < length; i++) {
      row[i] = a[i] ^ b[i];
    }
  }

  /** Adds the product with {@code count} words to the target. */
  void addProduct(long[] target, int to, long[] a, int from, int count) {
    Arrays.fill(sum, 0, length, 0);
    for (int i = 0; i < count; i++) {
      addRows(a[from + i]);
      target[to + i] ^= sum[0];
      System.arraycopy(sum, 1, sum, 0, length - 1);
      sum[length - 1] = 0;
    }
    for (int i = 0; i < length - 1; i++) {
      target[to + count + i] ^= sum[i];
    }
  }

  /**
   * Reduces a polynomial of twice its words modulo x^(64 words) plus this one, into the low half.
   *
   * @param reciprocal what {@link Carryless#reciprocal} makes of the top word
   */
  void reduce(long[] a, long reciprocal) {
    int words = length - 1;
    System.arraycopy(a, words, sum, 0, words);
    for (int i = words - 1; i >= 0; i--) {
      System.arraycopy(sum, 0, sum, 1, words);
      sum[0] = a[i];
      addRows(sum[words] ^ Carryless.high(sum[words], reciprocal));
    }
    System.arraycopy(sum, 0, a, 0, words);
  }

  private void addRows(long word) {
    for (int place = 0; place < Nibbles.IMAGES; place += 4) {
      addFourRows(place * Nibbles.IMAGES, (int) (word >>> (4 * place)));
    }
  }

  private void addFourRows(int start, int bits) {
    long[] a = rows[start + (bits & 15)];
    long[] b = rows[start + 16 + (bits >>> 4 & 15)];
    long[] c = rows[start + 32 + (bits >>> 8 & 15)];
    long[] d = rows[start + 48 + (bits >>> 12 & 15)];
    long[] target = sum;
    for (int i = 0, end = length; i < end; i++) {
      target[i] ^= a[i] ^ b[i] ^ c[i] ^ d[i];
    }
  }
}
