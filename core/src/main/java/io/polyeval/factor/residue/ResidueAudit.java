package io.polyeval.factor.residue;

import io.polyeval.poly.check.Fingerprints;
import io.polyeval.poly.quotient.Gcd;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.plain.FaultSite;
import java.math.BigInteger;

/**
 * Arithmetic modulo F in which the kernels only propose. With each remainder r of some c they give
 * the quotient q, and c = qF + r is confirmed at random points in plain arithmetic.
 */
public final class ResidueAudit {
  public final ResidueAlgebra residues;
  final Fingerprints prints;
  private final long[][] modulus;

  /** Takes F of degree 2 or more, and fingerprints for twice that. */
  public ResidueAudit(ResidueAlgebra residues, Fingerprints prints) {
    this.residues = residues;
    this.prints = prints;
    modulus = prints.of(residues.modulus);
  }

  public static void requireEqual(long[][] value, long[][] expected) {
    Fingerprints.require(value, expected, "a step of the proof");
  }

  /** Confirms that r is the remainder of a polynomial with this value, and returns r's value. */
  long[][] confirm(long[][] dividend, WordArray quotient, WordArray r) {
    long[][] value = prints.of(r);
    requireEqual(prints.multiplyAdd(prints.of(quotient), modulus, value), dividend);
    return value;
  }

  /** Returns the remainder of 2n coefficients, of which the last is 0, given their true value. */
  WordArray remainder(Batch dividend, long[][] value) {
    int n = residues.degree;
    WordArray r = residues.store(residues.divisor.remainder(dividend.rows(0, 2 * n - 1)));
    r = (WordArray) FaultSite.REMAINDER.pass(r).trimmed();
    confirm(value, residues.store(residues.shiftedQuotient(dividend.rows(n, 2 * n))), r);
    return r;
  }

  public WordArray multiply(WordArray a, WordArray b) {
    try (Scope scope = Scope.open()) {
      var product = residues.forward(residues.load(a)).times(residues.forward(residues.load(b)));
      return remainder(
          residues.ring.inverse(product, 0, 2 * residues.degree),
          prints.multiply(prints.of(a), prints.of(b)));
    }
  }

  /** Takes an exponent of 1 or more. */
  public WordArray power(WordArray base, BigInteger exponent) {
    WordArray power = base;
    for (int bit = exponent.bitLength() - 2; bit >= 0; bit--) {
      power = multiply(power, power);
      power = exponent.testBit(bit) ? multiply(power, base) : power;
    }
    return power;
  }

  public WordArray subtract(WordArray a, WordArray b) {
    WordArray difference = residues.field.subtract(a, b);
    requireEqual(prints.of(difference), prints.subtract(prints.of(a), prints.of(b)));
    return difference;
  }

  /** Tells whether a is coprime to F, by a multiple of it that is a constant other than zero. */
  public boolean isUnit(WordArray a) {
    return multiply(a, Gcd.cofactor(residues.field.domain(), residues.modulus, a)).size() == 1;
  }
}
