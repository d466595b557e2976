package io.polyeval.factor.integer;

import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.Arrays;

/** A polynomial over Z other than zero, constant first. Immutable. */
public final class IntegerPolynomial {
  private final BigInteger[] coefficients;

  private IntegerPolynomial(BigInteger[] coefficients) {
    this.coefficients = coefficients;
  }

  /** Wraps coefficients, of which the last is not zero, without copying. */
  public static IntegerPolynomial of(BigInteger... coefficients) {
    return new IntegerPolynomial(coefficients);
  }

  /** Returns the coefficients as elements of Q. */
  public FractionArray elements() {
    return FractionArray.ofIntegers(coefficients);
  }

  /** Returns the backing array, for reading only. */
  BigInteger[] coefficients() {
    return coefficients;
  }

  int degree() {
    return coefficients.length - 1;
  }

  public BigInteger leading() {
    return coefficients[degree()];
  }

  /** Returns b such that no coefficient exceeds 2^b in size. */
  int bits() {
    return Arrays.stream(coefficients).mapToInt(BigInteger::bitLength).max().orElse(0);
  }

  /** Returns Mignotte's bound on the bits of the coefficients of any factor. */
  long factorBits() {
    return (long) bits() + degree() + Integer.SIZE - Integer.numberOfLeadingZeros(degree());
  }

  /** Returns the power of z that divides this. */
  public int lowestDegree() {
    int degree = 0;
    while (coefficients[degree].signum() == 0) {
      degree++;
    }
    return degree;
  }

  /** Divides by z^count. */
  public IntegerPolynomial withoutLowest(int count) {
    return of(Arrays.copyOfRange(coefficients, count, coefficients.length));
  }

  /** Divides by the gcd of the coefficients, with the sign of the leading one. */
  public IntegerPolynomial primitive() {
    BigInteger common = leading().abs();
    for (int i = 0; i < degree() && common.bitLength() > 1; i++) {
      common = common.gcd(coefficients[i].mod(common));
    }
    BigInteger content = leading().signum() < 0 ? common.negate() : common;
    return content.equals(BigInteger.ONE)
        ? this
        : of(Arrays.stream(coefficients).map(c -> c.divide(content)).toArray(BigInteger[]::new));
  }

  /** Returns the greatest k such that this is a polynomial in z^k. */
  int stride() {
    BigInteger stride = BigInteger.ZERO;
    for (int i = 1; i <= degree() && !stride.equals(BigInteger.ONE); i++) {
      stride = coefficients[i].signum() == 0 ? stride : stride.gcd(BigInteger.valueOf(i));
    }
    return stride.intValue();
  }

  /** Returns g such that this is g(z^k). */
  IntegerPolynomial deflated(int k) {
    BigInteger[] kept = new BigInteger[degree() / k + 1];
    Arrays.setAll(kept, i -> coefficients[i * k]);
    return of(kept);
  }

  /** Returns this at z^k. */
  IntegerPolynomial inflated(int k) {
    BigInteger[] spread = new BigInteger[degree() * k + 1];
    Arrays.setAll(spread, i -> i % k == 0 ? coefficients[i / k] : BigInteger.ZERO);
    return of(spread);
  }

  /** Returns the residues, without trailing zeros. */
  WordArray modulo(IntegersMod field) {
    IntegersMod.ResidueBuilder residues = field.builder();
    Arrays.stream(coefficients).forEach(residues::add);
    return residues.build().trimmed();
  }
}
