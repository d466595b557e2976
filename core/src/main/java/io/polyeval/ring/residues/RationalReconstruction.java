package io.polyeval.ring.residues;

import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.Rationals;
import java.math.BigInteger;
import java.util.Optional;

/** Finds small fractions from their residues, by Wang's algorithm. */
public final class RationalReconstruction {
  /** Random residues pass for fractions about once in 2^this. */
  private static final int SPARE_BITS = 20;

  private RationalReconstruction() {}

  /**
   * Returns fractions with these residues, or nothing if the modulus is too small to tell them. The
   * caller must verify them. Denominators found so far are cleared first, so those that the
   * fractions share cost one run of Euclid's algorithm.
   */
  public static Optional<FractionArray> of(BigInteger[] residues, BigInteger modulus) {
    int bits = (modulus.bitLength() - SPARE_BITS) / 2;
    BigInteger common = BigInteger.ONE;
    Elements.Builder fractions = Rationals.INSTANCE.builder();
    for (BigInteger residue : residues) {
      BigInteger previous = modulus;
      BigInteger rest = residue.multiply(common).mod(modulus);
      BigInteger previousFactor = BigInteger.ZERO;
      BigInteger factor = BigInteger.ONE;
      while (rest.bitLength() > bits) {
        BigInteger[] step = previous.divideAndRemainder(rest);
        BigInteger next = previousFactor.subtract(step[0].multiply(factor));
        previous = rest;
        rest = step[1];
        previousFactor = factor;
        factor = next;
      }
      common = common.multiply(factor.abs());
      if (common.bitLength() > bits) {
        return Optional.empty();
      }
      fractions.add(new Fraction(factor.signum() < 0 ? rest.negate() : rest, common));
    }
    return Optional.of((FractionArray) fractions.build());
  }
}
