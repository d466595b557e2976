package io.polyeval.spectral.field;

import io.polyeval.ring.NotInvertibleException;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Polynomials of degree up to n by the schoolbook rules. Beside n^3 steps of linear algebra that
 * costs little, and it needs no tables for each of many primes.
 */
public final class ShortPolynomials {
  private ShortPolynomials() {}

  /** Returns ab, for polynomials that are not empty. */
  public static WordArray product(PlainRing field, WordArray a, WordArray b) {
    if (a.size() < b.size()) {
      return product(field, b, a);
    }
    long[] product = new long[(a.size() + b.size() - 1) * field.width];
    for (int i = 0; i < b.size(); i++) {
      field.addMultiple(product, i, a.words(), a.size(), b.words(), i);
    }
    return new WordArray(product, field.width);
  }

  /** Returns a f^exponent. */
  public static WordArray timesPower(PlainRing field, WordArray a, WordArray f, int exponent) {
    WordArray product = a;
    for (int i = 0; i < exponent; i++) {
      product = product(field, product, f);
    }
    return product;
  }

  /** Returns a modulo a monic f, with as many coefficients as the degree of f. */
  private static WordArray remainder(PlainRing field, WordArray a, WordArray f) {
    return divided(field, a, f).slice(0, f.size() - 1);
  }

  /** Returns a/f, if the monic f divides a. */
  public static Optional<WordArray> quotient(PlainRing field, WordArray a, WordArray f) {
    WordArray both = divided(field, a, f);
    return both.slice(0, f.size() - 1).trimmed().size() == 0
        ? Optional.of(both.slice(f.size() - 1, both.size()))
        : Optional.empty();
  }

  /**
   * Returns -1/a modulo a monic f, with as many coefficients as the degree of f. Euclid's algorithm
   * runs on r x^d + s, where r = sa modulo f, so that one step serves both r and s.
   *
   * @throws NotInvertibleException if a and f have a common factor
   */
  public static WordArray negatedInverse(PlainRing field, WordArray a, WordArray f) {
    int degree = f.size() - 1;
    WordArray one = field.domain().elements(1);
    WordArray high = one.slice(0, 0).slice(0, degree).concat(List.of(f));
    WordArray low = one.slice(0, degree).concat(List.of(remainder(field, a, f))).trimmed();
    while (low.size() > degree) {
      long[] scale = field.negatedInverse(field.get(low.words(), low.size() - 1));
      if (low.size() == degree + 1) {
        return product(field, low.slice(0, degree), new WordArray(scale, field.width));
      }
      for (int k = high.size() - 1; k >= low.size() - 1; k--) {
        long[] factor = field.multiply(field.get(high.words(), k), scale);
        field.addMultiple(high.words(), k - low.size() + 1, low.words(), low.size(), factor, 0);
      }
      WordArray rest = high.trimmed();
      high = low;
      low = rest;
    }
    throw new NotInvertibleException("two polynomials have a common factor");
  }

  /** Returns the remainder followed by the quotient. */
  private static WordArray divided(PlainRing field, WordArray a, WordArray f) {
    int degree = f.size() - 1;
    long[] tail = new long[degree * field.width];
    field.subtract(tail, Run.same(field.zero(), 0), Run.of(f.words(), 0), degree);
    long[] rest = Arrays.copyOf(a.words(), Math.max(a.words().length, tail.length));
    for (int k = a.size() - 1; k >= degree; k--) {
      field.addMultiple(rest, k - degree, tail, degree, rest, k);
    }
    return new WordArray(rest, field.width);
  }
}
