package io.polyeval.multipoint;

import io.polyeval.multipoint.engine.Evaluation;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import java.util.List;

/** Evaluates polynomials at many points; several share one tree. Thread-safe. */
public final class Evaluator {
  final Evaluation evaluation;

  private Evaluator(Evaluation evaluation) {
    this.evaluation = evaluation;
  }

  /** Takes the polynomials, constant first, and a plan that was chosen for them. */
  public static Evaluator of(Domain domain, List<? extends Elements> polynomials, Plan plan) {
    List<Elements> trimmed = polynomials.stream().map(Elements::trimmed).toList();
    return new Evaluator(Engines.of(domain).prepare(trimmed, plan.schedule));
  }

  /** Returns the values of one polynomial, constant first, by the cheapest algorithm. */
  public static Elements evaluate(Domain domain, Elements polynomial, Elements points) {
    return Engines.of(domain).evaluate(polynomial, points);
  }

  /** Returns, for each polynomial, its values in the order of the points. */
  public List<Elements> evaluate(Elements points) {
    return evaluation.values(points);
  }

  /** Returns the values at {@code count} points of a progression, from index {@code from} on. */
  public List<Elements> evaluate(Progression points, long from, int count) {
    return evaluation.values(points.rule, from, count);
  }
}
