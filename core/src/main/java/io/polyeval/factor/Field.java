package io.polyeval.factor;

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
record Field(IntegersMod domain) implements Serializable {
  static int degree(WordArray a) {
    return a.size() - 1;
  }

  BigInteger prime() {
    return domain.modulus();
  }

  WordArray one() {
    return domain.elements(1);
  }

  WordArray variable() {
    return domain.elements(0, 1);
  }

  WordArray add(WordArray a, WordArray b) {
    return (WordArray) Polynomials.add(domain, a, b);
  }

  WordArray subtract(WordArray a, WordArray b) {
    return (WordArray) Polynomials.subtract(domain, a, b);
  }

  WordArray multiply(WordArray a, WordArray b) {
    return (WordArray) Polynomials.multiply(domain, a, b);
  }

  /** Returns a/b for a monic b that divides a. */
  WordArray quotient(WordArray a, WordArray b) {
    return degree(b) == 0 ? a : (WordArray) Polynomials.divide(domain, a, b).quotient();
  }

  WordArray gcd(WordArray a, WordArray b) {
    return Gcd.of(domain, a, b);
  }

  WordArray power(WordArray a, int exponent) {
    if (exponent == 1) {
      return a;
    }
    WordArray half = power(a, exponent / 2);
    WordArray square = multiply(half, half);
    return exponent % 2 == 0 ? square : multiply(square, a);
  }

  WordArray product(List<WordArray> factors) {
    int count = factors.size();
    if (count < 2) {
      return count == 0 ? one() : factors.get(0);
    }
    return multiply(
        product(factors.subList(0, count / 2)), product(factors.subList(count / 2, count)));
  }

  WordArray derivative(WordArray a) {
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
