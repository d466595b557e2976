package io.polyeval.rows.route;

import io.polyeval.multipoint.Algorithm;
import io.polyeval.multipoint.CheckedEvaluator;
import io.polyeval.multipoint.Evaluator;
import io.polyeval.multipoint.Plan;
import io.polyeval.multipoint.Progression;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.ring.registry.Rings;
import io.polyeval.rows.problem.FlatRows;
import io.polyeval.rows.problem.RowPoints;
import io.polyeval.rows.problem.RowProblem;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Hands a few rows at a time to an {@link Evaluator}, and prepares nothing. That serves every ring
 * and any size, and has the special ways of single polynomials: limbs for exact numbers, packed
 * bits for binary fields, and convolutions for a progression.
 */
record EvaluatorRoute(Domain domain, int length, RowPoints points, Plan plan, int rowsAtOnce)
    implements RowRoute {
  /** A tree that this many rows share is a small part of their time. */
  private static final int SHARING_ROWS = 16;

  /** What a row costs beside its arithmetic: its copies, and the calls of the evaluator. */
  private static final double ROW_NANOS = 300;

  static RowRoute of(RowProblem problem, RowPoints points, long rows, long taskBytes) {
    Domain domain = problem.domain();
    int atOnce =
        (int) Math.max(1, Math.min(rows, Math.min(SHARING_ROWS, RowPlan.mostRows(problem))));
    Plan plan =
        Plan.choose(domain, problem.length(), atOnce, points.size(), Algorithm.AUTO, 0, taskBytes);
    Optional<Progression> rule = points.progression();
    if (rule.isPresent()) {
      plan = plan.improvedFor(rule.get(), problem.length(), atOnce, points.size());
    }
    return new EvaluatorRoute(domain, problem.length(), points, plan, atOnce);
  }

  @Override
  public String name() {
    return "evaluator (" + (plan.dropsTree() ? "convolution" : plan.algorithm()) + ")";
  }

  @Override
  public RowCost cost() {
    double nanos = plan.secondsPerPoint() * 1e9 * points.size() / rowsAtOnce;
    return new RowCost(0, nanos + ROW_NANOS, 0, plan.bytesPerTask());
  }

  long checkStep() {
    return CheckedEvaluator.sampleStep(domain, length, plan, CheckMode.ALL);
  }

  @Override
  public UnaryOperator<Elements> prepare() {
    RingKind kind = Rings.kind(domain);
    return rows ->
        FlatRows.inSteps(
            rows, length, rowsAtOnce, few -> kind.join(values(FlatRows.split(few, length))));
  }

  private List<Elements> values(List<Elements> polynomials) {
    if (Rings.kind(domain).family() == RingKind.Family.FLOATING) {
      // Doubles obey no identity that a later check could use.
      return new CheckedEvaluator(domain, polynomials, plan, CheckMode.ALL).evaluate(points.list());
    }
    Evaluator evaluator = Evaluator.of(domain, polynomials, plan);
    return plan.dropsTree()
        ? evaluator.evaluate(points.progression().orElseThrow(), 0, points.size())
        : evaluator.evaluate(points.list());
  }
}
