package io.polyeval.simd;

/** A modulus below 2^49 and its arithmetic on single residues. */
public final class Modulus {
  /** Leaves four bits of a double's 53 for sums that are not yet reduced. */
  public static final int MAX_BITS = 49;

  /** Adding and subtracting this rounds any number below 2^51 to the nearest integer. */
  public static final double ROUNDER = 0x1.8p52;

  public final double value;
  public final double inverse;

  /** Whether the modulus is c 2^k + 1 with k &gt; 0, and c times it is at most 2^50. */
  public final boolean shortProth;

  /** Takes any modulus from 2 to 2^49, exclusive. */
  public Modulus(long value) {
    if (value < 2 || value >> MAX_BITS != 0) {
      throw new IllegalArgumentException("modulus out of range: " + value);
    }
    this.value = (double) value;
    this.inverse = 1 / this.value;
    long odd = (value - 1) >> Long.numberOfTrailingZeros(value - 1);
    shortProth = value % 2 == 1 && odd <= (1L << 50) / value;
  }

  /** Returns the modulus. */
  public long value() {
    return (long) value;
  }

  /** Returns a tight residue of x, for |x| at most 2^52 and below 2^51 p. */
  public double reduce(double x) {
    return x - (x * inverse + ROUNDER - ROUNDER) * value;
  }

  /**
   * Returns r = ab - qp, for |ab| &lt; 2^51 p. The quotient q is ab/p after two roundings of 2^-53
   * each and one to an integer, so |r| &le; p/2 + 2^-52 |ab|. For |a| = &alpha;p and |b| = &beta;p
   * that is &alpha;&beta; &lt; 4 and |r| &le; (1/2 + &alpha;&beta;/8) p: 0.96p for loose factors.
   */
  public double multiply(double a, double b) {
    if (!Simd.HARDWARE_FMA) {
      return multiplyWithoutFma(a, b);
    }
    double high = a * b;
    double quotient = Math.fma(high, inverse, ROUNDER) - ROUNDER;
    return Math.fma(-quotient, value, high) + Math.fma(a, b, -high);
  }

  /** Math.fma in software is a thousand times slower; the difference is exact modulo 2^64. */
  double multiplyWithoutFma(double a, double b) {
    long quotient = (long) (a * b * inverse);
    return reduce((double) (((long) a) * ((long) b) - quotient * value()));
  }

  /** Returns a tight residue of base^exponent, for a loose base and an exponent of 0 or more. */
  public double power(double base, long exponent) {
    double result = 1;
    for (double square = base; exponent != 0; exponent >>= 1) {
      result = (exponent & 1) == 0 ? result : multiply(result, square);
      square = multiply(square, square);
    }
    return reduce(result);
  }

  /** Returns the representative of x in 0..p-1, for x as in {@link #reduce}. */
  public long canonical(double x) {
    long tight = toLong(reduce(x));
    return tight + (tight >> 63 & (long) value);
  }

  /** Converts an integer below 2^51 in size, without the range checks of a cast. */
  public static long toLong(double x) {
    return Double.doubleToRawLongBits(x + ROUNDER) - Double.doubleToRawLongBits(ROUNDER);
  }

  /** Converts an integer below 2^51 in size; a cast would wait for its register's last value. */
  public static double toDouble(long x) {
    return Double.longBitsToDouble(x + Double.doubleToRawLongBits(ROUNDER)) - ROUNDER;
  }
}
