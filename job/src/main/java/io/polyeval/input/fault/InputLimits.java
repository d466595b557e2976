package io.polyeval.input.fault;

import java.math.BigInteger;

/** The largest input that is read. Each limit is checked before memory is taken. */
public final class InputLimits {
  /** Keeps the length of a product of two polynomials within an int. */
  public static final int MAX_DEGREE = (1 << 30) - 1;

  /** Of a polynomial that is held by its terms. An exponent fits an unsigned word. */
  public static final BigInteger MAX_EXPONENT = BigInteger.ONE.shiftLeft(63);

  /** Horner's form has a bracket for each degree, and multiplying it out takes quadratic time. */
  public static final int MAX_NESTING = 10_000;

  /** Every term carries an exponent for each variable. */
  public static final int MAX_VARIABLES = 1024;

  /** Of a number that is written out: above the 2^30 bits of the largest value of eval. */
  public static final int MAX_DIGITS = 330_000_000;

  /** For the shorter side of a fraction that is written out; cancelling it takes minutes. */
  public static final int MAX_FRACTION_DIGITS = 10_000_000;

  /** Of a number that a few characters such as 9^9^7 stand for. It takes seconds to make. */
  public static final int MAX_COMPUTED_DIGITS = 10_000_000;

  /** For the shorter side of such a fraction, which is cancelled again at every step. */
  public static final int MAX_COMPUTED_FRACTION_DIGITS = 100_000;

  /** What the residue systems of the evaluators are built for. */
  public static final int MAX_MODULUS_BITS = 65_536;

  /** Keeps a row or column index, and a vector's bytes, within an int. */
  public static final int MAX_DIMENSION = 1 << 27;

  /** Terms of one bracket, product or power. The outermost sum streams and has no such limit. */
  public static final int MAX_EXPANDED_TERMS = 1 << 22;

  /** Bits in all coefficients of one bracket, product or power. */
  public static final long MAX_EXPANDED_BITS = 1L << 31;

  /** Word products in multiplying two sparse brackets: some ten seconds. */
  public static final long MAX_EXPANSION_WORK = 1L << 32;

  public static final long MAX_FRACTION_BITS = bits(MAX_FRACTION_DIGITS);

  /** Reading holds the data, a growing buffer and one copy. */
  private static final int COPIES = 3;

  private static final long HEAP = Runtime.getRuntime().maxMemory();

  private InputLimits() {}

  /** Returns a limit on digits in bits; a digit has less than 10/3. */
  public static long bits(int digits) {
    return digits * 10L / 3;
  }

  /**
   * Tells whether a fraction is within the limits once it is printed; a digit has over 3.3 bits.
   */
  public static boolean readsBack(BigInteger numerator, BigInteger denominator) {
    long above = numerator.bitLength();
    long below = denominator.bitLength();
    return Math.max(above, below) <= MAX_DIGITS * 33L / 10
        && Math.min(above, below) <= MAX_FRACTION_DIGITS * 33L / 10;
  }

  /** Refuses what would not leave the heap room to work. */
  public static void requireHeap(double bytes, String what) {
    if (bytes * COPIES > (double) HEAP) {
      throw new BadValueException(
          what
              + " needs a heap of at least "
              + ((long) (bytes * COPIES) >> 20)
              + " MB, past the limit of "
              + (HEAP >> 20)
              + " MB; raise --driver-memory");
    }
  }

  /** Returns the length of an array that is yet to be made, or refuses it. */
  public static int arrayLength(long length, String what) {
    if (length > MAX_DEGREE + 1L) {
      throw exceeded("the number of " + what, MAX_DEGREE + 1L);
    }
    return (int) length;
  }

  public static BadValueException exceeded(String what, long limit) {
    return new BadValueException(what + " is past the limit of " + limit);
  }
}
