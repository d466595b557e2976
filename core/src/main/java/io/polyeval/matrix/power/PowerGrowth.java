package io.polyeval.matrix.power;

import io.polyeval.matrix.storage.Denominators;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegerBytes;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.Locale;

/**
 * Watches the exact squares A, A^2, A^4, ..., and refuses a power that they show to be too large.
 * If all eigenvalues are zero or roots of unity, a squaring adds fewer than n bits in the long run.
 * Otherwise it doubles the bits, and a few squarings tell the size of any power.
 */
final class PowerGrowth {
  /** Half of what a BigInteger holds. */
  private static final double MAX_BITS = 0x1p30;

  /** From so many bits on, the rate of growth is known to a few per cent. */
  private static final int TELLING_BITS = 48;

  /** What a squaring adds counts as doubled if it is at least this many times the last. */
  private static final double DOUBLED = 1.75;

  private final int size;
  private final double entries;
  private final BigInteger degree;
  private final double mostBits;
  private double bits;
  private double added;
  private int doublings;

  /**
   * Takes the rows and the stored entries of a power, the greatest exponent, and the heap for one
   * matrix.
   */
  PowerGrowth(int size, double entries, BigInteger degree, double matrixBytes) {
    this.size = size;
    this.entries = entries;
    this.degree = degree;
    mostBits = Math.min(MAX_BITS, Byte.SIZE * matrixBytes / entries);
  }

  /** Takes A^(2^step), for the steps from 0 up. */
  void observe(StoredMatrix square, int step) {
    double next = bits(square);
    doublings = step > 1 && added > 0 && next - bits >= DOUBLED * added ? doublings + 1 : 0;
    added = step == 0 ? 0 : next - bits;
    bits = next;
    double times = Math.scalb(degree.doubleValue(), -step);
    double traceBits = traceBits(square);
    if (traceBits >= TELLING_BITS) {
      require(traceBits * times, "");
    }
    // Traces can cancel, as those of twice a cycle do. Past A^n, doubling is no passing phase.
    boolean steady = step > Counts.ceilLog(size) + 1 && added > TELLING_BITS + 2.0 * size;
    if (doublings > 1 && (steady || 2 * bits > mostBits)) {
      require(bits + added * (2 * times - 2), "");
    }
  }

  /** Refuses a product that would not fit, whatever the squares have shown. */
  void requireProduct(StoredMatrix left, StoredMatrix right) {
    require(bits(left) + bits(right), " or more");
  }

  /**
   * Returns bits that the eigenvalues of a power need, and so double with each squaring: their sum
   * is at most n times the largest, and has no denominator but theirs.
   */
  private double traceBits(StoredMatrix matrix) {
    FractionArray all = (FractionArray) matrix.entries();
    Fraction trace = matrix.diagonal().mapToObj(all::get).reduce(Fraction.ZERO, Fraction::add);
    return Math.max(0, trace.numerator().bitLength() - Counts.ceilLog(size))
        + (trace.denominator().bitLength() - 1.0);
  }

  /** Returns the bits of the largest entry over the common denominator, with that. */
  private static double bits(StoredMatrix matrix) {
    BigInteger common = Denominators.of(matrix.entries());
    return IntegerBytes.longest(((FractionArray) matrix.entries()).scaledBy(common))
        + (common.bitLength() - 1);
  }

  private void require(double entryBits, String doubt) {
    if (entryBits > mostBits) {
      throw new PowerTooLargeException(
          String.format(
              Locale.ROOT,
              "A^%s is too large: an exact entry would have about %.2g bits%s, and the matrix %.2g"
                  + " bytes, but there is room for entries of %.2g bits",
              degree,
              entryBits,
              doubt,
              entryBits / Byte.SIZE * entries,
              mostBits));
    }
  }
}
