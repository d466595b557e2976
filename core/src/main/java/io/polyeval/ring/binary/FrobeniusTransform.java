package io.polyeval.ring.binary;

import io.polyeval.support.Counts;
import java.util.Arrays;

/**
 * The values of a polynomial over GF(2) of 64n bits at n points of GF(2^64). Each gives 63 more by
 * squaring, so they determine it. See Chen, Cheng, Kuo, Li and Yang, "Multiplying boolean
 * polynomials with Frobenius partitions in additive fast Fourier transform".
 *
 * <p>With v_0 = 1 and v_(i+1)^2 + v_(i+1) = v_i, the points are v_(32 + log n) plus the span of the
 * first log n of the v_i. An instance serves one thread.
 */
final class FrobeniusTransform {
  /** The bits are transposed in squares of this many words. */
  static final int MIN_SIZE = Long.SIZE;

  /** So many butterflies with one factor repay its tables. */
  private static final int TABLED = 64;

  private static final int WORD_LOG = 6;
  private static final long[] BASIS = basis();

  /** From coordinates in the v_i to an element. */
  private static final WordMap POINT = WordMap.of(BASIS);

  /** The top six stages, in which one branch is followed, on the 64 bits of a column. */
  private static final WordMap ENCODE = WordMap.of(columnImages());

  private static final WordMap DECODE = WordMap.of(inverted(columnImages()));

  private final int size;
  private final WordMap factor = new WordMap(Long.SIZE);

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
      addMultiples(values, half);
      addLowerToUpper(values, half);
    }
    return values;
  }

  /** Returns the n words of the product of two polynomials, and spoils the values of the first. */
  long[] product(long[] values, long[] others) {
    for (int i = 0; i < size; i++) {
      values[i] = multiply(values[i], others[i]);
    }
    for (int half = 1; half < size; half *= 2) {
      addLowerToUpper(values, half);
      addMultiples(values, half);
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

  private void addLowerToUpper(long[] values, int half) {
    for (int pair = 0; pair < size / 2; pair++) {
      int lower = pair + (pair & -half);
      values[lower + half] ^= values[lower];
    }
  }

  /** Adds to each lower half the upper times s_i of the block's first point, for 2^i = half. */
  private void addMultiples(long[] values, int half) {
    int stage = Integer.numberOfTrailingZeros(half);
    long offset = (long) size << 32;
    if (half >= TABLED) {
      for (int start = 0; start < size; start += 2 * half) {
        factor.set(POINT.apply((offset + start) >>> stage), FrobeniusTransform::timesT);
        for (int i = start; i < start + half; i++) {
          values[i] ^= factor.apply(values[i + half]);
        }
      }
      return;
    }
    long twiddle = 0;
    for (int pair = 0; pair < size / 2; pair++) {
      int lower = pair + (pair & -half);
      if ((pair & (half - 1)) == 0) {
        twiddle = POINT.apply((offset + lower) >>> stage);
      }
      values[lower] ^= multiply(twiddle, values[lower + half]);
    }
  }
}
