package io.polyeval.ring.word;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.limbs.ColumnKernels;
import io.polyeval.support.Counts;

/**
 * How the product of a coefficient g and a fixed weight w is cut into products that doubles sum
 * exactly. Each <em>plane</em> has a limb of g and a part of w, which is cut further into digits.
 * With g = g_0 + g_1 B and w = w_0 + w_1 B:
 *
 * <ul>
 *   <li>one plane has g and w;
 *   <li>two have g_0 and g_1, each with w;
 *   <li>three are Karatsuba's g_0 w_0, g_1 w_1 and (g_0 + g_1)(w_0 + w_1).
 * </ul>
 *
 * @param bits those of the modulus
 */
record WordCut(int bits, int planes, int digits) {
  static final int MAX_PLANES = 3;

  /** Returns the logarithm of B. For a long word it is a constant, which the scalar loop wants. */
  int half() {
    return bits > ColumnKernels.RAW_BITS ? Integer.SIZE : (bits + 1) / 2;
  }

  /**
   * Returns the c for which every limb is in 0..2c. A part of three planes is at most c in size.
   */
  long centre() {
    long low = 1L << (half() - 1);
    long high = 1L << Math.max(0, bits - half() - 1);
    return switch (planes) {
      case 1 -> 1L << Math.min(bits - 1, Long.SIZE - 2);
      case 2 -> Math.max(low, high);
      default -> low + high;
    };
  }

  /** Returns the logarithm of the bound on parts, rounded down. */
  private int partLog() {
    return planes == MAX_PLANES ? Long.SIZE - 1 - Long.numberOfLeadingZeros(centre()) : bits - 1;
  }

  /** A digit of h bits is at most 2^(h - 1) in size. The last has what is left. */
  private int digitBits() {
    return Counts.ceilDiv(partLog() + 1, digits);
  }

  /**
   * Returns how many products of a digit and a limb less the centre stay below 2^53 less a unit.
   */
  long exactTerms() {
    double part = planes == MAX_PLANES ? (double) centre() : Math.scalb(1.0, bits - 1);
    double last = Math.scalb(part, -(digits - 1) * digitBits()) + 1;
    double digit = Math.max(last, Math.scalb(1.0, digitBits() - 1));
    return (long) (0x1p53 / ((digit + 1) * (double) centre()));
  }

  /** Returns what the product of a plane's limb with a digit counts for in g w. */
  long factor(int plane, int digit, SignedWords ring) {
    long base = ring.multiply(1L << half(), 1);
    long scale =
        switch (plane) {
          case 0 -> planes == MAX_PLANES ? ring.multiplyAdd(-1, base, 1) : 1;
          case 1 -> planes == MAX_PLANES ? ring.multiplyAdd(base, base, -base) : base;
          default -> base;
        };
    return ring.multiply(1L << (digit * digitBits()), scale);
  }

  /** Writes the parts that a plane has of centred weights. */
  void parts(long[] parts, int plane, long[] weights) {
    long takesLow = plane == 1 ? 0 : -1;
    long takesHigh = plane == 0 ? 0 : -1;
    if (planes < MAX_PLANES) {
      System.arraycopy(weights, 0, parts, 0, weights.length);
      return;
    }
    int half = half();
    for (int i = 0; i < weights.length; i++) {
      long low = weights[i] << -half >> -half;
      parts[i] = (low & takesLow) + ((weights[i] >> half) - (low >> 63) & takesHigh);
    }
  }

  /**
   * Moves the lowest digits of parts into a row, or all that is left for the last, and sums them.
   */
  long takeDigits(Grid row, int digit, long[] parts, int from, int count) {
    int digitBits = digitBits();
    int dropped = digit == digits - 1 ? 0 : Long.SIZE - digitBits;
    long sum = 0;
    for (int i = 0; i < count; i++) {
      long low = parts[from + i] << dropped >> dropped;
      parts[from + i] = (parts[from + i] >> digitBits) - (low >> 63);
      row.data[row.offset + i] = Modulus.toDouble(low);
      sum += low;
    }
    return sum;
  }
}
