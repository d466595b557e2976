package io.polyeval.factor.integer;

import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;

/** The powers of a prime p, which turn integers into digits to that base and back, by halves. */
final class PrimePowers {
  final int prime;

  /** So many digits fit a long. */
  private final int perWord;

  private final Map<Integer, BigInteger> powers = new HashMap<>();

  PrimePowers(int prime) {
    this.prime = prime;
    perWord = (int) ((Long.SIZE - 2) / Counts.log2(prime));
  }

  BigInteger power(int exponent) {
    return powers.computeIfAbsent(exponent, BigInteger.valueOf(prime)::pow);
  }

  /** Returns the least number of digits that hold this many bits. */
  int digitsFor(double bits) {
    return (int) Math.ceil(bits / Counts.log2(prime));
  }

  /** Writes the lowest digits over zeros. They have the sign of the value. */
  void split(BigInteger value, long[] digits, int offset, int count) {
    if (value.bitLength() < Long.SIZE) {
      long rest = value.longValue();
      for (int i = 0; i < count && rest != 0; i++) {
        digits[offset + i] = rest % prime;
        rest /= prime;
      }
    } else if (count <= perWord || value.abs().compareTo(power(count)) >= 0) {
      split(value.remainder(power(count)), digits, offset, count);
    } else {
      int low = lowHalf(count);
      BigInteger[] halves = value.divideAndRemainder(power(low));
      split(halves[1], digits, offset, low);
      split(halves[0], digits, offset + low, count - low);
    }
  }

  BigInteger join(int[] digits, int offset, int count) {
    if (count > perWord) {
      int low = lowHalf(count);
      BigInteger high = join(digits, offset + low, count - low);
      return high.multiply(power(low)).add(join(digits, offset, low));
    }
    long value = 0;
    for (int i = count - 1; i >= 0; i--) {
      value = value * prime + digits[offset + i];
    }
    return BigInteger.valueOf(value);
  }

  private int lowHalf(int count) {
    return perWord * Integer.highestOneBit((count - 1) / perWord);
  }
}
