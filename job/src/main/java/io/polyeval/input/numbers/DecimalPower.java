package io.polyeval.input.numbers;

import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A power of ten at which long numbers are halved, for reading and for printing. Each is made once,
 * or by a few threads at once.
 */
public final class DecimalPower {
  /** Up to this many digits, reading a word at a time beats halving. A multiple of 18. */
  public static final int LEAF_DIGITS = 16 * 18;

  /** The powers of all levels take 1 MB, and are kept for good. */
  public static final int LEVELS = 12;

  private static final AtomicReferenceArray<DecimalPower> POWERS =
      new AtomicReferenceArray<>(LEVELS);

  private final BigInteger value;

  /** For a power of b bits, floor(2^2b / power). */
  private volatile @Nullable BigInteger reciprocal;

  private DecimalPower(BigInteger value) {
    this.value = value;
  }

  /** Returns the power with the zeros of 2^level leaves. */
  public static DecimalPower of(int level) {
    DecimalPower power = POWERS.get(level);
    if (power == null) {
      power = new DecimalPower(BigInteger.TEN.pow(LEAF_DIGITS << level));
      POWERS.set(level, power);
    }
    return power;
  }

  /** Returns the least level whose power has as many zeros as these digits. */
  public static int level(long digits) {
    return Counts.ceilLog(Counts.ceilDiv(digits, LEAF_DIGITS));
  }

  /** Returns high times this power, plus low. */
  BigInteger join(BigInteger high, BigInteger low) {
    return high.multiply(value).add(low);
  }

  /** Returns quotient and remainder of a number below the square, by two products (Barrett). */
  public BigInteger[] split(BigInteger number) {
    int bits = value.bitLength();
    BigInteger inverse = reciprocal;
    if (inverse == null) {
      inverse = BigInteger.ONE.shiftLeft(2 * bits).divide(value);
      reciprocal = inverse;
    }
    // The quotient needs no more bits of the reciprocal than its own, and is at most 3 short.
    int dropped = Math.min(bits, 2 * bits - number.bitLength());
    BigInteger high =
        number
            .shiftRight(bits - 1)
            .multiply(inverse.shiftRight(dropped))
            .shiftRight(bits + 1 - dropped);
    BigInteger low = number.subtract(high.multiply(value));
    while (low.compareTo(value) >= 0) {
      low = low.subtract(value);
      high = high.add(BigInteger.ONE);
    }
    return new BigInteger[] {high, low};
  }
}
