package io.polyeval.ring.plain;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Takes (Z/2)[t]/(F) into the packed ring (Z/2)[u]/(F(h)), by t = h(u). For a small field, h is
 * chosen so that F(h) is irreducible and about fills a word: one product there then does the work
 * of thousands in an extension of the field. Immutable.
 */
final class BinaryEmbedding {
  /** A field of this many bits is left as it is: two random points in it serve most checks. */
  private static final int LARGE_FIELD = 48;

  /** About one h in d of degree d serves, so these are plenty. */
  private static final int MAX_TRIES = 256;

  private static final IntegersMod TWO = IntegersMod.of(2);

  /** Each field of residues of the packed ring has at least 2^this elements. */
  final double fieldBits;

  private final long[] modulus;

  /** The image of t^i, at [word][i]. */
  private final long[][] images;

  private final int degree;

  private BinaryEmbedding(long[] f, BigInteger h, double fieldBits) {
    this.fieldBits = fieldBits;
    degree = f.length - 1;
    modulus = substituted(f, h);
    images = new long[(modulus.length - 2) / Long.SIZE + 1][degree];
    BigInteger power = BigInteger.ONE;
    for (int i = 0; i < degree; i++, power = times(power, h)) {
      for (int word = 0; word < images.length; word++) {
        images[word][i] = power.shiftRight(word * Long.SIZE).longValue();
      }
    }
  }

  /** Takes F, a coefficient to a word, and a bound under the degrees of its factors. */
  static BinaryEmbedding of(long[] f, int leastFactor) {
    int k = f.length - 1;
    if (leastFactor < k || k >= LARGE_FIELD) {
      return new BinaryEmbedding(f, BigInteger.TWO, leastFactor);
    }
    for (int d = Math.max(2, Long.SIZE / k); ; d++) {
      for (int low = 0; low < Math.min(MAX_TRIES, Math.scalb(1.0, d)); low++) {
        BigInteger h = BigInteger.valueOf(low).setBit(d);
        WordArray candidate = new WordArray(substituted(f, h), 1);
        if (Irreducibles.leastFactorDegree(TWO, candidate, k * d) == k * d) {
          return new BinaryEmbedding(f, h, (double) k * d);
        }
      }
    }
  }

  private static long[] substituted(long[] f, BigInteger h) {
    BigInteger sum = BigInteger.ZERO;
    for (int i = f.length - 1; i >= 0; i--) {
      sum = times(sum, h).xor(BigInteger.valueOf(f[i]));
    }
    BigInteger bits = sum;
    return LongStream.range(0, bits.bitLength()).map(i -> bits.testBit((int) i) ? 1 : 0).toArray();
  }

  private static BigInteger times(BigInteger a, BigInteger b) {
    BigInteger product = BigInteger.ZERO;
    for (int i = 0; i < b.bitLength(); i++) {
      product = b.testBit(i) ? product.xor(a.shiftLeft(i)) : product;
    }
    return product;
  }

  /** Returns new arithmetic on the images. */
  PlainRing ring() {
    return new PackedBinaryRing(modulus);
  }

  /**
   * Returns the images of {@code count} elements from a position on, for reading only. Each has
   * {@code width} words: one for each bit, or as few as hold the bits.
   */
  long[] apply(long[] bits, int width, int from, int count) {
    if (width == images.length
        && (degree == 1 || (width < degree && modulus.length == degree + 1))) {
      return count * width == bits.length
          ? bits
          : Arrays.copyOfRange(bits, from * width, (from + count) * width);
    }
    long[] packed = new long[count * images.length];
    if (width < degree) {
      for (int i = 0; i < packed.length; i++) {
        long[] own = images[i % images.length];
        for (long rest = bits[from + i / images.length]; rest != 0; rest &= rest - 1) {
          packed[i] ^= own[Long.numberOfTrailingZeros(rest)];
        }
      }
      return packed;
    }
    for (int word = 0; word < images.length; word++) {
      long[] own = images[word];
      // Where h is u, the bits of each word go to that word alone.
      boolean isCopy = modulus.length == degree + 1;
      int first = isCopy ? word * Long.SIZE : 0;
      int end = isCopy ? Math.min(degree, first + Long.SIZE) : degree;
      for (int i = 0; i < count; i++) {
        int start = (from + i) * degree;
        long sum = 0;
        for (int bit = first; bit < end; bit++) {
          sum ^= -bits[start + bit] & own[bit];
        }
        packed[i * images.length + word] = sum;
      }
    }
    return packed;
  }
}
