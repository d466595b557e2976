package io.polyeval.ring.binary.bits;

import io.polyeval.support.Counts;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The values of a polynomial over GF(2) of 64n bits at n points of GF(2^64). Each gives 63 more by
 * squaring, so they determine it. See Chen, Cheng, Kuo, Li and Yang, "Multiplying boolean
 * polynomials with Frobenius partitions in additive fast Fourier transform".
 *
 * <p>With v_0 = 1 and v_(i+1)^2 + v_(i+1) = v_i, the points are v_(32 + log n) plus the span of the
 * first log n of the v_i.
 */
final class FrobeniusTransform {
  /** The bits are transposed in squares of this many words. */
  static final int MIN_SIZE = Long.SIZE;

  /** So many butterflies with one factor repay the update of its tables. */
  private static final int TABLED = 8;

  private static final int TABLE_ENTRIES = Nibbles.IMAGES * Nibbles.IMAGES;

  private static final int WORD_LOG = 6;
  private static final long[] BASIS = basis();

  /** From coordinates in the v_i to an element. */
  private static final WordMap POINT = WordMap.of(BASIS);

  /** The top six stages, in which one branch is followed, on the 64 bits of a column. */
  private static final WordMap ENCODE = WordMap.of(columnImages());

  private static final WordMap DECODE = WordMap.of(inverted(columnImages()));

  /** The tables of what a factor changes by, as a block's number carries into bit i. */
  private static final long[][] STEPS =
      IntStream.range(0, Integer.SIZE)
          .mapToObj(i -> tabulate(new long[TABLE_ENTRIES], POINT.apply((4L << i) - 2)))
          .toArray(long[][]::new);

  private final int size;

  /** Takes n, a power of two. */
  FrobeniusTransform(int size) {
    this.size = size;
  }

  /** Multiplies modulo t^64 + t^4 + t^3 + t + 1. */
  private static long multiply(long a, long b) {
    long high = Carryless.high(a, b);
    high ^= high >>> 60 ^ high >>> 61;
    return Carryless.low(a, b) ^ high ^ high << 1 ^ high << 3 ^ high << 4;
  }

  private static long timesT(long a) {
    return a << 1 ^ (a >> 63 & 0b11011);
  }

  private static long[] tabulate(long[] table, long factor) {
    long a = factor;
    for (int start = 0; start < TABLE_ENTRIES; start += Nibbles.IMAGES) {
      long b = timesT(a);
      long c = timesT(b);
      long d = timesT(c);
      Nibbles.fill(table, start, a, b, c, d);
      a = timesT(d);
    }
    return table;
  }

  /** Any element of trace 1 serves as v_63, and some power of t is one. */
  private static long[] basis() {
    long[] v = new long[Long.SIZE];
    for (long last = 1; v[0] != 1; last <<= 1) {
      v[Long.SIZE - 1] = last;
      for (int i = Long.SIZE - 1; i > 0; i--) {
        v[i - 1] = multiply(v[i], v[i]) ^ v[i];
      }
    }
    return v;
  }

  private static long[] columnImages() {
    long[] images = new long[Long.SIZE];
    images[0] = 1;
    for (int j = 1; j < Long.SIZE; j++) {
      images[j] = multiply(images[j & (j - 1)], BASIS[32 - Integer.numberOfTrailingZeros(j)]);
    }
    return images;
  }

  /** Gauss and Jordan's elimination, which spoils the images. */
  private static long[] inverted(long[] images) {
    long[] sources = new long[Long.SIZE];
    Arrays.setAll(sources, i -> 1L << i);
    for (int bit = 0; bit < Long.SIZE; bit++) {
      for (int i = bit + 1; (images[bit] >>> bit & 1) == 0; i++) {
        images[bit] ^= images[i];
        sources[bit] ^= sources[i];
      }
      for (int i = 0; i < Long.SIZE; i++) {
        if (i != bit && (images[i] >>> bit & 1) != 0) {
          images[i] ^= images[bit];
          sources[i] ^= sources[bit];
        }
      }
    }
    return sources;
  }

  /** Returns the values of the polynomial in {@code count} words, at most n, from a position on. */
  long[] forward(long[] polynomial, int from, int count) {
    long[] bits = new long[size];
    System.arraycopy(polynomial, from, bits, 0, count);
    CantorBasis.fromMonomials(bits, Counts.ceilLog(count) + WORD_LOG);
    long[] values = new long[size];
    long[] square = new long[Long.SIZE];
    int stride = size / Long.SIZE;
    for (int column = 0; column < stride; column++) {
      for (int i = 0; i < Long.SIZE; i++) {
        square[i] = bits[i * stride + column];
      }
      PackedBits.transpose(square);
      for (int i = 0; i < Long.SIZE; i++) {
        values[column * Long.SIZE + i] = ENCODE.apply(square[i]);
      }
    }
    for (int half = size / 2; half > 0; half /= 2) {
      butterflies(values, half, false);
    }
    return values;
  }

  /** Returns the n words of the product of two polynomials, and spoils the values of the first. */
  long[] product(long[] values, long[] others) {
    for (int i = 0; i < size; i++) {
      values[i] = multiply(values[i], others[i]);
    }
    for (int half = 1; half < size; half *= 2) {
      butterflies(values, half, true);
    }
    long[] bits = new long[size];
    long[] square = new long[Long.SIZE];
    int stride = size / Long.SIZE;
    for (int column = 0; column < stride; column++) {
      for (int i = 0; i < Long.SIZE; i++) {
        square[i] = DECODE.apply(values[column * Long.SIZE + i]);
      }
      PackedBits.transpose(square);
      for (int i = 0; i < Long.SIZE; i++) {
        bits[i * stride + column] = square[i];
      }
    }
    CantorBasis.toMonomials(bits, Counts.ceilLog(size) + WORD_LOG);
    return bits;
  }

  /**
   * In each block, adds to the lower half the upper times s_i of the first point, for 2^i = half.
   * The lower half is added to the upper after that, or on the way back before.
   */
  private void butterflies(long[] values, int half, boolean back) {
    long before = back ? -1 : 0;
    int stage = Integer.numberOfTrailingZeros(half);
    long first = (long) size << (32 - stage);
    if (half < TABLED) {
      long factor = 0;
      for (int pair = 0; pair < size / 2; pair++) {
        int at = pair + (pair & -half);
        factor = (pair & (half - 1)) == 0 ? POINT.apply(first + (at >>> stage)) : factor;
        long upper = values[at + half] ^ (values[at] & before);
        values[at] ^= multiply(factor, upper);
        values[at + half] = upper ^ (values[at] & ~before);
      }
      return;
    }
    // C2 drops the checks of indices into a local array of constant length.
    long[] table = new long[TABLE_ENTRIES];
    tabulate(table, POINT.apply(first));
    for (int pair = 0; pair < size / 2; pair++) {
      int at = pair + (pair & -half);
      long lower = values[at];
      long upper = values[at + half] ^ (lower & before);
      lower ^= Nibbles.sumOfSixteen(table, 0, Nibbles.IMAGES, upper);
      values[at] = lower;
      values[at + half] = upper ^ (lower & ~before);
      if (((pair + 1) & (half - 1)) == 0) {
        add(table, STEPS[Integer.numberOfTrailingZeros(pair + 1) - stage]);
      }
    }
  }

  private static void add(long[] table, long[] step) {
    for (int i = 0; i < TABLE_ENTRIES; i++) {
      table[i] ^= step[i];
    }
  }
}
