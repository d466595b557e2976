package io.polyeval.ring;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;

/**
 * The gcd of long integers in less than the JDK's quadratic time: the steps of Euclid that suit the
 * leading bits are applied to the whole. Every step has determinant 1 or -1, so it keeps the gcd.
 */
final class IntegerGcd {
  /** Below this, the JDK's binary method is as fast. */
  static final int MIN_BITS = 1 << 15;

  /** Fewer leading bits than these do not repay the products that apply their steps. */
  private static final int MIN_LEADING_BITS = 64;

  private IntegerGcd() {}

  /** A value, which is u times the first number plus v times the second. */
  private record Row(BigInteger value, BigInteger u, BigInteger v) {
    Row minus(BigInteger quotient, Row other) {
      return new Row(
          value.subtract(quotient.multiply(other.value)),
          u.subtract(quotient.multiply(other.u)),
          v.subtract(quotient.multiply(other.v)));
    }

    /** Combines two rows by this row's multipliers, with the sign that is not negative. */
    Row applied(Row first, Row second) {
      BigInteger sum = combined(first.value, second.value);
      BigInteger left = combined(first.u, second.u);
      BigInteger right = combined(first.v, second.v);
      return sum.signum() < 0
          ? new Row(sum.negate(), left.negate(), right.negate())
          : new Row(sum, left, right);
    }

    private BigInteger combined(BigInteger first, BigInteger second) {
      return u.multiply(first).add(v.multiply(second));
    }
  }

  private record Rows(Row larger, Row smaller) {
    static Rows sorted(Row a, Row b) {
      return a.value.compareTo(b.value) >= 0 ? new Rows(a, b) : new Rows(b, a);
    }
  }

  static BigInteger of(BigInteger x, BigInteger y) {
    if (Math.min(x.bitLength(), y.bitLength()) < MIN_BITS) {
      return x.gcd(y);
    }
    BigInteger a = x.abs().max(y.abs());
    BigInteger b = x.abs().min(y.abs());
    while (b.bitLength() >= MIN_BITS) {
      Rows rows = halved(a, b);
      a = rows.smaller.value;
      if (a.signum() == 0) {
        return rows.larger.value;
      }
      b = rows.larger.value.mod(a);
    }
    return a.gcd(b);
  }

  /** Takes steps until the smaller number has half the bits of a, for a >= b >= 0. */
  private static Rows halved(BigInteger a, BigInteger b) {
    int target = a.bitLength() / 2;
    Rows rows = new Rows(new Row(a, ONE, ZERO), new Row(b, ZERO, ONE));
    while (rows.smaller.value.bitLength() > target) {
      int length = rows.larger.value.bitLength();
      // The steps on k leading bits remove k / 2 bits.
      int leading = Math.min(target, 2 * (length - target));
      if (leading >= MIN_LEADING_BITS) {
        int shift = length - leading;
        Rows top =
            halved(rows.larger.value.shiftRight(shift), rows.smaller.value.shiftRight(shift));
        Rows next =
            Rows.sorted(
                top.larger.applied(rows.larger, rows.smaller),
                top.smaller.applied(rows.larger, rows.smaller));
        rows = next.larger.value.compareTo(rows.larger.value) < 0 ? next : rows;
      }
      if (rows.smaller.value.bitLength() > target) {
        BigInteger quotient = rows.larger.value.divide(rows.smaller.value);
        rows = new Rows(rows.smaller, rows.larger.minus(quotient, rows.smaller));
      }
    }
    return rows;
  }
}
