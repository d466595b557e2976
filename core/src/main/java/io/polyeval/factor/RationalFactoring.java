package io.polyeval.factor;

import io.polyeval.factor.integer.IntegerFactorCheck;
import io.polyeval.factor.integer.IntegerPolynomial;
import io.polyeval.factor.integer.IrreducibleFactors;
import io.polyeval.factor.integer.LiftingPrime;
import io.polyeval.factor.integer.SquareFreeParts;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.support.Internal;
import io.polyeval.support.Workers;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Factors polynomials over the rationals; {@link Factoring#over(Rationals, Method)} makes one. The
 * factors are multiplied back before they are returned, and a wrong product throws {@link
 * CheckFailedException}. Immutable.
 */
public final class RationalFactoring {
  private final Method method;
  private final DoubleFunction<Workers> workers;

  RationalFactoring(Method method, DoubleFunction<Workers> workers) {
    this.method = method;
    this.workers = workers;
  }

  /**
   * Spreads the factorisations modulo primes over the workers that suit their seconds on one core.
   *
   * @hidden
   */
  @Internal
  public RationalFactoring on(DoubleFunction<Workers> workersForSeconds) {
    return new RationalFactoring(method, workersForSeconds);
  }

  /**
   * Returns the plan for one factorisation modulo a prime at this degree.
   *
   * @hidden
   */
  @Internal
  public Factoring.Estimate estimate(int degree) {
    return modulo(IntegersMod.of(LiftingPrime.FIRST)).estimate(degree);
  }

  /**
   * Returns the constant, unless it is 1, and then the irreducible factors by degree and by
   * coefficients from the top.
   *
   * @param polynomial of {@link Rationals}, constant first, and not zero
   */
  public List<RationalFactor> factor(Elements polynomial) {
    if (!(polynomial.trimmed() instanceof FractionArray f)) {
      throw new IllegalArgumentException("the coefficients must be elements of Q");
    }
    if (f.size() == 0) {
      throw new IllegalArgumentException("the zero polynomial has no factorisation");
    }
    IntegerPolynomial primitive =
        IntegerPolynomial.of(f.scaledBy(f.commonDenominator())).primitive();
    List<RationalFactor> factors = new ArrayList<>();
    Fraction constant = f.get(f.size() - 1).divide(Fraction.of(primitive.leading()));
    if (!constant.equals(Fraction.ONE)) {
      factors.add(passed(1, Rationals.INSTANCE.builder().add(constant).build()));
    }
    int zeros = primitive.lowestDegree();
    if (zeros > 0) {
      factors.add(passed(zeros, FractionArray.ofIntegers(BigInteger.ZERO, BigInteger.ONE)));
    }
    IrreducibleFactors irreducible = new IrreducibleFactors(this::byDegree);
    SquareFreeParts.of(primitive.withoutLowest(zeros))
        .forEach(
            (multiplicity, part) ->
                irreducible.of(part).forEach(g -> factors.add(passed(multiplicity, g.elements()))));
    factors.sort(
        Comparator.comparingInt(RationalFactor::degree)
            .thenComparing(RationalFactor::polynomial, RationalFactoring::compareFromTop));
    IntegerFactorCheck.verify(
        f,
        factors.stream()
            .map(g -> new IntegerFactorCheck.Power(g.polynomial(), g.multiplicity()))
            .toList());
    return List.copyOf(factors);
  }

  private static RationalFactor passed(int multiplicity, Elements factor) {
    FractionArray g = (FractionArray) FaultSite.POLYNOMIAL.pass(factor);
    return new RationalFactor(g.size() - 1, multiplicity, g);
  }

  private static int compareFromTop(FractionArray a, FractionArray b) {
    int order = 0;
    for (int i = a.size() - 1; i >= 0 && order == 0; i--) {
      order = a.numerator(i).compareTo(b.numerator(i));
    }
    return order;
  }

  private Factoring modulo(IntegersMod field) {
    return Factoring.over(field, method).on(workers);
  }

  private List<LiftingPrime.Part> byDegree(IntegersMod field, WordArray monic) {
    return modulo(field).distinctDegree(monic).stream()
        .map(part -> new LiftingPrime.Part(part.degree(), part.polynomial()))
        .toList();
  }
}
