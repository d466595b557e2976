package io.polyeval.multipoint.check;

import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.plain.SparePrimes;
import io.polyeval.ring.registry.Rings;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** Checks exact values modulo random primes that took no part in their computation. */
public final class ExactCheck {
  private ExactCheck() {}

  /** Takes the values of each polynomial. */
  public static void verify(List<Elements> polynomials, Elements points, List<Elements> values) {
    double bits = 0;
    for (int i = 0; i < values.size(); i++) {
      Elements g = polynomials.get(i);
      bits = Math.max(bits, errorBits(g, g.size(), points, values.get(i)));
    }
    SparePrimes.underEach(
        bits,
        ThreadLocalRandom.current(),
        field ->
            new ValueCheck(Rings.modular(field), reduce(polynomials, field))
                .verify(SparePrimes.reduce(points, field), reduce(values, field), null));
  }

  /** The same for a polynomial of few terms. */
  public static void verify(FewTerms g, Elements points, Elements values) {
    SparePrimes.underEach(
        errorBits(g.coefficients(), g.degree().doubleValue(), points, values),
        ThreadLocalRandom.current(),
        field ->
            FewTermsCheck.verify(
                Rings.modular(field),
                new FewTerms(g.exponents(), SparePrimes.reduce(g.coefficients(), field)),
                SparePrimes.reduce(points, field),
                SparePrimes.reduce(values, field)));
  }

  /** Bounds the numerator of a value less the true one. */
  private static double errorBits(
      Elements coefficients, double degree, Elements points, Elements values) {
    double own = (double) Byte.SIZE * (double) coefficients.bytes();
    return 2 * own + degree * height(points) + height(values);
  }

  /** Returns a bound on the bits that a product gains from any of these; 0 for 0, 1 and -1. */
  public static double height(Elements numbers) {
    FractionArray fractions = (FractionArray) numbers;
    long most = 0;
    for (int i = 0; i < fractions.size(); i++) {
      // The bit length of -n is that of n - 1.
      long above = fractions.numerator(i).abs().negate().bitLength();
      most = Math.max(most, above + fractions.denominator(i).negate().bitLength());
    }
    return (double) most;
  }

  private static List<Elements> reduce(List<Elements> lists, IntegersMod field) {
    return lists.stream().<Elements>map(list -> SparePrimes.reduce(list, field)).toList();
  }
}
