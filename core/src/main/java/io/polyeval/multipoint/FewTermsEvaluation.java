package io.polyeval.multipoint;

import io.polyeval.multipoint.check.ExactCheck;
import io.polyeval.multipoint.check.FewTermsCheck;
import io.polyeval.poly.FewTerms;
import io.polyeval.poly.Rings;
import io.polyeval.ring.Batch;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FaultSite;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.Ring;
import io.polyeval.ring.Scope;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Internal. Horner's rule over the gaps between few terms, at the cost of a power for each. */
public final class FewTermsEvaluation {
  private FewTermsEvaluation() {}

  /** Returns the products that one point takes, with its check. */
  public static double products(FewTerms g) {
    return IntStream.range(0, g.exponents().size())
        .mapToDouble(term -> 1 + gap(g, term).bitLength() + 2 * gap(g, term).bitCount())
        .sum();
  }

  /** Returns how far a term lies above the one before it. */
  private static BigInteger gap(FewTerms g, int term) {
    return g.exponents()
        .get(term)
        .subtract(term == 0 ? BigInteger.ZERO : g.exponents().get(term - 1));
  }

  /** Returns the values, checked unless they are doubles. Exact ones must fit a BigInteger. */
  public static Elements checked(Domain domain, FewTerms g, Elements points) {
    if (domain instanceof Doubles) {
      return new DoubleArray(
          Arrays.stream(((DoubleArray) points).values()).map(x -> rounded(g, x)).toArray());
    }
    if (domain instanceof Rationals) {
      Elements values = FaultSite.VALUES.pass(exact(g, (FractionArray) points));
      ExactCheck.verify(g, points, values);
      return values;
    }
    Ring ring = Rings.of(domain, 1, 2);
    List<Elements> parts = new ArrayList<>();
    for (int from = 0; from < points.size(); from += HornerEvaluation.STRIP) {
      Elements strip = points.slice(from, Math.min(points.size(), from + HornerEvaluation.STRIP));
      Elements values = FaultSite.VALUES.pass(modular(ring, g, strip));
      FewTermsCheck.verify(domain, g, strip, values);
      parts.add(values);
    }
    return domain.elements().concat(parts);
  }

  private static Elements modular(Ring ring, FewTerms g, Elements points) {
    try (Scope outer = Scope.open()) {
      List<Batch> squares = new ArrayList<>(List.of(ring.load(points, 0, 1, points.size())));
      while (squares.size() < g.degree().bitLength()) {
        Batch last = squares.get(squares.size() - 1);
        squares.add(ring.multiply(last, last));
      }
      try (Scope scope = Scope.open()) {
        Batch sum = Batch.zeros(ring.planes(), 1, points.size());
        for (int term = g.exponents().size() - 1; term >= 0; term--) {
          sum = ring.add(sum, ring.load(g.coefficients(), term, 1, 1));
          BigInteger gap = gap(g, term);
          for (int bit = 0; bit < gap.bitLength(); bit++) {
            sum = gap.testBit(bit) ? ring.multiply(sum, squares.get(bit)) : sum;
          }
          scope.retain(sum);
        }
        return ring.store(sum);
      }
    }
  }

  private static double rounded(FewTerms g, double x) {
    double sum = 0;
    for (int term = g.exponents().size() - 1; term >= 0; term--) {
      sum += ((DoubleArray) g.coefficients()).values()[term];
      BigInteger gap = gap(g, term);
      double size = StrictMath.pow(Math.abs(x), gap.doubleValue());
      sum = sum == 0 ? sum : sum * (x < 0 && gap.testBit(0) ? -size : size);
    }
    return sum;
  }

  /** With g = G/D and x = a/b, the value is the sum of G_e a^e b^(n-e), over D b^n. */
  private static Elements exact(FewTerms g, FractionArray points) {
    BigInteger common = ((FractionArray) g.coefficients()).commonDenominator();
    BigInteger[] coefficients = ((FractionArray) g.coefficients()).scaledBy(common);
    BigInteger[] above = new BigInteger[points.size()];
    BigInteger[] below = new BigInteger[points.size()];
    for (int i = 0; i < above.length; i++) {
      BigInteger sum = BigInteger.ZERO;
      BigInteger scale = BigInteger.ONE;
      for (int term = coefficients.length - 1; term >= 0; term--) {
        sum = sum.add(coefficients[term].multiply(scale));
        sum = sum.multiply(power(points.numerator(i), gap(g, term)));
        scale = scale.multiply(power(points.denominator(i), gap(g, term)));
      }
      above[i] = sum;
      below[i] = scale.multiply(common);
      ExactEvaluation.cancel(above, below, i, common.multiply(points.denominator(i)));
    }
    return new FractionArray(above, below);
  }

  /** The powers of 0, 1 and -1 repeat, so any exponent is in reach. */
  private static BigInteger power(BigInteger base, BigInteger exponent) {
    boolean repeats = base.abs().bitLength() <= 1 && exponent.signum() > 0;
    return base.pow(repeats ? (exponent.testBit(0) ? 1 : 2) : exponent.intValueExact());
  }
}
