package io.polyeval.matrix.power;

import io.polyeval.matrix.storage.Denominators;
import io.polyeval.matrix.storage.IntegerNorms;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Watches the exact squares A, A^2, A^4, ..., and refuses a power that they show to be too large.
 * If all eigenvalues are zero or roots of unity, a squaring adds fewer than n bits in the long run.
 * Otherwise it doubles the bits, and a few squarings tell the size of any power.
 */
final class PowerGrowth {
  /** Half of what a BigInteger holds. */
  private static final double MAX_BITS = 0x1p30;

  /** Once a squaring adds so many bits, the rate is known to a few per cent. */
  private static final int TELLING_BITS = 24;

  /** What a squaring adds counts as doubled if it is at least this many times the last. */
  private static final double DOUBLED = 1.75;

  private final int size;
  private final BigInteger degree;
  private final double mostBits;
  private double bits;
  private double added;
  private int doublings;
  private boolean provenExponential;

  /** Takes the greatest exponent, and the heap for one matrix. */
  PowerGrowth(int size, BigInteger degree, double matrixBytes) {
    this.size = size;
    this.degree = degree;
    mostBits = Math.min(MAX_BITS, Byte.SIZE * matrixBytes / size / size);
  }

  /** Takes A^(2^step), for the steps from 0 up. */
  void observe(StoredMatrix square, int step) {
    double next = bits(square);
    doublings = step > 1 && added > 0 && next - bits >= DOUBLED * added ? doublings + 1 : 0;
    added = step == 0 ? 0 : next - bits;
    bits = next;
    provenExponential = (step > 0 && provenExponential) || hasLargeTrace(square);
    // Traces can cancel, as those of twice a cycle do. Past A^n, doubling is no passing phase.
    boolean steady = doublings > 1 && step > Counts.ceilLog(size) + 1 && added > 2.0 * size;
    if (added >= TELLING_BITS && (provenExponential || steady)) {
      require(bits + added * (Math.scalb(degree.doubleValue(), 1 - step) - 2));
    }
  }

  /** Refuses a product that would not fit, whatever the squares have shown. */
  void requireProduct(StoredMatrix left, StoredMatrix right) {
    require(bits(left) + bits(right));
  }

  /** A sum of n roots of unity and zeros that is rational is an integer of at most n. */
  private boolean hasLargeTrace(StoredMatrix matrix) {
    FractionArray entries = (FractionArray) matrix.entries();
    Fraction trace =
        IntStream.range(0, size)
            .mapToObj(i -> entries.get(i * size + i))
            .reduce(Fraction.ZERO, Fraction::add);
    return !trace.isInteger() || trace.numerator().abs().compareTo(BigInteger.valueOf(size)) > 0;
  }

  /** Returns the bits of the largest entry over the common denominator, with that. */
  private static double bits(StoredMatrix matrix) {
    BigInteger common = Denominators.of(matrix.entries());
    return IntegerNorms.largest(((FractionArray) matrix.entries()).scaledBy(common))
        + (common.bitLength() - 1);
  }

  private void require(double entryBits) {
    if (entryBits > mostBits) {
      throw new PowerTooLargeException(
          String.format(
              Locale.ROOT,
              "A^%s is too large: an exact entry would have about %.2g bits, and the matrix %.2g"
                  + " bytes, but there is room for entries of %.2g bits",
              degree,
              entryBits,
              entryBits / Byte.SIZE * size * size,
              mostBits));
    }
  }
}
