package io.polyeval.ring.modular;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.plain.Words;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import java.math.BigInteger;

/** A modulus M of one word, for numbers that go between words and balanced limbs in doubles. */
final class WordModulus {
  /** M, unsigned. */
  final long value;

  /** The length of M - 1. */
  final int bits;

  final double inverse;

  /** Residues from here on are nearer to M than to 0. */
  private final long half;

  WordModulus(IntegersMod domain) {
    BigInteger modulus = domain.modulus();
    value = modulus.longValue();
    bits = modulus.subtract(BigInteger.ONE).bitLength();
    inverse = 1 / modulus.doubleValue();
    half = modulus.add(BigInteger.ONE).shiftRight(1).longValue();
  }

  /** Returns the signed number from -M/2 to below M/2 with this residue. */
  long centred(long residue) {
    return residue - (~Words.below(residue, half) & value);
  }

  /** Returns the residue of a centred number times 2^shift, for a shift of at most 44. */
  long shifted(long centred, int shift) {
    return residue(centred << shift, (double) centred * ((double) (1L << shift) * inverse), value);
  }

  /**
   * Writes a row for each limb of centred numbers, and spoils those. A limb is at most 2^(bits - 1)
   * in size if all limbs together are as long as M.
   */
  static void cut(Grid limbs, long[] numbers, int count, int bits) {
    double[] data = limbs.data;
    int to = limbs.offset;
    for (int limb = 1; limb < count; limb++, to += limbs.stride) {
      for (int i = 0; i < numbers.length; i++) {
        long low = numbers[i] << -bits >> -bits;
        data[to + i] = Modulus.toDouble(low);
        numbers[i] = (numbers[i] >> bits) - (low >> 63);
      }
    }
    for (int i = 0; i < numbers.length; i++) {
      data[to + i] = Modulus.toDouble(numbers[i]);
    }
  }

  /**
   * Returns x mod M from x mod 2^64 and x/M within 1/8. The nearest multiple of M leaves less than
   * 5M/8, whose sign a word cannot hold if M passes 2^63. But where the quotient's fraction is
   * beyond 1/4 it has that sign, and elsewhere what is left is below 3M/8.
   */
  static long residue(long word, double quotient, long m) {
    long near = word - Modulus.toLong(quotient) * m;
    double fraction = quotient - (quotient + Modulus.ROUNDER - Modulus.ROUNDER);
    long below = Double.doubleToRawLongBits(fraction + 0.25);
    long notAbove = Double.doubleToRawLongBits(fraction - 0.25);
    return near + ((below | near & notAbove) >> 63 & m);
  }
}
