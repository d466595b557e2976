package io.polyeval.ring.binary;

import io.polyeval.support.Counts;
import java.util.Arrays;

/** An F of degree above 64. */
final class ManyWordField extends PackedField {
  /** So many products repay the tables of a factor. */
  static final int TABLED_USES = 16;

  /** The tables of a longer factor would leave the second-level cache. */
  static final int MAX_TABLED_WORDS = 14;

  /** Nanoseconds to add the image of one word to one word. */
  private static final double LOOK_UP = 2.5;

  private static final int NIBBLE = 4;

  /** The 16 images of a nibble, two words of each. */
  private static final int NIBBLE_ENTRIES = 2 << NIBBLE;

  private static final int WORD_ENTRIES = NIBBLE_ENTRIES * Long.SIZE / NIBBLE;

  private final long[] tail;

  /** The quotient of t^(degree + 64) by F, without its leading 1. */
  private final long reciprocal;

  private final long[] work;
  private final long[] factor;
  private final long[] result;

  /** For each pair of words of an image, and in it each word of the argument. */
  private long[][] tables = {};

  private long[] images = {};
  private boolean tabled;

  /** Takes F without its leading 1. */
  ManyWordField(int degree, long[] tail) {
    super(degree);
    this.tail = tail;
    work = Carryless.workspace(words);
    factor = zeros(1);
    result = new long[words + 1];
    long top = PackedBits.read(tail, degree - Long.SIZE);
    long quotient = 0;
    long rest = top;
    for (int i = 0; i < Long.SIZE; i++) {
      quotient = quotient << 1 | rest >>> 63;
      rest = rest << 1 ^ (rest >> 63 & top);
    }
    reciprocal = quotient;
  }

  static double scalingNanos(int words, double uses) {
    double product = 2 * BitPolynomials.nanos(words);
    return words > MAX_TABLED_WORDS || uses < TABLED_USES
        ? uses * product
        : TABLED_USES * product + uses * LOOK_UP * words * words;
  }

  @Override
  void multiply(long[] target, int to, long[] a, int from, long[] b, int at) {
    Carryless.multiply(work, 0, a, from * words, b, at * words, words);
    reduceWork(target, to);
  }

  @Override
  void reduce(long[] target, int to, long[] bits, long position) {
    Arrays.fill(work, 0, 2 * words, 0);
    PackedBits.add(work, 0, bits, position, 2 * degree - 1);
    reduceWork(target, to);
  }

  /** Long division by words, which skips the zero words of F. */
  private void reduceWork(long[] target, int to) {
    work[2 * words] = 0;
    for (int i = words - 1; i >= 0; i--) {
      long top = PackedBits.read(work, degree + (long) i * Long.SIZE);
      long quotient = reciprocal == 0 ? top : top ^ Carryless.high(top, reciprocal);
      for (int j = 0; j < words; j++) {
        if (tail[j] != 0) {
          Carryless.addProduct(work, i + j, quotient, tail[j]);
        }
      }
    }
    work[words - 1] &= -1L >>> -degree;
    System.arraycopy(work, 0, target, to * words, words);
  }

  @Override
  void fix(long[] x, int at, int uses) {
    System.arraycopy(x, at * words, factor, 0, words);
    tabled = uses >= TABLED_USES && words <= MAX_TABLED_WORDS;
    if (!tabled) {
      return;
    }
    int rows = words * Long.SIZE;
    if (tables.length == 0) {
      tables = new long[Counts.ceilDiv(words, 2) * words][WORD_ENTRIES];
      images = new long[(words + 1) * rows];
    }
    fillImages(rows);
    for (int i = 0; i < tables.length; i++) {
      int first = i / words * 2 * rows + i % words * Long.SIZE;
      for (int bit = 0; bit < Long.SIZE; bit += NIBBLE) {
        fillNibble(tables[i], bit / NIBBLE * NIBBLE_ENTRIES, first + bit);
        fillNibble(tables[i], bit / NIBBLE * NIBBLE_ENTRIES + 1, first + bit + rows);
      }
    }
  }

  /** Puts word j of the factor times t^i at j rows + i. */
  private void fillImages(int rows) {
    for (int j = 0; j < words; j++) {
      images[j * rows] = factor[j];
    }
    int last = (words - 1) * rows;
    for (int i = 0; i < degree - 1; i++) {
      long overflow = images[last + i] << -degree >> 63;
      long carry = 0;
      for (int j = 0, at = i; at < words * rows; j++, at += rows) {
        images[at + 1] = (images[at] << 1 | carry) ^ (overflow & tail[j]);
        carry = images[at] >>> 63;
      }
      images[last + i + 1] &= -1L >>> -degree;
    }
  }

  private void fillNibble(long[] table, int to, int from) {
    long a = images[from];
    long b = images[from + 1];
    long c = images[from + 2];
    long d = images[from + 3];
    fillFour(table, to, 0, a, b);
    fillFour(table, to + 8, c, a, b);
    fillFour(table, to + 16, d, a, b);
    fillFour(table, to + 24, c ^ d, a, b);
  }

  private static void fillFour(long[] table, int to, long common, long a, long b) {
    table[to] = common;
    table[to + 2] = common ^ a;
    table[to + 4] = common ^ b;
    table[to + 6] = common ^ a ^ b;
  }

  @Override
  void scaleAdd(long[] target, int to, long[] a, int from, long[] c, int at) {
    if (tabled) {
      for (int pair = 0; 2 * pair < words; pair++) {
        lookUp(pair, a, from * words);
      }
    } else {
      multiply(result, 0, factor, 0, a, from);
    }
    for (int j = 0; j < words; j++) {
      target[to * words + j] = result[j] ^ c[at * words + j];
    }
  }

  private void lookUp(int pair, long[] a, int from) {
    long low = 0;
    long high = 0;
    for (int j = 0; j < words; j++) {
      long[] table = tables[pair * words + j];
      long word = a[from + j];
      for (int start = 0; start < WORD_ENTRIES; start += 4 * NIBBLE_ENTRIES, word >>>= 16) {
        int first = start + ((int) word << 1 & 30);
        int second = start + NIBBLE_ENTRIES + ((int) word >>> 3 & 30);
        int third = start + 2 * NIBBLE_ENTRIES + ((int) word >>> 7 & 30);
        int fourth = start + 3 * NIBBLE_ENTRIES + ((int) word >>> 11 & 30);
        low ^= table[first] ^ table[second] ^ table[third] ^ table[fourth];
        high ^= table[first + 1] ^ table[second + 1] ^ table[third + 1] ^ table[fourth + 1];
      }
    }
    result[2 * pair] = low;
    result[2 * pair + 1] = high;
  }
}
