package io.polyeval.ring.binary.field;

import io.polyeval.ring.binary.bits.Carryless;
import io.polyeval.ring.binary.bits.Karatsuba;
import io.polyeval.ring.binary.bits.Nibbles;
import io.polyeval.ring.binary.bits.PackedBits;
import java.util.Arrays;

/** An F of degree above 64. */
public sealed class ManyWordField extends PackedField permits TwoWordField {
  /** So many products repay the tables of a factor. */
  public static final int TABLED_USES = 20;

  /** The tables of a longer factor would leave the second-level cache. */
  public static final int MAX_TABLED_WORDS = 14;

  /** Nanoseconds to add the image of one word to one word. */
  private static final double LOOK_UP = 6;

  private static final int WORD_ENTRIES = Nibbles.IMAGES * Nibbles.IMAGES;

  /** The quotient of t^(degree + 64) by F, without its leading 1. */
  private final long reciprocal;

  private final Karatsuba products;
  private final long[] wide;
  private final long[] result;

  /** For each word of an image, and in it each word of the argument. */
  private long[][] tables = {};

  private long[] images = {};

  /** Takes F without its leading 1. */
  ManyWordField(int degree, long[] tail) {
    super(degree, tail);
    products = new Karatsuba(words);
    wide = new long[2 * words + 1];
    result = zeros(1);
    reciprocal = Carryless.reciprocal(PackedBits.read(tail, degree - Long.SIZE));
  }

  static double scalingNanos(int words, double uses) {
    double product = 2 * Karatsuba.nanos(words);
    return words > MAX_TABLED_WORDS || uses < TABLED_USES
        ? uses * product
        : TABLED_USES * product + uses * LOOK_UP * words * words;
  }

  @Override
  public void multiply(long[] target, int to, long[] a, int from, long[] b, int at) {
    reduce(target, to, products.multiply(a, from * words, b, at * words));
  }

  @Override
  void reduce(long[] target, int to, long[] bits, long position) {
    Arrays.fill(wide, 0);
    PackedBits.add(wide, 0, bits, position, 2 * degree - 1);
    reduce(target, to, wide);
  }

  /** Long division by words, which skips the zero words of F. */
  private void reduce(long[] target, int to, long[] work) {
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
  public void scaleAdd(Stride target, long[] x, int at, Stride a, Stride c, int count) {
    boolean tabled = count >= TABLED_USES && words <= MAX_TABLED_WORDS;
    if (tabled) {
      tabulate(x, at);
    }
    for (int i = 0; i < count; i++) {
      if (tabled) {
        lookUp(a.words(), a.at(i) * words);
      } else {
        multiply(result, 0, x, at, a.words(), a.at(i));
      }
      for (int j = 0; j < words; j++) {
        target.words()[target.at(i) * words + j] = result[j] ^ c.words()[c.at(i) * words + j];
      }
    }
  }

  private void lookUp(long[] a, int from) {
    Arrays.fill(result, 0);
    for (int j = 0; j < words; j++) {
      long word = a[from + j];
      for (int i = 0; i < words; i++) {
        result[i] ^= Nibbles.sumOfSixteen(tables[i * words + j], 0, Nibbles.IMAGES, word);
      }
    }
  }

  private void tabulate(long[] x, int at) {
    int rows = words * Long.SIZE;
    if (tables.length == 0) {
      tables = new long[words * words][WORD_ENTRIES];
      images = new long[words * rows];
    }
    fillImages(x, at, rows);
    for (int i = 0; i < images.length; i += 4) {
      int to = i % Long.SIZE / 4 * Nibbles.IMAGES;
      Nibbles.fill(
          tables[i / Long.SIZE], to, images[i], images[i + 1], images[i + 2], images[i + 3]);
    }
  }

  /** Puts word j of x times t^i at j rows + i. */
  private void fillImages(long[] x, int from, int rows) {
    for (int j = 0; j < words; j++) {
      images[j * rows] = x[from * words + j];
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
}
