package io.polyeval.ring.modular;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.matrix.MatrixProduct;
import io.polyeval.simd.matrix.MatrixProduct.Operand;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.Optional;

/**
 * Many rows times one small matrix B modulo a word, straight from words to words: residues would
 * take longer to convert than to multiply. An entry x of a row is cut into pieces x_i of u bits, so
 * xb is congruent to the sum of x_i (2^(ui) b mod M). Those factors are tabled in balanced limbs,
 * and one floating-point product gives the sums of all limbs. Thread-safe.
 */
public final class WordProduct {
  /** Up to this size the table, of at most nine doubles an entry, repays itself in n rows. */
  public static final int MAX_SIZE = 128;

  /** Three pieces by three limbs serve every word at the largest size. */
  private static final int MAX_PARTS = 3;

  /** Three limbs are this long unless M fills its word: constant shifts are the faster. */
  private static final int THIRD_BITS = 21;

  /** The pieces and the sums of a block of rows together stay near the first-level cache. */
  private static final int BLOCK_ENTRIES = 1 << 10;

  private final int size;
  private final Cut cut;

  private final WordModulus modulus;
  private final Operand table;

  /** How numbers of so many bits are cut: those of a row in pieces, those of the table in limbs. */
  public record Cut(int bits, int pieces, int limbs) {
    int pieceBits() {
      return Counts.ceilDiv(bits, pieces);
    }

    int limbBits() {
      return Math.max(Counts.ceilDiv(bits, limbs), limbs == MAX_PARTS ? THIRD_BITS : 0);
    }

    /** Returns the number of floating-point products in a product. */
    public int products() {
      return pieces * limbs;
    }

    /** A piece is below 2^pieceBits, and a limb at most half of 2^limbBits. */
    boolean isExact(int size) {
      return Math.scalb((double) pieces * size, pieceBits() + limbBits() - 1) <= 0x1p53;
    }
  }

  /** Takes the rows of B, and what {@link #cut} returned for it. */
  public WordProduct(IntegersMod domain, WordArray matrix, int size, Cut cut) {
    this.size = size;
    this.cut = cut;
    modulus = new WordModulus(domain);
    int columns = size * cut.limbs;
    double[] limbs = new double[size * cut.pieces * columns];
    long[] factor = new long[1];
    for (int at = 0; at < size * size; at++) {
      long centred = modulus.centred(matrix.words()[at]);
      for (int piece = 0; piece < cut.pieces; piece++) {
        int to = (at / size * cut.pieces + piece) * columns + at % size * cut.limbs;
        factor[0] = centred;
        WordModulus.cut(new Grid(limbs, to, 1), factor, cut.limbs, cut.limbBits());
        centred = modulus.centred(modulus.shifted(centred, cut.pieceBits()));
      }
    }
    table = MatrixProduct.get().packed(new Grid(limbs, 0, columns), size * cut.pieces, columns);
  }

  /** Returns the cut with the fewest products, unless a plane of residues does as well. */
  public static Optional<Cut> cut(IntegersMod ring, int size) {
    if (size > MAX_SIZE || ring.width() > 1 || OnePlaneMatrices.pieces(ring) == 1) {
      return Optional.empty();
    }
    int bits = ring.modulus().subtract(BigInteger.ONE).bitLength();
    for (int limbs = 1; limbs <= MAX_PARTS; limbs++) {
      for (int pieces = Math.max(2, limbs); pieces <= MAX_PARTS; pieces++) {
        Cut cut = new Cut(bits, pieces, limbs);
        if (cut.isExact(size)) {
          return Optional.of(cut);
        }
      }
    }
    return Optional.empty();
  }

  /** Returns the products of whole rows with B. */
  public WordArray apply(WordArray rows) {
    long[] words = rows.words();
    long[] result = new long[words.length];
    int block = Math.min(words.length, MatrixProduct.wholeTiles(BLOCK_ENTRIES / size) * size);
    Grid pieces = new Grid(new double[block * cut.pieces], 0, size * cut.pieces);
    Grid sums = new Grid(new double[block * cut.limbs], 0, size * cut.limbs);
    for (int from = 0; from < words.length; from += block) {
      int count = Math.min(block, words.length - from);
      split(pieces.data, words, from, count);
      Shape shape = new Shape(count / size, pieces.stride, sums.stride);
      MatrixProduct.get().multiplyIntegers(sums, pieces, table, shape);
      join(result, from, sums.data, count);
    }
    return new WordArray(result, 1);
  }

  private void split(double[] pieces, long[] words, int from, int count) {
    int bits = cut.pieceBits();
    if (cut.pieces == 2) {
      splitInTwo(pieces, words, from, count, bits);
    } else {
      splitInThree(pieces, words, from, count, bits);
    }
  }

  private static void splitInTwo(double[] pieces, long[] words, int from, int count, int bits) {
    long mask = (1L << bits) - 1;
    for (int i = 0; i < count; i++) {
      long word = words[from + i];
      pieces[2 * i] = Modulus.toDouble(word & mask);
      pieces[2 * i + 1] = Modulus.toDouble(word >>> bits);
    }
  }

  private static void splitInThree(double[] pieces, long[] words, int from, int count, int bits) {
    long mask = (1L << bits) - 1;
    for (int i = 0; i < count; i++) {
      long word = words[from + i];
      pieces[3 * i] = Modulus.toDouble(word & mask);
      word >>>= bits;
      pieces[3 * i + 1] = Modulus.toDouble(word & mask);
      pieces[3 * i + 2] = Modulus.toDouble(word >>> bits);
    }
  }

  /** The sums of an entry's limbs, each times its weight, add up to less than 2^44 M in size. */
  private void join(long[] words, int to, double[] sums, int count) {
    if (cut.limbs == 1) {
      Grid run = new Grid(sums, 0, 0);
      Kernels.get().reduce(run, run, 1, count, new Modulus(modulus.value));
      joinReduced(words, to, sums, count, modulus.value);
    } else if (cut.limbs == 2) {
      joinTwo(words, to, sums, count);
    } else if (cut.bits < Long.SIZE) {
      joinThree(words, to, sums, count);
    } else {
      joinFullWords(words, to, sums, count);
    }
  }

  private static void joinReduced(long[] words, int to, double[] sums, int count, long m) {
    for (int i = 0; i < count; i++) {
      long near = Modulus.toLong(sums[i]);
      words[to + i] = near + (near >> 63 & m);
    }
  }

  private void joinTwo(long[] words, int to, double[] sums, int count) {
    long m = modulus.value;
    long unit = 1L << cut.limbBits();
    double first = modulus.inverse;
    double second = first * (double) unit;
    for (int i = 0; i < count; i++) {
      double low = sums[2 * i];
      double high = sums[2 * i + 1];
      long near =
          (long) low + ((long) high) * unit - Modulus.toLong(low * first + high * second) * m;
      words[to + i] = near + (near >> 63 & m);
    }
  }

  /** Pieces and limbs have at most 21 bits, so the sums are below 2^50 and need no casts. */
  private void joinThree(long[] words, int to, double[] sums, int count) {
    long m = modulus.value;
    double first = modulus.inverse * (1 << THIRD_BITS);
    double second = first * (1 << THIRD_BITS);
    for (int i = 0; i < count; i++) {
      double middle = sums[3 * i + 1];
      double high = sums[3 * i + 2];
      long word =
          (Modulus.toLong(high) << 2 * THIRD_BITS)
              + (Modulus.toLong(middle) << THIRD_BITS)
              + Modulus.toLong(sums[3 * i]);
      double quotient = sums[3 * i] * modulus.inverse + middle * first + high * second;
      long near = word - Modulus.toLong(quotient) * m;
      words[to + i] = near + (near >> 63 & m);
    }
  }

  private void joinFullWords(long[] words, int to, double[] sums, int count) {
    int bits = cut.limbBits();
    double first = modulus.inverse;
    double second = Math.scalb(first, bits);
    double third = Math.scalb(second, bits);
    for (int i = 0; i < count; i++) {
      double low = sums[3 * i];
      double middle = sums[3 * i + 1];
      double high = sums[3 * i + 2];
      long word = (((long) high << bits) + (long) middle << bits) + (long) low;
      double quotient = low * first + middle * second + high * third;
      words[to + i] = WordModulus.residue(word, quotient, modulus.value);
    }
  }
}
