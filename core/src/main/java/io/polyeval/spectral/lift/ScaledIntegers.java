package io.polyeval.spectral.lift;

import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.exact.LowestTerms;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.SparePrimes;
import io.polyeval.ring.residues.RationalReconstruction;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;

/** Fractions over one denominator, which spares a gcd of long numbers for each of them. */
public final class ScaledIntegers {
  /** A random residue is this much shorter than its modulus about once in 2^this. */
  private static final int SPARE_BITS = 20;

  private final BigInteger[] numerators;
  private final BigInteger denominator;

  private ScaledIntegers(BigInteger[] numerators, BigInteger denominator) {
    this.numerators = numerators;
    this.denominator = denominator;
  }

  /**
   * Returns fractions with these balanced residues, unless the modulus is too small to tell them.
   * Integers need only half the modulus that fractions do.
   */
  static Optional<ScaledIntegers> rebuild(BigInteger[] residues, BigInteger modulus) {
    int bits = modulus.bitLength() - SPARE_BITS;
    BigInteger[] numerators = new BigInteger[residues.length];
    BigInteger common = BigInteger.ONE;
    int stale = 0;
    for (int i = 0; i < residues.length; i++) {
      numerators[i] = scaled(residues[i], common, modulus);
      if (numerators[i].bitLength() > bits) {
        Optional<FractionArray> found =
            RationalReconstruction.of(new BigInteger[] {numerators[i]}, modulus);
        common = found.isEmpty() ? modulus : common.multiply(found.get().denominator(0));
        if (common.bitLength() > bits) {
          return Optional.empty();
        }
        stale = i + 1;
      }
    }
    for (int i = 0; i < stale; i++) {
      numerators[i] = scaled(residues[i], common, modulus);
    }
    return Optional.of(new ScaledIntegers(numerators, common));
  }

  private static BigInteger scaled(BigInteger residue, BigInteger factor, BigInteger modulus) {
    if (factor.equals(BigInteger.ONE)) {
      return residue;
    }
    BigInteger rest = residue.multiply(factor).mod(modulus);
    return rest.shiftLeft(1).compareTo(modulus) > 0 ? rest.subtract(modulus) : rest;
  }

  /** Tells whether the fractions have these residues. */
  boolean matches(WordArray image, IntegersMod field) {
    PlainRing ring = PlainRing.of(field);
    long[] expected = new long[image.size()];
    ring.addMultiple(expected, 0, image.words(), image.size(), ring.element(denominator), 0);
    return Arrays.equals(
        expected, SparePrimes.reduce(FractionArray.ofIntegers(numerators), field).words());
  }

  /** Returns the fractions in lowest terms. One gcd finds all primes that may cancel anywhere. */
  public FractionArray fractions() {
    BigInteger[] above = numerators.clone();
    BigInteger[] below = new BigInteger[above.length];
    BigInteger product = BigInteger.ONE;
    for (int i = 0; i < above.length; i++) {
      // One integer in the product would make all of the denominator suspect.
      BigInteger[] division = above[i].divideAndRemainder(denominator);
      boolean isInteger = division[1].signum() == 0;
      above[i] = isInteger ? division[0] : above[i];
      below[i] = isInteger ? BigInteger.ONE : denominator;
      product = isInteger ? product : product.multiply(division[1]).mod(denominator);
    }
    BigInteger suspects = product.gcd(denominator);
    for (int i = 0; i < above.length; i++) {
      LowestTerms.cancel(above, below, i, suspects);
    }
    return new FractionArray(above, below);
  }

  /** Returns each vector of this length scaled to coprime integers, the first of them positive. */
  public FractionArray primitive(int length) {
    BigInteger[] integers = numerators.clone();
    for (int first = 0; first < integers.length; first += length) {
      BigInteger content = BigInteger.ZERO;
      int sign = 0;
      for (int i = first; i < first + length && !content.equals(BigInteger.ONE); i++) {
        sign = sign == 0 ? integers[i].signum() : sign;
        content = content.gcd(content.signum() == 0 ? integers[i] : integers[i].remainder(content));
      }
      BigInteger divisor = sign < 0 ? content.negate() : content;
      for (int i = first; i < first + length && sign != 0 && !divisor.equals(BigInteger.ONE); i++) {
        integers[i] = integers[i].divide(divisor);
      }
    }
    return FractionArray.ofIntegers(integers);
  }
}
