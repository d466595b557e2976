package io.polyeval.factor.integer;

import io.polyeval.poly.check.Fingerprints;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.plain.CheckRandom;
import io.polyeval.ring.plain.SparePrimes;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Multiplies factors back, at random points modulo random primes and in plain arithmetic. */
public final class IntegerFactorCheck {
  /** A polynomial other than zero, raised to a power. */
  public record Power(FractionArray base, int exponent) {}

  private IntegerFactorCheck() {}

  /**
   * Throws {@link CheckFailedException} unless the powers multiply to f, and all but a constant are
   * distinct primitive integer polynomials with a positive leading coefficient.
   */
  public static void verify(FractionArray f, List<Power> factors) {
    if (!isProduct(f, factors)) {
      throw new CheckFailedException("the factors do not multiply to the polynomial");
    }
    List<FractionArray> bases = factors.stream().map(Power::base).toList();
    if (bases.stream().distinct().count() < bases.size()
        || !bases.stream().allMatch(g -> g.size() == 1 || isPrimitive(g))) {
      throw new CheckFailedException("the factors are not distinct and primitive");
    }
  }

  private static boolean isPrimitive(FractionArray g) {
    IntegerPolynomial integers = IntegerPolynomial.of(g.scaledBy(BigInteger.ONE));
    return integers.leading().signum() > 0 && integers.primitive().elements().equals(g);
  }

  /** A wrong product passes with a chance below 2^-40. */
  static boolean isProduct(FractionArray f, List<Power> factors) {
    double degree = f.size();
    double bits = bits(f);
    for (Power factor : factors) {
      degree += (double) factor.exponent * factor.base.size();
      bits += factor.exponent * bits(factor.base);
    }
    double longest = degree;
    List<Boolean> verdicts = new ArrayList<>();
    SparePrimes.underEach(
        bits,
        new CheckRandom(new SplittableRandom()),
        field -> verdicts.add(isProduct(f, factors, field, longest)));
    return !verdicts.contains(false);
  }

  private static boolean isProduct(
      FractionArray f, List<Power> factors, IntegersMod field, double degree) {
    Fingerprints prints = new Fingerprints(Fingerprints.Key.random(field, 2 * degree));
    long[][] product = prints.power(0);
    for (Power factor : factors) {
      long[][] base = prints.of(SparePrimes.reduce(factor.base, field));
      product = prints.multiply(product, prints.power(base, factor.exponent));
    }
    return Arrays.deepEquals(product, prints.of(SparePrimes.reduce(f, field)));
  }

  /** Bounds the bits of the sum of the coefficients' sizes, with their denominators cleared. */
  private static double bits(FractionArray g) {
    return IntStream.range(0, g.size()).map(i -> g.numerator(i).bitLength()).max().orElse(0)
        + IntStream.range(0, g.size()).mapToLong(i -> g.denominator(i).bitLength()).sum()
        + Counts.log2(g.size() + 1.0);
  }
}
