package io.polyeval.multipoint;

import io.polyeval.multipoint.table.TableEvaluation;
import io.polyeval.multipoint.table.TermTable;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.registry.Rings;

/** Evaluates a polynomial in several variables, and checks every value. Thread-safe. */
public final class MultivariateEvaluator {
  private final Domain domain;
  private final TableEvaluation evaluation;

  private MultivariateEvaluator(Domain domain, TableEvaluation evaluation) {
    this.domain = domain;
    this.evaluation = evaluation;
  }

  /**
   * Takes the terms in any order; those with the same exponents add up.
   *
   * @param exponents one for each variable, term after term
   * @param coefficients one for each term, made by the domain
   * @throws IllegalArgumentException if the lengths disagree, or an exponent is negative
   */
  public static MultivariateEvaluator of(
      Domain domain, int variables, int[] exponents, Elements coefficients) {
    requireIn(domain, coefficients, "coefficients");
    return new MultivariateEvaluator(
        domain,
        TableEvaluation.of(domain, new TermTable(variables, exponents.clone(), coefficients)));
  }

  /**
   * Returns a value for each point.
   *
   * @param points a coordinate for each variable, point after point
   * @throws io.polyeval.ring.CheckFailedException if a value turns out wrong
   */
  public Elements evaluate(Elements points) {
    requireIn(domain, points, "points");
    return evaluation.checkedValues(points);
  }

  private static void requireIn(Domain domain, Elements elements, String what) {
    if (!Rings.kind(domain).holds(elements)) {
      throw new IllegalArgumentException(
          "the " + what + " are not elements of " + domain + ": make them with its builder");
    }
  }
}
