package io.polyeval.multipoint.engine;

import io.polyeval.multipoint.plan.EvalRequest;
import io.polyeval.multipoint.plan.Schedule;
import io.polyeval.multipoint.progression.PointRule;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import java.util.List;

/** Evaluation and interpolation in one ring. There is an implementation for each family. */
public interface EvalEngine {
  /** Returns the ring. */
  Domain domain();

  /** Plans for so many polynomials, at least one, of at most this length. */
  Schedule schedule(long length, int polynomials, long points, EvalRequest request);

  /** Returns a schedule that uses the rule of the points, if that is cheaper than this one. */
  default Schedule improve(Schedule plain, PointRule rule, int length, int count, long points) {
    return plain;
  }

  /** Takes polynomials without trailing zeros, and a schedule that was made for them. */
  Evaluation prepare(List<Elements> polynomials, Schedule schedule);

  /** Returns the values of one polynomial by the cheapest method, not checked. */
  default Elements evaluate(Elements g, Elements points) {
    Schedule schedule = schedule(g.size(), 1, points.size(), EvalRequest.open());
    return prepare(List.of(g.trimmed()), schedule).values(points).get(0);
  }

  /** Returns the values of a polynomial of few terms, checked as far as the ring allows. */
  Elements evaluate(FewTerms g, Elements points);

  /** Returns of how many values a full check computes one again: 1 unless they are rounded. */
  default long checkStep(long length) {
    return 1;
  }

  /** Returns at least one point of a geometric progression, from a 0-based index on. */
  Elements geometric(PointRule.Geometric rule, long from, int count);

  /** Returns points of any progression. */
  default Elements points(PointRule rule, long from, int count) {
    if (rule instanceof PointRule.Range range) {
      return range.points(domain(), from, count);
    }
    if (rule instanceof PointRule.Numbered numbered) {
      return numbered.points(domain(), from, count);
    }
    if (rule instanceof PointRule.BitReversed reversed) {
      return reversed.points(domain(), from, count, (coset, size) -> geometric(coset, 0, size));
    }
    return count == 0 ? domain().elements() : geometric((PointRule.Geometric) rule, from, count);
  }

  /** Returns those points, checked where the kernels make them. */
  default Elements checkedPoints(PointRule rule, long from, int count) {
    return points(rule, from, count);
  }

  /**
   * Returns the checked polynomial through samples, which may repeat.
   *
   * @throws SampleClash for two values at one point, or a difference without an inverse
   */
  Elements interpolate(Elements x, Elements y);
}
