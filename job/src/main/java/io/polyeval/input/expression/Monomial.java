package io.polyeval.input.expression;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputLimits;
import java.math.BigInteger;
import java.util.Arrays;

/** A product of powers of variables, which are numbered as they first appear. Immutable. */
public final class Monomial implements Comparable<Monomial> {
  static final Monomial ONE = new Monomial(new long[0]);

  /** Unsigned, since one may be 2^63, and without trailing zeros. */
  private final long[] exponents;

  private Monomial(long[] exponents) {
    this.exponents = exponents;
  }

  static Monomial of(long... exponents) {
    int length = exponents.length;
    while (length > 0 && exponents[length - 1] == 0) {
      length--;
    }
    return new Monomial(length == exponents.length ? exponents : Arrays.copyOf(exponents, length));
  }

  static Monomial variable(int index) {
    long[] exponents = new long[index + 1];
    exponents[index] = 1;
    return new Monomial(exponents);
  }

  /** Returns the number of variables up to the last that occurs. */
  public int length() {
    return exponents.length;
  }

  /** Returns the unsigned exponent of a variable; 0 for one that never appeared. */
  public long exponent(int variable) {
    return variable >= 0 && variable < exponents.length ? exponents[variable] : 0;
  }

  Monomial times(Monomial other) {
    if (length() == 0 || other.length() == 0) {
      return length() == 0 ? other : this;
    }
    long[] sum = new long[Math.max(length(), other.length())];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = exponent(i) + other.exponent(i);
      if ((exponent(i) | other.exponent(i) | sum[i]) < 0) {
        sum[i] = limited(unsigned(exponent(i)).add(unsigned(other.exponent(i))));
      }
    }
    return new Monomial(sum);
  }

  Monomial power(BigInteger power) {
    long[] product = new long[length()];
    for (int i = 0; i < product.length; i++) {
      if (exponents[i] != 0) {
        product[i] = limited(exponents[i] == 1 ? power : unsigned(exponents[i]).multiply(power));
      }
    }
    return of(product);
  }

  public static BigInteger unsigned(long exponent) {
    BigInteger low = BigInteger.valueOf(exponent & Long.MAX_VALUE);
    return exponent < 0 ? low.setBit(Long.SIZE - 1) : low;
  }

  private static long limited(BigInteger degree) {
    if (degree.compareTo(InputLimits.MAX_EXPONENT) > 0) {
      throw new BadValueException("a degree is past the limit of 2^63");
    }
    return degree.longValue();
  }

  /** Lets a hash map keep monomials that collide in a tree. */
  @Override
  public int compareTo(Monomial other) {
    return Arrays.compare(exponents, other.exponents);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Monomial that && Arrays.equals(exponents, that.exponents);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (long exponent : exponents) {
      // The 31 of Arrays.hashCode is below many degrees.
      hash = hash * 0x9E3779B1 + Long.hashCode(exponent);
    }
    return hash;
  }
}
