package io.polyeval.ring.limbs;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;

/** Integers that try the bounds of limbs. */
public final class LongNumbers {
  private LongNumbers() {}

  /** Returns a number below 2^bits whose limbs are all just under half their base. */
  public static BigInteger halves(int bits, int limbBits) {
    BigInteger base = BigInteger.ONE.shiftLeft(limbBits);
    return base.pow(bits / limbBits)
        .divide(base.subtract(BigInteger.ONE))
        .multiply(base.shiftRight(1).subtract(BigInteger.ONE));
  }

  /** Returns numbers of at most 2^bits in size: the extremes, then random ones of both signs. */
  public static BigInteger[] mixed(Random random, int count, int bits, int limbBits) {
    BigInteger top = BigInteger.ONE.shiftLeft(bits);
    BigInteger halves = halves(bits, limbBits);
    BigInteger[] extremes = {
      halves, top.negate(), top.subtract(BigInteger.ONE), halves.negate(), BigInteger.ZERO
    };
    BigInteger[] numbers = new BigInteger[count];
    Arrays.setAll(
        numbers,
        i -> i < extremes.length ? extremes[i] : new BigInteger(bits + 1, random).subtract(top));
    return numbers;
  }

  /** Returns copies of one number. */
  public static BigInteger[] repeated(BigInteger value, int count) {
    BigInteger[] numbers = new BigInteger[count];
    Arrays.fill(numbers, value);
    return numbers;
  }
}
