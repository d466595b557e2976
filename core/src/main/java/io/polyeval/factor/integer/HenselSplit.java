package io.polyeval.factor.integer;

import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.poly.Polynomials;
import io.polyeval.poly.quotient.Gcd;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;

/**
 * Lifts one product f = gh of coprime monic polynomials from p^a to p^b, for b up to 2a. With e =
 * (f - gh)/p^a, the new digits of h are u = e/g modulo h, and those of g are (e - gu)/h. Only h is
 * ever a divisor, so it should be the shorter.
 */
final class HenselSplit {
  private final int degree;
  private PadicPolynomial g;
  private PadicPolynomial h;

  /** 1/g modulo h, to at least half the precision of g and h. */
  private PadicPolynomial inverse;

  /** floor(z^(n + m - 1) / h) for n = deg h and m = deg g, to the precision of the inverse. */
  private PadicPolynomial reciprocal;

  /** Takes g and h modulo p, with deg g &ge; deg h. */
  HenselSplit(FieldPolynomials field, WordArray longer, WordArray shorter) {
    IntegersMod ring = field.domain();
    int prime = field.prime().intValueExact();
    degree = FieldPolynomials.degree(shorter);
    g = PadicPolynomial.of(prime, longer, longer.size());
    h = PadicPolynomial.of(prime, shorter, shorter.size());
    int top = degree + longer.size() - 2;
    WordArray power = field.one().gather(top + 1, i -> i == top ? 0 : -1);
    reciprocal = PadicPolynomial.of(prime, field.quotient(power, shorter), longer.size() - 1);
    WordArray reduced = (WordArray) Polynomials.divide(ring, longer, shorter).remainder();
    WordArray multiple = Gcd.cofactor(ring, shorter, reduced);
    Elements product = Polynomials.multiply(ring, multiple, reduced);
    Elements unit = Polynomials.divide(ring, product, shorter).remainder();
    if (unit.size() != 1) {
      throw new CheckFailedException("the factors modulo a prime are not coprime");
    }
    Elements scaled = Polynomials.divide(ring, multiple, unit).quotient();
    inverse = PadicPolynomial.of(prime, (WordArray) scaled, degree);
  }

  PadicPolynomial longer() {
    return g;
  }

  PadicPolynomial shorter() {
    return h;
  }

  /** Lifts to the precision of f. */
  void lift(PadicPolynomial f) {
    int known = g.precision;
    int added = f.precision - known;
    while (inverse.precision < added) {
      refine(Math.min(2 * inverse.precision, added));
    }
    PadicPolynomial error = newDigits(f.minus(g.times(h, f.precision)), known);
    error = error.terms(0, f.length - 1);
    PadicPolynomial u = remainder(remainder(error).times(inverse, added));
    PadicPolynomial v = quotient(error.minus(g.times(u, added)));
    g = g.extendedBy(v);
    h = h.extendedBy(u);
  }

  /** One step of Newton's iteration for the reciprocal, and then for the inverse. */
  private void refine(int precision) {
    int known = inverse.precision;
    int added = precision - known;
    int terms = reciprocal.length;
    PadicPolynomial one = PadicPolynomial.of(h.prime, new WordArray(new long[] {1}, 1), 1);
    PadicPolynomial top = h.times(reciprocal, precision, degree, degree + terms);
    PadicPolynomial error =
        newDigits(one.terms(1 - terms, 1).places(0, precision).minus(top), known);
    reciprocal = reciprocal.extendedBy(error.times(reciprocal, added, terms - 1, 2 * terms - 1));
    PadicPolynomial nearOne = remainder(g.times(inverse, precision));
    error = newDigits(one.terms(0, degree).places(0, precision).minus(nearOne), known);
    inverse = inverse.extendedBy(remainder(error.times(inverse, added)));
  }

  /** Divides by p^known. That this is exact confirms the step before. */
  private static PadicPolynomial newDigits(PadicPolynomial error, int known) {
    if (!error.hasZeroDigits(0, known)) {
      throw new CheckFailedException("the lifted factors do not multiply to the polynomial");
    }
    return error.places(known, error.precision);
  }

  /** Divides at most deg g + deg h coefficients by h. */
  private PadicPolynomial quotient(PadicPolynomial a) {
    int count = a.length - degree;
    PadicPolynomial top = reciprocal.terms(reciprocal.length - count, reciprocal.length);
    return a.terms(degree, a.length).times(top, a.precision, count - 1, 2 * count - 1);
  }

  private PadicPolynomial remainder(PadicPolynomial a) {
    return a.length <= degree
        ? a
        : a.terms(0, degree).minus(quotient(a).times(h, a.precision, 0, degree));
  }
}
