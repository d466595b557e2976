package io.polyeval.ring;

import java.io.Serializable;
import java.math.BigInteger;

/** A rational number, always in lowest terms with a positive denominator. */
public record Fraction(BigInteger numerator, BigInteger denominator) implements Serializable {
  public static final Fraction ZERO = of(BigInteger.ZERO);
  public static final Fraction ONE = of(BigInteger.ONE);

  /** Cancels common factors; throws {@link ArithmeticException} for a zero denominator. */
  public Fraction {
    if (denominator.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    if (!denominator.equals(BigInteger.ONE)) {
      BigInteger common = IntegerGcd.of(numerator, denominator);
      common = denominator.signum() < 0 ? common.negate() : common;
      numerator = numerator.divide(common);
      denominator = denominator.divide(common);
    }
  }

  /** Returns the integer as a fraction. */
  public static Fraction of(BigInteger value) {
    return new Fraction(value, BigInteger.ONE);
  }

  /** Tells whether the denominator is 1. */
  public boolean isInteger() {
    return denominator.equals(BigInteger.ONE);
  }

  /** Returns the sum. */
  public Fraction add(Fraction other) {
    if (denominator.equals(other.denominator)) {
      return new Fraction(numerator.add(other.numerator), denominator);
    }
    return new Fraction(
        numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  /** Returns the additive inverse. */
  public Fraction negate() {
    return new Fraction(numerator.negate(), denominator);
  }

  /** Returns the product. */
  public Fraction multiply(Fraction other) {
    return new Fraction(
        numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  /** Returns the quotient; throws {@link ArithmeticException} for a zero divisor. */
  public Fraction divide(Fraction other) {
    return new Fraction(
        numerator.multiply(other.denominator), denominator.multiply(other.numerator));
  }

  @Override
  public String toString() {
    return isInteger() ? numerator.toString() : numerator + "/" + denominator;
  }
}
