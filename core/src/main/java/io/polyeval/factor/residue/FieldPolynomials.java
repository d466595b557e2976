package io.polyeval.factor.residue;

import io.polyeval.poly.Polynomials;
import io.polyeval.poly.quotient.Gcd;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.registry.Rings;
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

  public WordArray add(WordArray a, WordArray b) {
    return (WordArray) Polynomials.add(domain, a, b);
  }

  public WordArray subtract(WordArray a, WordArray b) {
    return (WordArray) Polynomials.subtract(domain, a, b);
  }

  WordArray multiply(WordArray a, WordArray b) {
    return (WordArray) Polynomials.multiply(domain, a, b);
  }

  /** Returns a/b for a monic b that divides a. */
  public WordArray quotient(WordArray a, WordArray b) {
    return degree(b) == 0 ? a : (WordArray) Polynomials.divide(domain, a, b).quotient();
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

  public WordArray derivative(WordArray a) {
    int length = degree(a);
    if (length < 1) {
      return domain.elements();
    }
    WordArray exponents = domain.elements(LongStream.rangeClosed(1, length).toArray());
    BatchRing ring = Rings.modular(domain).batches(1);
    try (Scope scope = Scope.open()) {
      var terms = ring.multiply(ring.load(a, 1, 1, length), ring.load(exponents, 0, 1, length));
      return (WordArray) ring.store(terms).trimmed();
    }
  }
}
