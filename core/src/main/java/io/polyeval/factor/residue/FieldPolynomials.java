package io.polyeval.factor.residue;

import io.polyeval.poly.Polynomials;
import io.polyeval.poly.quotient.Gcd;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.LongStream;

/** Polynomials over Z/P, for a prime P. */
public record FieldPolynomials(IntegersMod domain) implements Serializable {
  public static int degree(WordArray a) {
    return a.size() - 1;
  }

  public BigInteger prime() {
    return domain.modulus();
  }

  public WordArray one() {
    return domain.elements(1);
  }

  public WordArray variable() {
    return domain.elements(0, 1);
  }

  WordArray monomial(int exponent) {
    return one().gather(exponent + 1, i -> i == exponent ? 0 : -1);
  }

  public WordArray add(WordArray a, WordArray b) {
    return (WordArray) Polynomials.add(domain, a, b);
  }

  /** In plain arithmetic, so a proof may rest on it. */
  public WordArray subtract(WordArray a, WordArray b) {
    int length = Math.max(a.size(), b.size());
    long[] difference = new long[length * domain.width()];
    PlainRing.of(domain)
        .subtract(
            difference,
            Run.of(a.slice(0, length).words(), 0),
            Run.of(b.slice(0, length).words(), 0),
            length);
    return new WordArray(difference, domain.width()).trimmed();
  }

  WordArray multiply(WordArray a, WordArray b) {
    return (WordArray) Polynomials.multiply(domain, a, b);
  }

  /** Returns a/b for a monic b that divides a. */
  public WordArray quotient(WordArray a, WordArray b) {
    return degree(b) == 0 ? a : (WordArray) Polynomials.divide(domain, a, b).quotient();
  }

  /** Divides by a monic f of degree 1 or more in plain arithmetic, so a proof may rest on it. */
  WordArray remainder(WordArray a, WordArray f) {
    PlainRing ring = PlainRing.of(domain);
    int n = degree(f);
    // Place i + n holds the quotient's term i, and takes the terms above it times -f, reversed.
    long[] terms = a.slice(0, a.size() + n).words();
    WordArray negated = subtract(domain.elements(), f);
    long[] weights = one().concat(List.of(negated.gather(n, i -> n - 1 - i))).words();
    for (int i = a.size() - 1; i >= n; i--) {
      ring.dot(terms, i, terms, i, weights, 0, n + 1);
    }
    long[] rest = new long[n * ring.width];
    for (int i = 0; i < n; i++) {
      ring.dot(rest, i, terms, n, weights, n - i, i + 1);
    }
    ring.multiplyAdd(rest, 0, Run.of(terms, 0), Run.same(weights, 0), Run.of(rest, 0), n);
    return new WordArray(rest, ring.width).trimmed();
  }

  public WordArray gcd(WordArray a, WordArray b) {
    return Gcd.of(domain, a, b);
  }

  public WordArray power(WordArray a, int exponent) {
    if (exponent == 1) {
      return a;
    }
    WordArray half = power(a, exponent / 2);
    WordArray square = multiply(half, half);
    return exponent % 2 == 0 ? square : multiply(square, a);
  }

  public WordArray product(List<WordArray> factors) {
    int count = factors.size();
    if (count < 2) {
      return count == 0 ? one() : factors.get(0);
    }
    return multiply(
        product(factors.subList(0, count / 2)), product(factors.subList(count / 2, count)));
  }

  /** In plain arithmetic, so a proof may rest on it. */
  public WordArray derivative(WordArray a) {
    int length = degree(a);
    if (length < 1) {
      return domain.elements();
    }
    long[] terms = domain.elements(LongStream.rangeClosed(1, length).toArray()).words();
    PlainRing ring = PlainRing.of(domain);
    ring.multiplyAdd(
        terms, 0, Run.of(terms, 0), Run.of(a.words(), 1), Run.same(ring.zero(), 0), length);
    return new WordArray(terms, domain.width()).trimmed();
  }
}
