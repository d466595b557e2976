package io.polyeval.factor.residue;

import io.polyeval.poly.check.Fingerprints;
import io.polyeval.poly.quotient.Gcd;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Arithmetic modulo F in which the kernels only propose. With each remainder r of some c they give
 * the quotient q, and c = qF + r is confirmed at random points in plain arithmetic. Threads may
 * share it if they hold its lock while they use its fingerprints.
 */
public final class ResidueAudit {
  public final ResidueAlgebra residues;
  final Fingerprints prints;
  private final long[][] modulus;

  /** A residue that changes step by step, with its confirmed fingerprint. */
  final class Running {
    final Batch batch;
    WordArray residue;
    long[][] value;

    Running(WordArray start) {
      this(start, valueOf(start));
    }

    Running(WordArray start, long[][] value) {
      try (Scope scope = Scope.open()) {
        batch = residues.load(start).detached();
      }
      residue = start;
      this.value = value;
    }

    /** Becomes the remainder of what has this fingerprint. The step shows minus its quotient. */
    void advance(long[][] dividend, Function<Consumer<Batch>, Batch> step) {
      WordArray[] negated = new WordArray[1];
      try (Scope scope = Scope.open()) {
        batch.set(step.apply(quotient -> negated[0] = residues.store(quotient)));
        residue = (WordArray) FaultSite.REMAINDER.pass(residues.store(batch)).trimmed();
      }
      synchronized (ResidueAudit.this) {
        value = prints.of(residue);
        requireEqual(value, prints.multiplyAdd(prints.of(negated[0]), modulus, dividend));
      }
    }

    void multiply(Batch factor, long[][] factorValue) {
      advance(product(value, factorValue), observer -> residues.multiply(batch, factor, observer));
    }
  }

  /** Takes a monic F of degree 1 or more, and fingerprints for twice that and for all dividends. */
  public ResidueAudit(FieldPolynomials field, WordArray modulus, Fingerprints prints) {
    residues = new ResidueAlgebra(field, modulus);
    this.prints = prints;
    this.modulus = prints.of(modulus);
  }

  /** Draws points of its own, for dividends of up to twice the degree of F. */
  public static ResidueAudit of(FieldPolynomials field, WordArray modulus) {
    return new ResidueAudit(
        field,
        modulus,
        new Fingerprints(Fingerprints.Key.random(field.domain(), 2.0 * modulus.size())));
  }

  /** Returns the arithmetic modulo a divisor of F, once it is confirmed to be one. */
  public ResidueAudit modulo(WordArray divisor) {
    if (divisor.equals(residues.modulus)) {
      return this;
    }
    ResidueAudit smaller = new ResidueAudit(residues.field, divisor, prints);
    if (smaller.reduce(residues.modulus).size() > 0) {
      throw new CheckFailedException("a quotient by factors does not divide the polynomial");
    }
    return smaller;
  }

  /** Throws {@link CheckFailedException} if two fingerprints differ. */
  public static void requireEqual(long[][] value, long[][] expected) {
    Fingerprints.require(value, expected, "a step of the proof");
  }

  synchronized long[][] valueOf(WordArray a) {
    return prints.of(a);
  }

  synchronized long[][] product(long[][] a, long[][] b) {
    return prints.multiply(a, b);
  }

  /** Returns the remainder of a polynomial of any length. */
  public synchronized WordArray reduce(WordArray a) {
    if (a.size() <= residues.degree) {
      return a;
    }
    int n = residues.degree;
    if (n < ResidueAlgebra.MIN_DIVIDED_DEGREE) {
      return residues.field.remainder(a, residues.modulus);
    }
    List<WordArray> pieces = new ArrayList<>();
    WordArray rest =
        residues.reduceInSteps(a, piece -> pieces.add(residues.store(piece).slice(0, n)));
    Collections.reverse(pieces);
    WordArray negated = residues.field.domain().elements().concat(pieces);
    requireEqual(prints.of(rest), prints.multiplyAdd(prints.of(negated), modulus, prints.of(a)));
    return rest;
  }

  /** Takes reduced polynomials. */
  public WordArray multiply(WordArray a, WordArray b) {
    Running product = new Running(a);
    try (Scope scope = Scope.open()) {
      product.multiply(residues.load(b), valueOf(b));
    }
    return product.residue;
  }

  /** Takes a reduced base, and an exponent of 1 or more. */
  WordArray power(WordArray base, BigInteger exponent) {
    Running power = new Running(base);
    Running factor = new Running(base, power.value);
    for (int bit = exponent.bitLength() - 2; bit >= 0; bit--) {
      power.multiply(power.batch, power.value);
      if (exponent.testBit(bit)) {
        power.multiply(factor.batch, factor.value);
      }
    }
    return power.residue;
  }

  /** Returns z^P. The first bits of P need no product, and the factors z are shifts. */
  public WordArray frobeniusOfZ() {
    BigInteger exponent = residues.field.prime();
    int bits = Math.max(0, exponent.bitLength() - Counts.ceilLog(residues.degree + 1L) + 1);
    int start = exponent.shiftRight(bits).intValueExact();
    Running power = new Running(reduce(residues.field.monomial(start)));
    long[][] z = valueOf(residues.field.variable());
    for (int bit = bits - 1; bit >= 0; bit--) {
      try (Scope scope = Scope.open()) {
        if (exponent.testBit(bit)) {
          power.multiply(power.batch.window(-1, residues.degree), product(power.value, z));
        } else {
          power.multiply(power.batch, power.value);
        }
      }
    }
    return power.residue;
  }

  /** Tells whether a is coprime to F, by a multiple of it that is a constant other than zero. */
  public boolean isUnit(WordArray a) {
    return multiply(a, Gcd.cofactor(residues.field.domain(), residues.modulus, a)).size() == 1;
  }
}
