package io.polyeval.multipoint;

import io.polyeval.poly.Rings;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.Rationals;
import io.polyeval.simd.Kernels;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates polynomials at many points; several share one tree. Thread-safe. */
public final class Evaluator {
  private final Domain domain;
  private final List<Elements> polynomials;
  private final int length;
  private final Plan plan;
  private @Nullable Shortcut shortcut;

  private Evaluator(Domain domain, List<? extends Elements> polynomials, Plan plan) {
    this.domain = domain;
    this.polynomials = polynomials.stream().map(Elements::trimmed).toList();
    this.plan = plan;
    length = this.polynomials.stream().mapToInt(Elements::size).max().orElse(0);
  }

  /** Takes the polynomials, constant first, and a plan that was chosen for them. */
  public static Evaluator of(Domain domain, List<? extends Elements> polynomials, Plan plan) {
    return new Evaluator(domain, polynomials, plan);
  }

  /** Returns the values of one polynomial, constant first, by the cheapest algorithm. */
  public static Elements evaluate(Domain domain, Elements polynomial, Elements points) {
    List<Elements> one = List.of(polynomial);
    long memory = Runtime.getRuntime().maxMemory() / 2;
    Plan plan = Plan.choose(domain, one, points.size(), Algorithm.AUTO, 0, memory);
    return of(domain, one, plan).evaluate(points).get(0);
  }

  /** Returns, for each polynomial, its values in the order of the points. */
  public List<Elements> evaluate(Elements points) {
    return evaluate(points, null);
  }

  boolean buildsTrees() {
    return plan.layout.algorithm() != Algorithm.HORNER;
  }

  /** Over a modular domain, also adds the points to the power sums. */
  List<Elements> evaluate(Elements points, @Nullable PowerSums sums) {
    if (points.size() == 0 || polynomials.isEmpty()) {
      return polynomials.stream().map(g -> points).toList();
    }
    if (domain instanceof Doubles) {
      return polynomials.stream().map(g -> horner((DoubleArray) g, (DoubleArray) points)).toList();
    }
    if (domain instanceof Rationals) {
      return ExactEvaluation.evaluate(polynomials, (FractionArray) points, plan.request);
    }
    List<List<Elements>> parts = new ArrayList<>();
    for (int from = 0; from < points.size(); ) {
      int rest = points.size() - from;
      Layout layout = rest < plan.layout.block() ? layoutFor(rest) : plan.layout;
      int count = Math.min(layout.group(), rest);
      // Padding a quarter of a group costs less than a second, narrower group.
      if (layout.algorithm() != Algorithm.HORNER
          && count > layout.block()
          && count <= Rings.sizeFor(count) / 4 * 3) {
        count = Integer.highestOneBit(count);
      }
      Elements some = points.slice(from, from + count);
      if (sums != null && (layout.algorithm() == Algorithm.HORNER || layout.block() == 1)) {
        sums.add(some);
      }
      parts.add(
          layout.algorithm() == Algorithm.HORNER
              ? HornerEvaluation.evaluate(domain, polynomials, some)
              : TreeEvaluation.evaluate(
                  domain, polynomials, some, layout, layout.block() == 1 ? null : sums));
      from += count;
    }
    return join(parts);
  }

  /** Returns the values at {@code count} points of a progression, from index {@code from} on. */
  public List<Elements> evaluate(Progression points, long from, int count) {
    int start = points.isRange() ? length : 0;
    if (length == 0 || plan.shortcut <= length || count <= start + length / Shortcut.FEW) {
      return evaluate(points.points(from, count));
    }
    Shortcut prepared = shortcutFor(points);
    return prepared == null
        ? evaluate(points.points(from, count))
        : prepared.evaluate(evaluate(points.points(from, start)), from, count);
  }

  private synchronized @Nullable Shortcut shortcutFor(Progression points) {
    if (shortcut == null || !shortcut.progression().equals(points)) {
      shortcut = null;
      if (points.hasShortcut(plan.shortcut)) {
        shortcut =
            points.isRange()
                ? new ValueShift(points, length, plan.shortcut)
                : new ChirpTransform(points, polynomials, length, plan.shortcut);
      }
    }
    return shortcut;
  }

  /** Fewer points than a block get a plan of their own. */
  private Layout layoutFor(int points) {
    Plan.Request request = plan.request;
    return new Planner(new CostModel(domain, length, polynomials.size()), request.memoryBytes())
        .choose(points, request.algorithm(), request.blockSize());
  }

  private List<Elements> join(List<List<Elements>> parts) {
    return IntStream.range(0, polynomials.size())
        .mapToObj(i -> concat(parts.stream().map(part -> part.get(i)).toList()))
        .toList();
  }

  static Elements concat(List<Elements> parts) {
    return parts.size() == 1 ? parts.get(0) : parts.get(0).concat(parts.subList(1, parts.size()));
  }

  private static Elements horner(DoubleArray polynomial, DoubleArray points) {
    double[] values = new double[points.size()];
    Kernels.get().horner(values, polynomial.values(), points.values());
    return new DoubleArray(values);
  }
}
