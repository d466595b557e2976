package io.polyeval.factor.integer;

import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/**
 * A polynomial modulo p^k for an odd p, whose coefficients are k digits to the base p, each below
 * p/2 in size. Reducing modulo a power of p, or dividing by one, then only drops digits. A result
 * has the precision that is asked for, and digits that an operand lacks are zeros. Immutable.
 */
final class PadicPolynomial {
  final int prime;
  final int length;
  final int precision;

  /** Coefficient after coefficient, each with its lowest digit first. */
  final int[] digits;

  private PadicPolynomial(int prime, int length, int precision) {
    this.prime = prime;
    this.length = length;
    this.precision = precision;
    digits = new int[Math.multiplyExact(length, precision)];
  }

  /** Takes residues modulo p, which become one digit each. */
  static PadicPolynomial of(int prime, WordArray residues, int length) {
    return carried(prime, length, 1, residues.slice(0, length).words(), 1);
  }

  /** Takes integers of any size. */
  static PadicPolynomial of(PrimePowers powers, int precision, BigInteger... coefficients) {
    long[] sums = new long[Math.multiplyExact(coefficients.length, precision)];
    for (int i = 0; i < coefficients.length; i++) {
      powers.split(coefficients[i], sums, i * precision, precision);
    }
    return carried(powers.prime, coefficients.length, precision, sums, precision);
  }

  /** Takes digits of up to 2^62 in size, with {@code stride} of them for each coefficient. */
  static PadicPolynomial carried(int prime, int length, int precision, long[] sums, int stride) {
    PadicPolynomial result = new PadicPolynomial(prime, length, precision);
    long[] carries = new long[length];
    // Neighbouring divisions belong to different coefficients, and so do not wait for each other.
    for (int j = 0; j < precision; j++) {
      for (int i = 0; i < length; i++) {
        long sum = carries[i] + (j < stride ? sums[i * stride + j] : 0);
        long carry = (sum + (sum < 0 ? -(prime / 2) : prime / 2)) / prime;
        result.digits[i * precision + j] = (int) (sum - carry * prime);
        carries[i] = carry;
      }
    }
    return result;
  }

  /** Returns the integer of least size that a coefficient stands for. */
  BigInteger coefficient(PrimePowers powers, int index) {
    return powers.join(digits, index * precision, precision);
  }

  /** Tells whether the digits from {@code from} to {@code to} are zero in every coefficient. */
  boolean hasZeroDigits(int from, int to) {
    for (int i = 0; i < length; i++) {
      for (int j = from; j < to; j++) {
        if (digits[i * precision + j] != 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the residues modulo p. */
  WordArray residues() {
    long[] words = new long[length];
    Arrays.setAll(words, i -> Math.floorMod(digits[i * precision], prime));
    return new WordArray(words, 1);
  }

  /** Keeps the coefficients from {@code from} to {@code to}, with zeros outside this polynomial. */
  PadicPolynomial terms(int from, int to) {
    if (from == 0 && to == length) {
      return this;
    }
    PadicPolynomial result = new PadicPolynomial(prime, to - from, precision);
    int start = Math.max(from, 0);
    int count = Math.min(to, length) - start;
    if (count > 0) {
      System.arraycopy(
          digits, start * precision, result.digits, (start - from) * precision, count * precision);
    }
    return result;
  }

  /** Keeps the digits from {@code from} to {@code to}: a negative start multiplies by p^-from. */
  PadicPolynomial places(int from, int to) {
    if (from == 0 && to == precision) {
      return this;
    }
    PadicPolynomial result = new PadicPolynomial(prime, length, to - from);
    int start = Math.max(from, 0);
    int count = Math.min(to, precision) - start;
    for (int i = 0; i < length && count > 0; i++) {
      System.arraycopy(
          digits, i * precision + start, result.digits, i * (to - from) + start - from, count);
    }
    return result;
  }

  /** Returns this plus p^k times {@code high}, which is no longer, for the precision k of this. */
  PadicPolynomial extendedBy(PadicPolynomial high) {
    PadicPolynomial result = places(0, precision + high.precision);
    for (int i = 0; i < high.length; i++) {
      System.arraycopy(
          high.digits,
          i * high.precision,
          result.digits,
          i * result.precision + precision,
          high.precision);
    }
    return result;
  }

  /** Returns this plus or minus another polynomial, with the length and precision of this. */
  PadicPolynomial plus(int sign, PadicPolynomial other) {
    int[] added = other.terms(0, length).places(0, precision).digits;
    PadicPolynomial result = new PadicPolynomial(prime, length, precision);
    int half = prime / 2;
    for (int start = 0; start < digits.length; start += precision) {
      int carry = 0;
      for (int at = start; at < start + precision; at++) {
        int sum = digits[at] + sign * added[at] + carry;
        carry = ((half - sum) >>> (Integer.SIZE - 1)) + ((half + sum) >> (Integer.SIZE - 1));
        result.digits[at] = sum - carry * prime;
      }
    }
    return result;
  }

  PadicPolynomial minus(PadicPolynomial other) {
    return plus(-1, other);
  }

  PadicPolynomial times(PadicPolynomial other, int wanted) {
    return times(other, wanted, 0, length + other.length - 1);
  }

  /** Returns the coefficients of the product from {@code from} to {@code to}. */
  PadicPolynomial times(PadicPolynomial other, int wanted, int from, int to) {
    return PadicProduct.of(cut(to, wanted), other.cut(to, wanted), wanted, from, to);
  }

  private PadicPolynomial cut(int terms, int places) {
    return terms(0, Math.min(length, terms)).places(0, Math.min(precision, places));
  }

  /** Multiplies one or more polynomials. */
  static PadicPolynomial product(List<PadicPolynomial> factors, int precision) {
    int count = factors.size();
    return count == 1
        ? factors.get(0)
        : product(factors.subList(0, count / 2), precision)
            .times(product(factors.subList(count / 2, count), precision), precision);
  }

  PadicPolynomial derivative() {
    long[] sums = new long[digits.length - precision];
    Arrays.setAll(sums, at -> (at / precision + 1L) * digits[at + precision]);
    return carried(prime, length - 1, precision, sums, precision);
  }
}
