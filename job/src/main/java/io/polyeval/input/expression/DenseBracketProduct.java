package io.polyeval.input.expression;

import io.polyeval.input.fault.InputLimits;
import io.polyeval.poly.Polynomials;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Multiplies large, dense brackets by Kronecker's substitution and one fast product. */
final class DenseBracketProduct {
  /** Below this many pairs of terms, setting up transforms costs more than it saves. */
  private static final int MIN_PAIRS = 1 << 14;

  /** A place of the dense product costs about as much as this many pairs of terms. */
  private static final int PAIRS_PER_PLACE = 4;

  private final int[] radices;

  private DenseBracketProduct(int[] radices) {
    this.radices = radices;
  }

  /** Returns the product, or nothing where multiplying term by term is better. */
  static Optional<List<ExpressionTerm>> of(
      List<ExpressionTerm> a, List<ExpressionTerm> b, Optional<IntegersMod> ring) {
    double pairs = (double) a.size() * b.size();
    if (pairs < MIN_PAIRS) {
      return Optional.empty();
    }
    Monomial corner = corner(a).times(corner(b));
    double places = places(corner);
    if (places * PAIRS_PER_PLACE > pairs || places > InputLimits.MAX_EXPANDED_TERMS) {
      return Optional.empty();
    }
    int[] radices = new int[corner.length()];
    Arrays.setAll(radices, i -> (int) corner.exponent(i) + 1);
    DenseBracketProduct product = new DenseBracketProduct(radices);
    if (ring.isEmpty()) {
      return product.exact(a, b, places);
    }
    IntegersMod mod = ring.get();
    BracketExpander.requireSize(places, places * mod.modulus().bitLength(), radices.length);
    Elements dense = Polynomials.multiply(mod, product.packed(a, mod), product.packed(b, mod));
    return Optional.of(product.unpacked(dense.size(), i -> ScatteredSums.get(dense, i)));
  }

  /** Returns the monomial with the degree in each variable. */
  static Monomial corner(List<ExpressionTerm> polynomial) {
    long[] degrees =
        new long[polynomial.stream().mapToInt(t -> t.monomial().length()).max().orElse(0)];
    for (ExpressionTerm term : polynomial) {
      for (int i = 0; i < term.monomial().length(); i++) {
        long exponent = term.monomial().exponent(i);
        degrees[i] = Long.compareUnsigned(exponent, degrees[i]) > 0 ? exponent : degrees[i];
      }
    }
    return Monomial.of(degrees);
  }

  /** Returns the number of monomials that divide a corner. */
  static double places(Monomial corner) {
    double places = 1;
    for (int i = 0; i < corner.length(); i++) {
      places *= Monomial.unsigned(corner.exponent(i)).doubleValue() + 1;
    }
    return places;
  }

  /** Clears the denominators, and works modulo a power of two above twice every coefficient. */
  private Optional<List<ExpressionTerm>> exact(
      List<ExpressionTerm> a, List<ExpressionTerm> b, double places) {
    FractionArray left = (FractionArray) packed(a, Rationals.INSTANCE);
    FractionArray right = (FractionArray) packed(b, Rationals.INSTANCE);
    BigInteger leftScale = left.commonDenominator();
    BigInteger rightScale = right.commonDenominator();
    BigInteger[] x = left.scaledBy(leftScale);
    BigInteger[] y = right.scaledBy(rightScale);
    int bits = widest(x) + widest(y) + Integer.SIZE;
    if (bits >= InputLimits.MAX_MODULUS_BITS) {
      return Optional.empty();
    }
    BracketExpander.requireSize(places, places * bits, radices.length);
    IntegersMod ring = new IntegersMod(BigInteger.ONE.shiftLeft(bits));
    WordArray dense = (WordArray) Polynomials.multiply(ring, reduced(x, ring), reduced(y, ring));
    BigInteger scale = leftScale.multiply(rightScale);
    return Optional.of(
        unpacked(
            dense.size(),
            i -> {
              BigInteger value = dense.get(i);
              return new Fraction(
                  value.testBit(bits - 1) ? value.subtract(ring.modulus()) : value, scale);
            }));
  }

  private static int widest(BigInteger[] values) {
    return Arrays.stream(values).mapToInt(BigInteger::bitLength).max().orElse(0);
  }

  private static Elements reduced(BigInteger[] values, IntegersMod ring) {
    Elements.Builder builder = ring.builder();
    Arrays.stream(values).forEach(builder::add);
    return builder.build();
  }

  private Elements packed(List<ExpressionTerm> polynomial, Domain domain) {
    UnivariateTerms terms = new UnivariateTerms(domain);
    for (ExpressionTerm term : polynomial) {
      long place = 0;
      for (int i = radices.length - 1; i >= 0; i--) {
        place = place * radices[i] + term.monomial().exponent(i);
      }
      terms.accept(new ExpressionTerm(term.coefficient(), Monomial.of(place)));
    }
    return terms.dense();
  }

  private List<ExpressionTerm> unpacked(int size, IntFunction<Fraction> coefficients) {
    List<ExpressionTerm> terms = new ArrayList<>();
    for (int place = 0; place < size; place++) {
      Fraction coefficient = coefficients.apply(place);
      if (coefficient.numerator().signum() != 0) {
        long[] exponents = new long[radices.length];
        int rest = place;
        for (int i = 0; i < radices.length; i++) {
          exponents[i] = rest % radices[i];
          rest /= radices[i];
        }
        terms.add(new ExpressionTerm(coefficient, Monomial.of(exponents)));
      }
    }
    return terms;
  }
}
