package io.polyeval.ring;

import io.polyeval.support.Internal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Elements of {@link Rationals}: integers of any size, and fractions in lowest terms. */
public final class FractionArray implements Elements {
  private static final long serialVersionUID = 1;

  /** A BigInteger with its array header and the reference to it, on a 64-bit JVM. */
  private static final int BYTES_PER_NUMBER = 64;

  /**
   * Integers in the sense of {@link IntegerBytes}. Bytes give way to a BigInteger when one is first
   * asked for. That needs no lock: both are immutable and stand for the same number.
   */
  private final Object[] numerators;

  private final BigInteger[] denominators;

  /** Wraps fractions in lowest terms with positive denominators, without copying. */
  public FractionArray(BigInteger[] numerators, BigInteger[] denominators) {
    this((Object[]) numerators, denominators);
  }

  private FractionArray(Object[] numerators, BigInteger[] denominators) {
    if (numerators.length != denominators.length) {
      throw new IllegalArgumentException("as many denominators as numerators are needed");
    }
    this.numerators = numerators;
    this.denominators = denominators;
  }

  /** Wraps integers without copying. */
  public static FractionArray ofIntegers(BigInteger... integers) {
    return holding(integers);
  }

  /**
   * Wraps integers in the sense of {@code IntegerBytes}, without copying.
   *
   * @hidden
   */
  @Internal
  public static FractionArray holding(Object[] integers) {
    BigInteger[] ones = new BigInteger[integers.length];
    Arrays.fill(ones, BigInteger.ONE);
    return new FractionArray(integers, ones);
  }

  /**
   * Wraps other numerators over the same denominators, without copying. Each is an integer in the
   * sense of {@code IntegerBytes}, and has no factor in common with its denominator.
   *
   * @hidden
   */
  @Internal
  public FractionArray withNumerators(Object[] others) {
    return new FractionArray(others, denominators);
  }

  /**
   * Returns the numerators for {@code IntegerBytes} to read, without copying.
   *
   * @hidden
   */
  @Internal
  public Object[] held() {
    return numerators;
  }

  /** Returns the numerator at {@code index}. */
  public BigInteger numerator(int index) {
    if (numerators[index] instanceof BigInteger made) {
      return made;
    }
    BigInteger value = IntegerBytes.big(numerators[index]);
    numerators[index] = value;
    return value;
  }

  private BigInteger[] numerators() {
    BigInteger[] all = new BigInteger[size()];
    Arrays.setAll(all, this::numerator);
    return all;
  }

  /** Returns the denominator at {@code index}, which is positive. */
  public BigInteger denominator(int index) {
    return denominators[index];
  }

  /** Returns the fraction at {@code index}. */
  public Fraction get(int index) {
    return new Fraction(numerator(index), denominators[index]);
  }

  /** Returns the least common multiple of the denominators. */
  public BigInteger commonDenominator() {
    BigInteger common = BigInteger.ONE;
    for (BigInteger denominator : denominators) {
      if (!denominator.equals(BigInteger.ONE)) {
        common = common.multiply(denominator.divide(common.gcd(denominator)));
      }
    }
    return common;
  }

  /**
   * Tells whether every denominator is 1.
   *
   * @hidden
   */
  @Internal
  public boolean areIntegers() {
    for (BigInteger denominator : denominators) {
      if (!denominator.equals(BigInteger.ONE)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the elements times {@code multiple}, which every denominator must divide. */
  public BigInteger[] scaledBy(BigInteger multiple) {
    BigInteger[] scaled = numerators();
    if (!multiple.equals(BigInteger.ONE)) {
      Arrays.setAll(scaled, i -> numerator(i).multiply(multiple.divide(denominators[i])));
    }
    return scaled;
  }

  @Override
  public int size() {
    return numerators.length;
  }

  @Override
  public boolean isZero(int index) {
    return numerator(index).signum() == 0;
  }

  @Override
  public FractionArray gather(int count, IntUnaryOperator source) {
    Object[] above = new Object[count];
    BigInteger[] below = new BigInteger[count];
    for (int i = 0; i < count; i++) {
      int from = source.applyAsInt(i);
      above[i] = from < 0 ? BigInteger.ZERO : numerators[from];
      below[i] = from < 0 ? BigInteger.ONE : denominators[from];
    }
    return new FractionArray(above, below);
  }

  @Override
  public FractionArray slice(int from, int to) {
    return gather(to - from, i -> from + i < size() ? from + i : -1);
  }

  @Override
  public FractionArray concat(List<? extends Elements> others) {
    List<Object> above = new ArrayList<>(Arrays.asList(numerators));
    List<BigInteger> below = new ArrayList<>(Arrays.asList(denominators));
    for (Elements other : others) {
      above.addAll(Arrays.asList(((FractionArray) other).numerators));
      below.addAll(Arrays.asList(((FractionArray) other).denominators));
    }
    return new FractionArray(above.toArray(), below.toArray(BigInteger[]::new));
  }

  @Override
  public long bytes() {
    long total = (long) BYTES_PER_NUMBER * size();
    for (int i = 0; i < size(); i++) {
      total +=
          ((long) IntegerBytes.bitLength(numerators[i]) + denominators[i].bitLength()) / Byte.SIZE;
    }
    return total;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof FractionArray that
        && Arrays.equals(numerators(), that.numerators())
        && Arrays.equals(denominators, that.denominators);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(numerators());
  }

  @Override
  public String toString() {
    Object[] values = new Object[size()];
    Arrays.setAll(values, this::get);
    return Arrays.toString(values);
  }
}
