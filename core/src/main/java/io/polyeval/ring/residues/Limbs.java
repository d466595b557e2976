package io.polyeval.ring.residues;

import io.polyeval.ring.WordArray;
import io.polyeval.simd.Grid;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Integers as limbs of a few bits in doubles, low limb first, so that a matrix product multiplies
 * them. A number's limbs lie {@code stride} apart, from the grid's first entry on.
 */
public final class Limbs {
  /** Sums stay within 2^52, the largest that {@code Modulus.reduce} takes. */
  private static final int SUM_BITS = 52;

  private Limbs() {}

  /** Returns the widest limb of which {@code terms} multiples, each by 2^factorBits, add up. */
  static int widest(int factorBits, int terms) {
    return SUM_BITS - factorBits - (Integer.SIZE - Integer.numberOfLeadingZeros(terms - 1));
  }

  static int count(int bits, int limbBits) {
    return Math.max(1, (bits + limbBits - 1) / limbBits);
  }

  /** Writes {@code count} limbs of a value, each with the value's sign. */
  public static void cut(BigInteger value, Grid limbs, int count, int limbBits) {
    long[] words = magnitude(value);
    int sign = value.signum();
    for (int i = 0; i < count; i++) {
      limbs.data[limbs.offset + i * limbs.stride] =
          sign * limb(words, 0, words.length, i * limbBits, limbBits);
    }
  }

  private static long[] magnitude(BigInteger value) {
    if (value.bitLength() < Long.SIZE) {
      return new long[] {Math.abs(value.longValue())};
    }
    if (value.bitLength() == Long.SIZE && value.signum() > 0) {
      return new long[] {value.longValue()};
    }
    byte[] bytes = value.abs().toByteArray();
    long[] words = new long[bytes.length / Long.BYTES + 1];
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    int top = words.length - 1;
    for (int i = 0; i < bytes.length % Long.BYTES; i++) {
      words[top] = words[top] << Byte.SIZE | (bytes[i] & 0xFF);
    }
    for (int word = 0; word < top; word++) {
      words[word] = buffer.getLong(bytes.length - (word + 1) * Long.BYTES);
    }
    return words;
  }

  /** Writes {@code count} limbs of {@code run} unsigned numbers, a number to a column. */
  static void cut(WordArray values, int first, int run, Grid limbs, int count, int limbBits) {
    long[] words = values.words();
    int width = values.width();
    for (int i = 0; i < count; i++) {
      int to = limbs.offset + i * limbs.stride;
      for (int j = 0; j < run; j++) {
        limbs.data[to + j] = limb(words, (first + j) * width, width, i * limbBits, limbBits);
      }
    }
  }

  private static double limb(long[] words, int from, int width, int position, int limbBits) {
    int word = position >>> 6;
    int shift = position & 63;
    long bits = word < width ? words[from + word] >>> shift : 0;
    if (shift + limbBits > Long.SIZE && word + 1 < width) {
      bits |= words[from + word + 1] << -shift;
    }
    return (double) (bits & ((1L << limbBits) - 1));
  }

  /**
   * Carries {@code run} columns of {@code count} signed sums of limbs into two's complement. Word i
   * of number j becomes {@code words[i][j]}; the last row is scratch space.
   */
  static void carry(Grid sums, int count, int limbBits, int run, long[][] words) {
    int width = words.length - 1;
    long[] carries = words[width];
    long mask = (1L << limbBits) - 1;
    for (long[] row : words) {
      Arrays.fill(row, 0);
    }
    for (int i = 0; i * limbBits < width * Long.SIZE; i++) {
      int word = i * limbBits >>> 6;
      int shift = i * limbBits & 63;
      int from = sums.offset + i * sums.stride;
      long[] low = words[word];
      boolean spills = shift + limbBits > Long.SIZE && word + 1 < width;
      long[] high = words[word + 1];
      for (int j = 0; j < run; j++) {
        long sum = carries[j] + (i < count ? (long) sums.data[from + j] : 0);
        carries[j] = sum >> limbBits;
        low[j] |= (sum & mask) << shift;
        if (spills) {
          high[j] = (sum & mask) >>> -shift;
        }
      }
    }
  }

  /** Returns a table of {@code count} rows, whose column j holds the limbs of the j-th value. */
  public static Grid table(BigInteger[] values, int count, int limbBits) {
    Grid table = new Grid(new double[count * values.length], 0, values.length);
    for (int j = 0; j < values.length; j++) {
      cut(values[j], table.from(0, j), count, limbBits);
    }
    return table;
  }

  /** Bounds the number of bits in the absolute values; that of -2^k exceeds its bitLength. */
  public static int longest(BigInteger[] values) {
    return Arrays.stream(values)
        .mapToInt(value -> value.bitLength() + (value.signum() < 0 ? 1 : 0))
        .max()
        .orElse(0);
  }

  /** Returns the low {@code count} 64-bit words of a value that is not negative. */
  public static long[] words(BigInteger value, int count) {
    return Arrays.copyOf(magnitude(value), count);
  }
}
