package io.polyeval.factor.integer;

import io.polyeval.poly.Polynomials;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.residues.TransformPrimes;

/**
 * Products of {@link PadicPolynomial}s by Kronecker's substitution: the digits of all coefficients
 * stand in one row, with room between them, and the rows are multiplied modulo a word that is
 * larger than any sum of products of digits.
 */
final class PadicProduct {
  /** One transform serves while the sums stay below half of this prime. */
  private static final IntegersMod NARROW = IntegersMod.of(TransformPrimes.get(0));

  /** Three transforms serve up to half of this. Past that, an operand is cut in two. */
  private static final IntegersMod WIDE = IntegersMod.of(Long.MAX_VALUE);

  /** The school method wins up to this many products of digits for each digit of the result. */
  static final int MAX_SCHOOL_TERMS = 12;

  /** Setting up a transform takes as long as so many products of digits. */
  static final int TRANSFORM_OVERHEAD = 2000;

  private PadicProduct() {}

  /** Returns the coefficients of ab from {@code from} to {@code to}. */
  static PadicPolynomial of(PadicPolynomial a, PadicPolynomial b, int precision, int from, int to) {
    if (a.length > b.length) {
      return of(b, a, precision, from, to);
    }
    long half = a.prime / 2;
    long terms = (long) a.length * Math.min(a.precision, b.precision);
    if (terms > capacity(WIDE, half)) {
      return inHalves(a, b, precision).terms(from, to);
    }
    int stride = a.precision + b.precision - 1;
    long size = (long) stride * (a.length + b.length);
    if ((long) a.digits.length * b.digits.length <= MAX_SCHOOL_TERMS * size + TRANSFORM_OVERHEAD) {
      return bySchool(a, b, precision, from, to);
    }
    IntegersMod ring = terms <= capacity(NARROW, half) ? NARROW : WIDE;
    long modulus = ring.modulus().longValue();
    WordArray row =
        (WordArray) Polynomials.multiply(ring, row(a, stride, modulus), row(b, stride, modulus));
    long[] sums = row.slice(from * stride, to * stride).words();
    for (int i = 0; i < sums.length; i++) {
      sums[i] -= (modulus / 2 - sums[i]) >> (Long.SIZE - 1) & modulus;
    }
    return PadicPolynomial.carried(a.prime, to - from, precision, sums, stride);
  }

  /** Returns how many products of digits may add up. */
  private static long capacity(IntegersMod ring, long largestDigit) {
    return ring.modulus().longValue() / 2 / (largestDigit * largestDigit);
  }

  private static PadicPolynomial inHalves(PadicPolynomial a, PadicPolynomial b, int precision) {
    int length = a.length + b.length - 1;
    if (a.length > 1) {
      int cut = a.length / 2;
      PadicPolynomial high = a.terms(cut, a.length).times(b, precision);
      return high.terms(-cut, length - cut).plus(1, a.terms(0, cut).times(b, precision));
    }
    int cut = a.precision / 2;
    PadicPolynomial high = a.places(cut, a.precision).times(b, precision - cut);
    return high.places(-cut, precision - cut).plus(1, a.places(0, cut).times(b, precision));
  }

  private static WordArray row(PadicPolynomial a, int stride, long modulus) {
    long[] words = new long[Math.multiplyExact(a.length - 1, stride) + a.precision];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.precision; j++) {
        long digit = a.digits[i * a.precision + j];
        words[i * stride + j] = digit + (digit >> (Long.SIZE - 1) & modulus);
      }
    }
    return new WordArray(words, 1);
  }

  private static PadicPolynomial bySchool(
      PadicPolynomial a, PadicPolynomial b, int precision, int from, int to) {
    long[] sums = new long[(to - from) * precision];
    for (int i = 0; i < a.length; i++) {
      for (int k = Math.max(0, from - i); k < Math.min(b.length, to - i); k++) {
        for (int j = 0; j < a.precision; j++) {
          long digit = a.digits[i * a.precision + j];
          int target = (i + k - from) * precision + j;
          for (int l = 0, count = Math.min(b.precision, precision - j); l < count; l++) {
            sums[target + l] += digit * b.digits[k * b.precision + l];
          }
        }
      }
    }
    return PadicPolynomial.carried(a.prime, to - from, precision, sums, precision);
  }
}
