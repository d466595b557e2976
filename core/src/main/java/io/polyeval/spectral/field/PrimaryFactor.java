package io.polyeval.spectral.field;

import io.polyeval.matrix.check.FreivaldsCheck;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import java.io.Serializable;
import java.util.List;

/**
 * A monic irreducible factor f of the characteristic polynomial, or its image under a prime.
 *
 * @param blocks the sizes of the Jordan blocks of each root, largest first
 */
public record PrimaryFactor(Elements polynomial, List<Integer> blocks) implements Serializable {
  public int degree() {
    return polynomial.size() - 1;
  }

  /** Returns the power of f in the characteristic polynomial. */
  public int multiplicity() {
    return blocks.stream().mapToInt(Integer::intValue).sum();
  }

  /** Returns the power of f in the minimal polynomial. */
  public int exponent() {
    return blocks.get(0);
  }

  /** Returns f, which must be modulo a prime. */
  public WordArray residues() {
    return (WordArray) polynomial;
  }

  /** Maps exact factors into a field, and leaves modular ones as they are. */
  public static List<PrimaryFactor> reduce(List<PrimaryFactor> factors, IntegersMod field) {
    return factors.stream()
        .map(f -> new PrimaryFactor(FreivaldsCheck.reduce(f.polynomial, field), f.blocks))
        .toList();
  }

  /** Returns the minimal polynomial of a matrix with these modular factors. */
  public static WordArray minimalPolynomial(PlainRing field, List<PrimaryFactor> factors) {
    WordArray product = field.domain().elements(1);
    for (PrimaryFactor f : factors) {
      product = ShortPolynomials.timesPower(field, product, f.residues(), f.exponent());
    }
    return product;
  }

  /** Returns a power of the modular f. */
  public WordArray power(PlainRing field, int exponent) {
    return ShortPolynomials.timesPower(field, field.domain().elements(1), residues(), exponent);
  }
}
