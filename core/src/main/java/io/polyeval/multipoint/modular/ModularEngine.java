package io.polyeval.multipoint.modular;

import io.polyeval.multipoint.check.GeometricCheck;
import io.polyeval.multipoint.check.ValueCheck;
import io.polyeval.multipoint.engine.EvalEngine;
import io.polyeval.multipoint.engine.Evaluation;
import io.polyeval.multipoint.engine.SampleClash;
import io.polyeval.multipoint.plan.EvalCostModel;
import io.polyeval.multipoint.plan.EvalPlanner;
import io.polyeval.multipoint.plan.EvalRequest;
import io.polyeval.multipoint.plan.Schedule;
import io.polyeval.multipoint.progression.PointRule;
import io.polyeval.multipoint.progression.Sequences;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.plain.FaultSite;
import java.util.List;

/** Any finite ring: product trees, Horner's rule and convolutions, on the ring's batches. */
public record ModularEngine(ModularKind kind) implements EvalEngine {
  @Override
  public Domain domain() {
    return kind.domain();
  }

  @Override
  public Schedule schedule(long length, int polynomials, long points, EvalRequest request) {
    return new EvalPlanner(new EvalCostModel(kind, length, polynomials), request).schedule(points);
  }

  @Override
  public Schedule improve(Schedule plain, PointRule rule, int length, int count, long points) {
    return new EvalPlanner(new EvalCostModel(kind, length, count), plain.request())
        .withShortcut(plain, rule, points);
  }

  @Override
  public Evaluation prepare(List<Elements> polynomials, Schedule schedule) {
    return new ModularEvaluation(this, polynomials, schedule);
  }

  @Override
  public Elements evaluate(FewTerms g, Elements points) {
    return FewTermsEvaluation.checked(kind, g, points);
  }

  @Override
  public Elements geometric(PointRule.Geometric rule, long from, int count) {
    Sequences sequences = new Sequences(kind.batches(1));
    try (Scope scope = Scope.open()) {
      Batch ratio = sequences.ring().load(rule.ratio(), 0, 1, 1);
      return sequences.ring().store(sequences.geometric(sequences.term(rule, from), ratio, count));
    }
  }

  @Override
  public Elements checkedPoints(PointRule rule, long from, int count) {
    if (rule instanceof PointRule.BitReversed reversed) {
      return reversed.points(domain(), from, count, (coset, size) -> checkedPoints(coset, 0, size));
    }
    Elements points = points(rule, from, count);
    if (rule instanceof PointRule.Geometric geometric && count > 0) {
      points = FaultSite.POINTS.pass(points);
      new GeometricCheck(kind, geometric.first(), geometric.ratio(), from).verifyPoints(points);
    }
    return points;
  }

  @Override
  public Elements interpolate(Elements x, Elements y) {
    if (x.size() == 0) {
      return x;
    }
    try {
      return throughDistinct(x, y);
    } catch (SampleClash perhapsRepeated) {
      // Repeats are rare, and finding them by hashing costs a third of the interpolation.
      return SampleClash.withoutRepeats(x, y, this::throughDistinct);
    }
  }

  private Elements throughDistinct(Elements x, Elements y) {
    Lagrange.Interpolant found =
        UnevenInterpolation.of(this, x, y).orElseGet(() -> Lagrange.interpolate(kind, x, y));
    Elements polynomial = FaultSite.POLYNOMIAL.pass(found.polynomial());
    new ValueCheck(kind, List.of(polynomial)).verify(x, List.of(y), found.powerSums());
    return polynomial;
  }
}
