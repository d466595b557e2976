package io.polyeval.output.notation;

import io.polyeval.input.numbers.DecimalPower;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.residues.Limbs;
import io.polyeval.support.Counts;
import java.math.BigInteger;

/**
 * Prints integers of several words. A long one is halved at powers of ten, down to leaves that are
 * divided by 10^18 a limb at a time. Not thread-safe.
 */
final class LongDecimals {
  /** The digits of a bit, rounded up. */
  private static final double DIGITS_PER_BIT = 0.30103;

  /** A split costs two products, so halving stops at longer pieces than in reading. */
  static final int LEAF_LEVEL = 3;

  private static final int LEAF_CHUNKS =
      (DecimalPower.LEAF_DIGITS << LEAF_LEVEL) / WordDecimals.CHUNK_DIGITS;

  /** A wider residue is halved too. */
  static final int MAX_DIRECT_WORDS = LEAF_CHUNKS;

  private static final long CHUNK = 1_000_000_000_000_000_000L;

  /** The widest limb for which the reciprocal is a positive long. */
  private static final int LIMB_BITS = 58;

  private static final long RECIPROCAL =
      BigInteger.ONE
          .shiftLeft(Long.SIZE + LIMB_BITS)
          .divide(BigInteger.valueOf(CHUNK))
          .longValueExact();

  /** A leaf's limbs, which turn into its chunks of 18 digits; the lowest first. */
  private long[] limbs = {};

  /** Prints a value that is not negative. */
  void print(TextBuffer text, BigInteger value) {
    int bits = value.bitLength();
    if (bits <= Long.SIZE) {
      text.putUnsigned(value.longValue());
      return;
    }
    int level = DecimalPower.level((long) (bits * DIGITS_PER_BIT) + 1);
    if (level > DecimalPower.LEVELS) {
      text.put(value.toString());
    } else {
      print(text, value, level, false);
    }
  }

  /**
   * Prints a value that is below the power of a level; if padded, with as many digits as that has
   * zeros.
   */
  private void print(TextBuffer text, BigInteger value, int level, boolean padded) {
    if (level <= LEAF_LEVEL) {
      int count = Math.max(1, Counts.ceilDiv(value.bitLength(), Long.SIZE));
      printLeaf(text, Limbs.words(value, count), 0, count, padded);
      return;
    }
    BigInteger[] halves = DecimalPower.of(level - 1).split(value);
    boolean hasHigh = padded || halves[0].signum() > 0;
    if (hasHigh) {
      print(text, halves[0], level - 1, padded);
    }
    print(text, halves[1], level - 1, hasHigh);
  }

  /** Prints a residue of several words. */
  void print(TextBuffer text, WordArray residues, int index) {
    int width = residues.width();
    if (width > MAX_DIRECT_WORDS) {
      print(text, residues.get(index));
    } else {
      printLeaf(text, residues.words(), index * width, width, false);
    }
  }

  private void printLeaf(TextBuffer text, long[] words, int from, int count, boolean padded) {
    int top = cut(words, from, count);
    for (int low = 0; low < top; low++) {
      divide(limbs, low, top);
    }
    while (top > 0 && limbs[top] == 0) {
      top--;
    }
    for (int i = top + 1; padded && i < LEAF_CHUNKS; i++) {
      text.putChunk(0);
    }
    if (!padded) {
      text.putUnsigned(limbs[top--]);
    }
    while (top >= 0) {
      text.putChunk(limbs[top--]);
    }
  }

  /** Cuts words into limbs, and returns the index of the last that is not zero, or 0. */
  private int cut(long[] words, int from, int count) {
    int length = Counts.ceilDiv(count * Long.SIZE, LIMB_BITS);
    limbs = limbs.length < length ? new long[length] : limbs;
    int top = 0;
    for (int i = 0; i < length; i++) {
      int word = i * LIMB_BITS >>> 6;
      int shift = i * LIMB_BITS & 63;
      long above = word + 1 < count ? words[from + word + 1] << 1 << ~shift : 0;
      limbs[i] = (words[from + word] >>> shift | above) & ((1L << LIMB_BITS) - 1);
      top = limbs[i] == 0 ? top : i;
    }
    return top;
  }

  /**
   * Divides the limbs from {@code low} to {@code top} by D = 10^18, and leaves the remainder in the
   * lowest and the quotient above it. A quotient's limb is guessed from the running remainder r
   * alone, and only the last r is corrected: if r &lt; 1.8 D, then every limb is below 1.8 * 2^58 +
   * 1 &lt; 0.52 D, and the next r lies from 0 to below (1 + r / 2^64) D + limb &lt; 1.62 D.
   */
  private static void divide(long[] limbs, int low, int top) {
    long rest = limbs[top];
    for (int i = top; i > low; i--) {
      long quotient = Math.multiplyHigh(rest, RECIPROCAL);
      rest = (rest << LIMB_BITS) + limbs[i - 1] - quotient * CHUNK;
      limbs[i] = quotient;
    }
    long over = (CHUNK - 1 - rest) >> 63;
    limbs[low] = rest - (over & CHUNK);
    limbs[low + 1] -= over;
  }
}
