package io.polyeval.factor;

import io.polyeval.factor.check.FactorCheck;
import io.polyeval.factor.residue.FactorCostModel;
import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.factor.residue.FrobeniusImages;
import io.polyeval.factor.residue.IntervalMethod;
import io.polyeval.factor.split.DistinctDegree;
import io.polyeval.factor.split.EqualDegree;
import io.polyeval.factor.split.SquareFree;
import io.polyeval.poly.quotient.Gcd;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.ring.registry.Rings;
import io.polyeval.ring.residues.Primes;
import io.polyeval.support.Counts;
import io.polyeval.support.Internal;
import io.polyeval.support.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.DoubleFunction;

/**
 * Factors polynomials modulo a prime, and proves each answer before it returns it: a failed proof
 * throws {@link CheckFailedException}. A leading coefficient other than 1 comes first, as a factor
 * of degree 0. Immutable.
 */
public final class Factoring {
  private final FieldPolynomials field;
  private final Method method;
  private final DoubleFunction<Workers> workers;

  /**
   * What a random polynomial of some degree takes.
   *
   * @param intervals the most that are needed
   * @param bytes the heap for steps and tables, which the tasks of an executor share
   * @param seconds one core's time for the work that tasks can share
   */
  @Internal
  public record Estimate(
      Method method, int babySteps, int intervals, long bytes, long bytesPerTask, double seconds) {
    /** Returns how many of the tasks that could run at once get intervals. */
    public int tasks(int slots) {
      return FactorCostModel.tasks(intervals, slots);
    }
  }

  private Factoring(FieldPolynomials field, Method method, DoubleFunction<Workers> workers) {
    this.field = field;
    this.method = method;
    this.workers = workers;
  }

  /**
   * Factors on the calling thread.
   *
   * @throws IllegalArgumentException if the modulus is composite
   */
  public static Factoring over(IntegersMod domain, Method method) {
    if (!Primes.isPrime(domain.modulus())) {
      throw new IllegalArgumentException(
          "factor needs a prime modulus, but " + domain.modulus() + " is composite");
    }
    return new Factoring(new FieldPolynomials(domain), method, seconds -> Workers.LOCAL);
  }

  /** Factors over the rationals, on the calling thread. The method serves the modular step. */
  public static RationalFactoring over(Rationals domain, Method method) {
    return new RationalFactoring(method, seconds -> Workers.LOCAL);
  }

  /**
   * Spreads the intervals over the workers that suit their seconds on one core.
   *
   * @hidden
   */
  @Internal
  public Factoring on(DoubleFunction<Workers> workersForSeconds) {
    return new Factoring(field, method, workersForSeconds);
  }

  /**
   * Returns the plan for a polynomial of this degree.
   *
   * @hidden
   */
  @Internal
  public Estimate estimate(int degree) {
    FactorCostModel costs = new FactorCostModel(field.domain(), Math.max(1, degree));
    int steps = costs.babySteps();
    int intervals = Counts.ceilDiv(degree / 2, steps);
    return new Estimate(
        Method.valueOf(intervalMethod().name()),
        steps,
        intervals,
        costs.bytes(),
        costs.bytesPerTask(intervalMethod()),
        costs.seconds());
  }

  /**
   * Returns the monic irreducible factors by degree, and then by coefficients from the top.
   *
   * @param polynomial constant first, and not zero
   */
  public List<Factor> factor(Elements polynomial) {
    WordArray f = nonZero(polynomial);
    List<Factor> factors = new ArrayList<>();
    Map<Integer, FrobeniusImages> steps = new HashMap<>();
    for (Factor part : parts(f, steps)) {
      FrobeniusImages known = steps.getOrDefault(part.multiplicity(), new FrobeniusImages());
      for (WordArray g : EqualDegree.split(field, part.polynomial(), part.degree(), known)) {
        factors.add(passed(new Factor(part.degree(), part.multiplicity(), g)));
      }
    }
    verify(f, factors, true, steps);
    factors.sort(
        Comparator.comparingInt(Factor::degree)
            .thenComparing(Factor::polynomial, Factoring::compareFromTop));
    return List.copyOf(factors);
  }

  /**
   * Returns the product of the factors of each degree and multiplicity, sorted so.
   *
   * @param polynomial constant first, and not zero
   */
  public List<Factor> distinctDegree(Elements polynomial) {
    WordArray f = nonZero(polynomial);
    Map<Integer, FrobeniusImages> steps = new HashMap<>();
    List<Factor> parts = parts(f, steps);
    parts.replaceAll(Factoring::passed);
    verify(f, parts, false, steps);
    parts.sort(Comparator.comparingInt(Factor::degree).thenComparingInt(Factor::multiplicity));
    return List.copyOf(parts);
  }

  /**
   * SCR forms intervals faster once it takes over 128 giant steps at a time. But the search tends
   * to end before so many, and at such degrees a needless giant step costs more than SCR saves.
   */
  private IntervalMethod intervalMethod() {
    return method == Method.MULTIPOINT ? IntervalMethod.MULTIPOINT : IntervalMethod.CLASSIC;
  }

  private void verify(
      WordArray f, List<Factor> factors, boolean complete, Map<Integer, FrobeniusImages> steps) {
    List<FactorCheck.Line> lines =
        factors.stream()
            .map(g -> new FactorCheck.Line(g.degree(), g.multiplicity(), g.polynomial()))
            .toList();
    FactorCheck.verify(field, f, lines, complete, steps);
  }

  private static Factor passed(Factor factor) {
    WordArray g = (WordArray) FaultSite.POLYNOMIAL.pass(factor.polynomial());
    return new Factor(factor.degree(), factor.multiplicity(), g);
  }

  private static WordArray nonZero(Elements polynomial) {
    WordArray f = (WordArray) polynomial.trimmed();
    if (f.size() == 0) {
      throw new IllegalArgumentException("the zero polynomial has no factorisation");
    }
    return f;
  }

  /** Leaves the steps of the search for each multiplicity, for the proof. */
  private List<Factor> parts(WordArray f, Map<Integer, FrobeniusImages> steps) {
    List<Factor> parts = new ArrayList<>();
    WordArray leading = f.slice(f.size() - 1, f.size());
    if (!leading.equals(field.one())) {
      parts.add(new Factor(0, 1, leading));
    }
    SquareFree.decompose(field, Gcd.monic(field.domain(), f))
        .forEach(
            (multiplicity, g) ->
                byDegree(g, steps.computeIfAbsent(multiplicity, key -> new FrobeniusImages()))
                    .forEach((degree, part) -> parts.add(new Factor(degree, multiplicity, part))));
    return parts;
  }

  private SortedMap<Integer, WordArray> byDegree(WordArray g, FrobeniusImages steps) {
    Optional<SortedMap<Integer, WordArray>> direct =
        method == Method.AUTO
            ? Rings.modular(field.domain()).directDistinctDegree(g)
            : Optional.empty();
    if (direct.isPresent()) {
      return direct.get();
    }
    Estimate plan = estimate(FieldPolynomials.degree(g));
    return new DistinctDegree(
            field, g, intervalMethod(), plan.babySteps, workers.apply(plan.seconds))
        .run(steps);
  }

  private static int compareFromTop(WordArray a, WordArray b) {
    int order = 0;
    for (int i = a.words().length - 1; i >= 0 && order == 0; i--) {
      order = Long.compareUnsigned(a.words()[i], b.words()[i]);
    }
    return order;
  }
}
