package io.polyeval.rows.route;

import io.polyeval.multipoint.Interpolation;
import io.polyeval.ring.Elements;
import io.polyeval.rows.problem.FlatRows;
import io.polyeval.rows.problem.RowPoints;
import io.polyeval.rows.problem.RowProblem;
import java.util.function.UnaryOperator;

/** Interpolates exact rows one by one, each under as many primes as its answer needs. */
record ExactInterpolationRoute(RowProblem problem, RowPoints points) implements RowRoute {
  /** The primes, trees and fractions that even the shortest row takes. */
  private static final double ROW_NANOS = 200_000;

  /** Each coefficient needs a number of primes that grows with the number of points. */
  private static final double NANOS_PER_PAIR = 500;

  /** The coefficients as residues, as integers, as fractions and as values again. */
  private static final int COPIES = 8;

  @Override
  public String name() {
    return "interpolation modulo primes";
  }

  @Override
  public RowCost cost() {
    double n = points.size();
    return new RowCost(
        0, ROW_NANOS + NANOS_PER_PAIR * n * n, 0, (long) (COPIES * RowPlan.rowBytes(problem)));
  }

  @Override
  public UnaryOperator<Elements> prepare() {
    int n = points.size();
    return rows ->
        FlatRows.inSteps(
            rows,
            n,
            1,
            y -> Interpolation.interpolate(problem.domain(), points.list(), y).slice(0, n));
  }
}
