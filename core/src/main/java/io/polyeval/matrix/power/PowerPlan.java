package io.polyeval.matrix.power;

import io.polyeval.matrix.plan.MatrixCostModel;
import io.polyeval.matrix.plan.MatrixSchedule;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.Elements;
import io.polyeval.support.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A way to get from A and few terms g to B and h with h(B) = g(A), where h is short enough to hold
 * every coefficient.
 *
 * @param seconds one core's time, with that for applying h(B) to the vectors
 * @param bytes the least heap that this way needs
 */
public record PowerPlan(Route route, double seconds, long bytes) {
  /** Up to this degree, writing g out and planning for it takes milliseconds. */
  private static final int MAX_PLANNED_DEGREE = 1 << 20;

  /** Past that, g is only written out for Horner's rule, whose time is in proportion to this's. */
  private static final int SAMPLE_DEGREE = 1 << 10;

  /** The coefficients, a copy of them, and the check's. */
  private static final int WRITTEN_COPIES = 3;

  /** No array holds more coefficients. */
  private static final int MAX_WRITTEN_DEGREE = (1 << 30) - 1;

  /** What becomes of A and g. */
  public enum Route {
    /** B is A, and h is g with its zeros. */
    WRITTEN_OUT,
    /** B is A, and h is g modulo a polynomial that annihilates A. */
    ANNIHILATOR,
    /** B is g(A), and h is x. */
    SQUARING
  }

  /** B and h. */
  public record Outcome(StoredMatrix matrix, Elements polynomial) {}

  /** Returns a plan for each route that the ring and the degree allow. */
  public static List<PowerPlan> candidates(
      StoredMatrix a, FewTerms g, long vectors, long memoryBytes) {
    List<PowerPlan> plans = new ArrayList<>();
    double degree = g.degree().doubleValue();
    if (degree <= MAX_PLANNED_DEGREE) {
      MatrixSchedule best = MatrixSchedule.choose(schedules(a, g.dense(), vectors, memoryBytes));
      plans.add(new PowerPlan(Route.WRITTEN_OUT, best.seconds(), best.bytes()));
    } else if (degree <= MAX_WRITTEN_DEGREE && a.isSparse() && !a.isExact()) {
      MatrixSchedule horner = schedules(a, full(a, SAMPLE_DEGREE), vectors, memoryBytes).get(0);
      double written = WRITTEN_COPIES * degree * (double) a.domain().elements(1).bytes();
      double seconds = horner.seconds() * degree / SAMPLE_DEGREE;
      plans.add(new PowerPlan(Route.WRITTEN_OUT, seconds, horner.bytes() + (long) written));
    }
    if (a.isExact()
        && !ThinProducts.suit(a)
        && !plans.isEmpty()
        && plans.get(0).bytes <= memoryBytes) {
      // That plan's sizes are proven, while those of the squares are unknown.
      return plans;
    }
    AnnihilatorRemainder.degreeBound(a)
        .ifPresent(
            bound -> {
              MatrixSchedule rest =
                  MatrixSchedule.choose(schedules(a, full(a, bound - 1), vectors, memoryBytes));
              double seconds = AnnihilatorRemainder.seconds(a, g, bound) + rest.seconds();
              plans.add(new PowerPlan(Route.ANNIHILATOR, seconds, rest.bytes()));
            });
    double seconds = RepeatedSquaring.seconds(a, g, vectors);
    plans.add(new PowerPlan(Route.SQUARING, seconds, RepeatedSquaring.bytes(a, g)));
    return plans;
  }

  /** Returns the fastest that fits or, if none does, the smallest. */
  public static PowerPlan choose(List<PowerPlan> candidates, long memoryBytes) {
    return candidates.stream()
        .min(
            Comparator.comparingLong((PowerPlan plan) -> Math.max(memoryBytes, plan.bytes))
                .thenComparingDouble(PowerPlan::seconds))
        .orElseThrow();
  }

  /** Returns the best Horner, split and explicit plans. */
  static List<MatrixSchedule> schedules(StoredMatrix a, Elements h, long vectors, long memory) {
    return new MatrixCostModel(a, h, vectors, memory, 1).candidates(0, 1);
  }

  /** Returns a polynomial that costs as much as any of this degree. */
  static Elements full(StoredMatrix a, int degree) {
    return a.domain().elements(LongStream.rangeClosed(0, degree).map(i -> 1).toArray());
  }

  /**
   * Returns B and h, checked as exact results are.
   *
   * @throws PowerTooLargeException if exact entries would outgrow the memory
   * @throws ArithmeticException if doubles overflow
   */
  public Outcome run(StoredMatrix a, FewTerms g, long memoryBytes, Workers workers) {
    return switch (route) {
      case WRITTEN_OUT -> new Outcome(a, g.dense());
      case ANNIHILATOR -> new Outcome(a, AnnihilatorRemainder.of(a, g, memoryBytes, workers));
      case SQUARING ->
          new Outcome(
              new RepeatedSquaring(a, g, memoryBytes, workers).sum(), a.domain().elements(0, 1));
    };
  }
}
