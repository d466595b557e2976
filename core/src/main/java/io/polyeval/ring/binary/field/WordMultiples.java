package io.polyeval.ring.binary.field;

import io.polyeval.ring.binary.bits.Carryless;
import io.polyeval.ring.binary.bits.Nibbles;
import io.polyeval.ring.binary.bits.PackedBits;
import io.polyeval.support.Counts;

/**
 * The reduced products of one element of a {@link ManyWordField} with each nibble in each place of
 * a word. Its product with a word is then 16 look-ups for each <em>strip</em> of four words.
 */
final class WordMultiples {
  /** The words that share the index of a look-up, and whose sums stay in registers. */
  static final int STRIP = 4;

  /** Nanoseconds to tabulate a word of the element, and for the look-ups of a strip. */
  static final double SETTING = 130;

  static final double LOOK_UPS = 10;

  private static final int IMAGES = Nibbles.IMAGES;

  /** A place has the 16 images of each word of the strip in turn. */
  private static final int PLACE = STRIP * IMAGES;

  /** The entries of a strip. */
  static final int ENTRIES = IMAGES * PLACE;

  private final int degree;
  private final long[] tail;
  private final long reciprocal;

  /** Takes F without its leading 1. */
  WordMultiples(int degree, long[] tail) {
    this.degree = degree;
    this.tail = tail;
    reciprocal = Carryless.reciprocal(PackedBits.read(tail, degree - Long.SIZE));
  }

  static int strips(int words) {
    return Counts.ceilDiv(words, STRIP);
  }

  /**
   * Tabulates the element that begins at a word. As it is multiplied by t 64 times, F is added at
   * the bits of a quotient that is known beforehand, and so are the bits that each word hands on.
   */
  long[] fill(long[] table, long[] x, int from) {
    int last = tail.length - 1;
    long top = x[from + last] << -degree | x[from + last - 1] >>> 1 >>> (degree - 1);
    long quotient = reciprocal == 0 ? top : top ^ Carryless.high(top, reciprocal);
    long handed = 0;
    for (int i = 0; i <= last; i++) {
      tabulate(table, i, x[from + i], handed, quotient, i == last ? -1L >>> -degree : -1);
      handed = tail[i] == 0 ? x[from + i] : x[from + i] ^ Carryless.high(quotient, tail[i]);
    }
    return table;
  }

  private void tabulate(long[] table, int index, long word, long handed, long quotient, long mask) {
    int start = index / STRIP * ENTRIES + index % STRIP * IMAGES;
    long added = tail[index];
    long a = word;
    long bits = handed;
    long steps = quotient;
    for (int to = start; to != start + ENTRIES; to += PLACE, bits <<= 4, steps <<= 4) {
      long b = a << 1 ^ bits >>> 63 ^ (steps >> 63 & added);
      long c = b << 1 ^ (bits >>> 62 & 1) ^ (steps << 1 >> 63 & added);
      long d = c << 1 ^ (bits >>> 61 & 1) ^ (steps << 2 >> 63 & added);
      Nibbles.fill(table, to, a & mask, b & mask, c & mask, d & mask);
      a = d << 1 ^ (bits >>> 60 & 1) ^ (steps << 3 >> 63 & added);
    }
  }

  /**
   * Adds the product of a strip with one or more words to the target.
   *
   * @param start where the strip's tables begin
   */
  static void addProduct(
      long[] target, int to, long[] table, int start, long[] a, int from, int count) {
    long s0 = 0;
    long s1 = 0;
    long s2 = 0;
    long s3 = 0;
    long bits = a[from];
    int quarter = 0;
    int done = 0;
    while (true) {
      int at = start + (quarter & 3) * 4 * PLACE;
      s3 ^= Nibbles.sumOfFour(table, at + 3 * IMAGES, PLACE, bits);
      s0 ^= Nibbles.sumOfFour(table, at, PLACE, bits);
      s1 ^= Nibbles.sumOfFour(table, at + IMAGES, PLACE, bits);
      s2 ^= Nibbles.sumOfFour(table, at + 2 * IMAGES, PLACE, bits);
      bits >>>= 16;
      if ((++quarter & 3) == 0) {
        target[to + done] ^= s0;
        if (++done == count) {
          break;
        }
        s0 = s1;
        s1 = s2;
        s2 = s3;
        s3 = 0;
        bits = a[from + done];
      }
    }
    target[to + count + 2] ^= s3;
    target[to + count] ^= s1;
    target[to + count + 1] ^= s2;
  }
}
