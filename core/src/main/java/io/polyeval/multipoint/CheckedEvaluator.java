package io.polyeval.multipoint;

import io.polyeval.multipoint.engine.Evaluation;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.support.Internal;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * An {@link Evaluator} whose values are checked before they leave it. Thread-safe.
 *
 * @hidden
 */
@Internal
public final class CheckedEvaluator {
  /** Smaller blocks are sampled together: a sample each would cost as much as their values. */
  private static final int MIN_SAMPLED_BLOCK = 1024;

  /** One convolution gives the values of a progression for about this many blocks. */
  private static final int CONVOLUTION_BLOCKS = 3;

  private final Domain domain;
  private final Evaluation evaluation;
  private final int sampleStep;

  /** Takes what {@link Evaluator#of} does, and how much to check. */
  public CheckedEvaluator(Domain domain, List<Elements> polynomials, Plan plan, CheckMode mode) {
    this.domain = domain;
    evaluation = Evaluator.of(domain, polynomials, plan).evaluation;
    sampleStep = sampleStep(domain, Plan.longest(polynomials), plan, mode);
  }

  /** Returns of how many values one is checked. */
  public static int sampleStep(Domain domain, long length, Plan plan, CheckMode mode) {
    int blocks = plan.dropsTree() ? CONVOLUTION_BLOCKS : 1;
    int most = Math.max(MIN_SAMPLED_BLOCK, plan.blockSize() * blocks);
    return mode == CheckMode.ALL
        ? (int) Math.min(most, Engines.of(domain).checkStep(length))
        : most;
  }

  /** Returns points of a progression, checked where the kernels make them. */
  public static Elements points(Progression progression, long from, int count) {
    return Engines.of(progression.domain()).checkedPoints(progression.rule, from, count);
  }

  /** Returns the values of few terms, checked unless they are doubles. */
  public static Elements evaluate(Domain domain, FewTerms g, Elements points) {
    return Engines.of(domain).evaluate(g, points);
  }

  /** Returns, for each polynomial, its values in the order of the points. */
  public List<Elements> evaluate(Elements points) {
    return sampleStep == 1
        ? evaluation.checkedValues(points)
        : sampled(evaluation.values(points), points.size(), at -> points.slice(at, at + 1));
  }

  /** Returns the values at {@code count} points of a progression, from index {@code from} on. */
  public List<Elements> evaluate(Progression points, long from, int count) {
    return sampleStep == 1
        ? evaluation.checkedValues(points.rule, from, count)
        : sampled(
            evaluation.values(points.rule, from, count), count, at -> points(points, from + at, 1));
  }

  private List<Elements> sampled(List<Elements> computed, int count, IntFunction<Elements> point) {
    List<Elements> values = Evaluation.unchecked(computed, count);
    int[] chosen =
        IntStream.iterate(0, from -> from < count, from -> from + sampleStep)
            .map(
                from ->
                    from + ThreadLocalRandom.current().nextInt(Math.min(sampleStep, count - from)))
            .toArray();
    evaluation.recompute(
        domain.elements().concat(IntStream.of(chosen).mapToObj(point).toList()),
        values.stream().map(column -> column.gather(chosen.length, i -> chosen[i])).toList());
    return values;
  }
}
