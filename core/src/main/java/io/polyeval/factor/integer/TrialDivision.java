package io.polyeval.factor.integer;

import io.polyeval.factor.integer.IntegerFactorCheck.Power;
import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.poly.Polynomials;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Divides one polynomial over Z by candidates for its factors, modulo primes. */
final class TrialDivision {
  private final IntegerPolynomial f;
  private final IntegersMod field;
  private final WordArray image;

  /** Takes a primitive f whose constant is not zero. */
  TrialDivision(IntegerPolynomial f) {
    this.f = f;
    field = IntegersMod.of(PrimeImages.primesFor(f).findFirst().orElseThrow());
    image = f.modulo(field);
  }

  /** Is true of every factor, and of hardly anything else. */
  boolean mayDivide(IntegerPolynomial g) {
    return divides(g.leading(), f.leading())
        && divides(g.coefficients()[0], f.coefficients()[0])
        && Polynomials.divide(field, image, g.modulo(field)).remainder().size() == 0;
  }

  private static boolean divides(BigInteger a, BigInteger b) {
    return a.signum() != 0 && b.remainder(a).signum() == 0;
  }

  /** Returns f over the product of polynomials that {@link #mayDivide} it, if that does. */
  Optional<IntegerPolynomial> quotient(List<IntegerPolynomial> divisors) {
    long expected = f.bits() - divisors.stream().mapToLong(IntegerPolynomial::bits).sum();
    for (long bits = Math.max(0, expected) + PrimeImages.PRIME_BITS; ; bits *= 2) {
      IntegerPolynomial quotient = quotient(divisors, (int) (bits / PrimeImages.PRIME_BITS + 1));
      List<Power> powers =
          Stream.concat(Stream.of(quotient), divisors.stream())
              .map(g -> new Power(g.elements(), 1))
              .toList();
      if (IntegerFactorCheck.isProduct(f.elements(), powers)) {
        return Optional.of(quotient);
      } else if (bits > f.factorBits()) {
        return Optional.empty();
      }
    }
  }

  private IntegerPolynomial quotient(List<IntegerPolynomial> divisors, int count) {
    PrimeImages primes = new PrimeImages(PrimeImages.primesFor(f).limit(count).toArray());
    List<List<WordArray>> images = divisors.stream().map(primes::of).toList();
    List<WordArray> quotients = new ArrayList<>();
    for (WordArray dividend : primes.of(f)) {
      int index = quotients.size();
      FieldPolynomials ring = primes.field(index);
      WordArray divisor = ring.product(images.stream().map(g -> g.get(index)).toList());
      quotients.add((WordArray) Polynomials.divide(ring.domain(), dividend, divisor).quotient());
    }
    return primes.combine(quotients);
  }
}
