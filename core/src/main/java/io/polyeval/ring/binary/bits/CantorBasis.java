package io.polyeval.ring.binary.bits;

/**
 * Rewrites a polynomial over GF(2) in the basis of Lin, Chung and Han, and back. With s_0 = x and
 * s_(i+1) = s_i^2 + s_i, element j of that basis is the product of the s_i over the bits i of j.
 * For a power of two k, s_k is x^(2^k) + x, so the change takes only divisions by binomials.
 */
final class CantorBasis {
  private final long[] bits;
  private final int words;
  private final boolean back;

  private CantorBasis(long[] bits, int log, boolean back) {
    this.bits = bits;
    this.back = back;
    words = PackedBits.words(1L << log);
  }

  /** Converts the first 2^log bits in place. */
  static void fromMonomials(long[] bits, int log) {
    new CantorBasis(bits, log, false).convert(log, 0);
  }

  /** Undoes {@link #fromMonomials}. */
  static void toMonomials(long[] bits, int log) {
    new CantorBasis(bits, log, true).convert(log, 0);
  }

  /** Converts every run of 2^log coefficients, each of which is 2^unit bits long. */
  private void convert(int log, int unit) {
    if (log < 2) {
      return;
    }
    int k = Integer.highestOneBit(log - 1);
    for (int j = log - k - 1; j >= 0 && !back; j--) {
      divide(1L << (unit + k + j), 1L << (unit + j));
    }
    convert(k, unit);
    convert(log - k, unit + k);
    for (int j = 0; j < log - k && back; j++) {
      divide(1L << (unit + k + j), 1L << (unit + j));
    }
  }

  /**
   * Divides each run of 2h bits by x^h + x^d, or undoes that. The top d bits wrap into the upper
   * half, and then the rest of that half is added to the lower.
   */
  private void divide(long h, long d) {
    if (h < Long.SIZE) {
      divideWithinWords((int) h, (int) d);
    } else if (d < Long.SIZE) {
      divideByShifts((int) (h / Long.SIZE), (int) d);
    } else {
      divideByWords((int) (h / Long.SIZE), (int) (d / Long.SIZE));
    }
  }

  private void divideWithinWords(int h, int d) {
    long starts = Long.divideUnsigned(-1, PackedBits.lowMask(2 * h));
    long top = starts * (PackedBits.lowMask(d) << (2 * h - d));
    long rest = starts * (PackedBits.lowMask(h - d) << h);
    long first = back ? rest : top;
    long second = back ? top : rest;
    int shift = h - d;
    for (int i = 0; i < words; i++) {
      long word = bits[i] ^ (bits[i] & first) >>> shift;
      bits[i] = word ^ (word & second) >>> shift;
    }
  }

  private void divideByShifts(int h, int d) {
    for (int start = 0; start < words; start += 2 * h) {
      long wrapped = bits[start + 2 * h - 1] >>> -d;
      bits[start + h] ^= back ? 0 : wrapped;
      long carry = 0;
      for (int i = start; i < start + h; i++) {
        bits[i] ^= bits[i + h] << d | carry;
        carry = bits[i + h] >>> -d;
      }
      bits[start + h] ^= back ? wrapped : 0;
    }
  }

  private void divideByWords(int h, int d) {
    for (int start = 0; start < words; start += 2 * h) {
      if (back) {
        for (int i = start + h; i < start + 2 * h; i++) {
          bits[i - h + d] ^= bits[i];
        }
      } else {
        for (int i = start + 2 * h - 1; i >= start + h; i--) {
          bits[i - h + d] ^= bits[i];
        }
      }
    }
  }
}
