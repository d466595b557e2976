package io.polyeval.factor;

import cc.redberry.rings.IntegersZp;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.PolynomialFactorDecomposition;
import cc.redberry.rings.poly.univar.IUnivariatePolynomial;
import cc.redberry.rings.poly.univar.IrreduciblePolynomials;
import cc.redberry.rings.poly.univar.UnivariateDivision;
import cc.redberry.rings.poly.univar.UnivariateFactorization;
import cc.redberry.rings.poly.univar.UnivariateGCD;
import cc.redberry.rings.poly.univar.UnivariatePolynomial;
import cc.redberry.rings.poly.univar.UnivariatePolynomialZp64;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;

/** Polynomials modulo a prime by the library Rings, which shares no code with ours. */
public final class FactorOracle {
  private final IntegersMod field;
  private final IntegersZp ring;

  /** Takes a prime modulus. */
  public FactorOracle(IntegersMod field) {
    this.field = field;
    ring = new IntegersZp(new BigInteger(field.modulus()));
  }

  /** Returns primes at the edges of every representation; 17 has transforms of 16 points only. */
  public static Stream<IntegersMod> fields() {
    return Stream.of(
        IntegersMod.of(2),
        IntegersMod.of(3),
        IntegersMod.of(17),
        Naive.near(25, -39),
        IntegersMod.of(998_244_353),
        Naive.near(32, -5),
        Naive.near(49, -81),
        Naive.near(61, -1),
        Naive.near(64, -59),
        Naive.near(127, -1));
  }

  /** Returns a monic polynomial whose other coefficients are often 0 or P - 1. */
  public WordArray random(Random random, int degree) {
    return (WordArray) new Naive(field).random(random, degree).concat(List.of(field.elements(1)));
  }

  /** Returns z^n - 1. */
  public WordArray cyclic(int n) {
    return field.elements(-1).slice(0, n).concat(List.of(field.elements(1)));
  }

  /** Returns ab. */
  public WordArray multiply(WordArray a, WordArray b) {
    return ours(theirs(a).multiply(theirs(b)));
  }

  /** Returns the monic gcd. */
  public WordArray gcd(WordArray a, WordArray b) {
    return ours(UnivariateGCD.PolynomialGCD(theirs(a), theirs(b)).monic());
  }

  WordArray power(WordArray a, int exponent) {
    return Stream.generate(() -> a).limit(exponent).reduce(field.elements(1), this::multiply);
  }

  WordArray subtract(WordArray a, WordArray b) {
    return ours(theirs(a).subtract(theirs(b)));
  }

  /** Returns a modulo b. */
  public WordArray remainder(WordArray a, WordArray modulus) {
    return ours(UnivariateDivision.remainder(theirs(a), theirs(modulus), true));
  }

  /** By Horner's rule, since the library's own composition returns g for h = 1. */
  WordArray compose(WordArray g, WordArray h, WordArray modulus) {
    WordArray sum = field.elements();
    for (int i = g.size() - 1; i >= 0; i--) {
      sum =
          remainder(ours(theirs(sum).multiply(theirs(h)).add(theirs(g.slice(i, i + 1)))), modulus);
    }
    return sum;
  }

  WordArray irreducible(Random random, int degree) {
    return Stream.generate(() -> random(random, degree))
        .filter(f -> IrreduciblePolynomials.irreducibleQ(theirs(f)))
        .findFirst()
        .orElseThrow();
  }

  /** Returns the factors of a monic polynomial, in any order. */
  List<Factor> factor(WordArray f) {
    return field.modulus().bitLength() < 62
        ? factor(UnivariatePolynomial.asOverZp64(theirs(f)), UnivariatePolynomialZp64::toBigPoly)
        : factor(theirs(f), Function.identity());
  }

  private <P extends IUnivariatePolynomial<P>> List<Factor> factor(
      P f, Function<P, UnivariatePolynomial<BigInteger>> widen) {
    PolynomialFactorDecomposition<P> found = UnivariateFactorization.FactorInGF(f);
    List<Factor> factors = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      P g = found.get(i).monic();
      if (g.degree() > 0 && g.isMonomial()) {
        // Rings leaves a power of z whole.
        factors.add(new Factor(1, g.degree() * found.getExponent(i), field.elements(0, 1)));
      } else if (g.degree() > 0) {
        factors.add(new Factor(g.degree(), found.getExponent(i), ours(widen.apply(g))));
      }
    }
    return factors;
  }

  private UnivariatePolynomial<BigInteger> theirs(WordArray a) {
    WordArray padded = a.slice(0, a.size() + 1);
    BigInteger[] coefficients = new BigInteger[padded.size()];
    Arrays.setAll(coefficients, i -> new BigInteger(padded.get(i)));
    return UnivariatePolynomial.create(ring, coefficients);
  }

  private WordArray ours(UnivariatePolynomial<BigInteger> a) {
    IntegersMod.ResidueBuilder coefficients = field.builder();
    for (int i = 0; i <= a.degree(); i++) {
      coefficients.add(new java.math.BigInteger(a.get(i).toByteArray()));
    }
    return coefficients.build().trimmed();
  }
}
