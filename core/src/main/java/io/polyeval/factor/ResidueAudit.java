package io.polyeval.factor;

import io.polyeval.poly.quotient.Gcd;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.plain.FaultSite;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Arithmetic modulo F in which the kernels only propose. With each remainder r of some c they give
 * the quotient q, and c = qF + r is confirmed at random points in plain arithmetic.
 */
final class ResidueAudit {
  final Residues residues;
  final FieldProbes probes;
  private final long[] modulus;

  /** Takes F of degree 2 or more, and probes for twice that. */
  ResidueAudit(Residues residues, FieldProbes probes) {
    this.residues = residues;
    this.probes = probes;
    modulus = probes.valueOf(residues.modulus);
  }

  static void requireEqual(long[] value, long[] expected) {
    if (!Arrays.equals(value, expected)) {
      throw new CheckFailedException("a step of the proof is wrong at a random point");
    }
  }

  /** Confirms that r is the remainder of a polynomial with this value, and returns r's value. */
  long[] confirm(long[] dividend, WordArray quotient, WordArray r) {
    long[] value = probes.valueOf(r);
    requireEqual(probes.multiplyAdd(probes.valueOf(quotient), modulus, value), dividend);
    return value;
  }

  /** Returns the remainder of 2n coefficients, of which the last is 0, given their true value. */
  WordArray remainder(Batch dividend, long[] value) {
    int n = residues.degree;
    WordArray r = residues.store(residues.divisor.remainder(dividend.rows(0, 2 * n - 1)));
    r = (WordArray) FaultSite.REMAINDER.pass(r).trimmed();
    confirm(value, residues.store(residues.shiftedQuotient(dividend.rows(n, 2 * n))), r);
    return r;
  }

  WordArray multiply(WordArray a, WordArray b) {
    try (Scope scope = Scope.open()) {
      var product = residues.forward(residues.load(a)).times(residues.forward(residues.load(b)));
      return remainder(
          residues.ring.inverse(product, 0, 2 * residues.degree),
          probes.multiply(probes.valueOf(a), probes.valueOf(b)));
    }
  }

  /** Takes an exponent of 1 or more. */
  WordArray power(WordArray base, BigInteger exponent) {
    WordArray power = base;
    for (int bit = exponent.bitLength() - 2; bit >= 0; bit--) {
      power = multiply(power, power);
      power = exponent.testBit(bit) ? multiply(power, base) : power;
    }
    return power;
  }

  WordArray subtract(WordArray a, WordArray b) {
    WordArray difference = residues.field.subtract(a, b);
    long[] sum = probes.multiplyAdd(probes.valueOf(difference), probes.one(), probes.valueOf(b));
    requireEqual(sum, probes.valueOf(a));
    return difference;
  }

  /** Tells whether a is coprime to F, by a multiple of it that is a constant other than zero. */
  boolean isUnit(WordArray a) {
    return multiply(a, Gcd.cofactor(residues.field.domain(), residues.modulus, a)).size() == 1;
  }
}
