package io.polyeval.ring.extension;

import io.polyeval.poly.dense.DensePolynomials;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.NotInvertibleException;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.modular.IntegersModKind;
import java.math.BigInteger;

/** Inverses modulo a monic polynomial over Z/M, which need not be a field. */
final class ExtensionInverse {
  private ExtensionInverse() {}

  /** Euclid's algorithm. A leading coefficient without an inverse shows a factor of M. */
  static Elements of(IntegersMod base, WordArray a, WordArray f) {
    DensePolynomials ring = new DensePolynomials(new IntegersModKind(base));
    WordArray previous = f;
    WordArray rest = a;
    Elements previousFactor = base.elements();
    Elements factor = base.elements(1);
    while (rest.size() > 0) {
      BigInteger common = rest.get(rest.size() - 1).gcd(base.modulus());
      if (!common.equals(BigInteger.ONE)) {
        return bySplitting(ring, a, f, common);
      }
      if (rest.size() == 1) {
        return ring.multiply(factor, ring.kind().inverse(rest));
      }
      Elements quotient = ring.quotient(previous, rest);
      Elements next = ring.subtract(previousFactor, ring.multiply(quotient, factor));
      WordArray remainder = (WordArray) ring.remainder(previous, rest, quotient);
      previous = rest;
      rest = remainder;
      previousFactor = factor;
      factor = next;
    }
    throw new NotInvertibleException("an element of the extension has no inverse");
  }

  /** With inverses x modulo m and y modulo M/m, (1 - ax)(1 - ay) = 0: x + y - axy inverts a. */
  private static Elements bySplitting(
      DensePolynomials ring, WordArray a, WordArray f, BigInteger factor) {
    IntegersMod base = ring.kind().base();
    IntegersMod first = new IntegersMod(factor);
    IntegersMod second = new IntegersMod(base.modulus().divide(factor));
    Elements x = in(base, of(first, in(first, a), in(first, f)));
    Elements y = in(base, of(second, in(second, a), in(second, f)));
    Elements product = ring.multiply(a, ring.multiply(x, y));
    return ring.subtract(ring.add(x, y), ring.remainder(product, f, ring.quotient(product, f)));
  }

  private static WordArray in(IntegersMod domain, Elements residues) {
    IntegersMod.ResidueBuilder builder = domain.builder();
    for (int i = 0; i < residues.size(); i++) {
      builder.add(((WordArray) residues).get(i));
    }
    return builder.build().trimmed();
  }
}
