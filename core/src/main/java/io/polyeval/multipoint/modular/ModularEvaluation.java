package io.polyeval.multipoint.modular;

import io.polyeval.multipoint.check.GeometricCheck;
import io.polyeval.multipoint.check.RangeCheck;
import io.polyeval.multipoint.check.ValueCheck;
import io.polyeval.multipoint.descent.BlockShape;
import io.polyeval.multipoint.descent.EvalMethod;
import io.polyeval.multipoint.descent.HornerEvaluation;
import io.polyeval.multipoint.descent.TreeEvaluation;
import io.polyeval.multipoint.engine.Evaluation;
import io.polyeval.multipoint.plan.EvalCostModel;
import io.polyeval.multipoint.plan.EvalPlanner;
import io.polyeval.multipoint.plan.Schedule;
import io.polyeval.multipoint.progression.PointRule;
import io.polyeval.multipoint.progression.Shortcut;
import io.polyeval.multipoint.tree.PowerSums;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.DirectEvaluator;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cuts points into groups of blocks, evaluates each by its shape, and picks the check. */
final class ModularEvaluation extends Evaluation {
  /** With this many points for each element of the ring, the values are looked up in a table. */
  private static final int POINTS_PER_ELEMENT = 2;

  private final ModularKind kind;
  private final Schedule schedule;
  private final ValueCheck check;
  private @Nullable PointRule lastRule;
  private @Nullable Shortcut shortcut;
  private @Nullable List<Elements> table;

  ModularEvaluation(ModularEngine engine, List<Elements> polynomials, Schedule schedule) {
    super(engine, polynomials);
    this.schedule = schedule;
    kind = engine.kind();
    check = new ValueCheck(kind, polynomials);
  }

  @Override
  public List<Elements> values(Elements points) {
    long size =
        kind.degree() == 1 && kind.base().modulus().bitLength() < Integer.SIZE
            ? kind.base().modulus().longValue()
            : Long.MAX_VALUE;
    if (size > points.size() / POINTS_PER_ELEMENT) {
      return values(points, null);
    }
    long[] words = ((WordArray) points).words();
    return table((int) size).stream()
        .map(all -> all.gather(words.length, i -> (int) words[i]))
        .toList();
  }

  /** Returns the values at every element of a ring that has this many. */
  private synchronized List<Elements> table(int size) {
    if (table == null) {
      table = values(new PointRule.Range(BigInteger.ZERO).points(kind.domain(), 0, size), null);
    }
    return table;
  }

  /** Also adds the points to the power sums, if there are any. */
  private List<Elements> values(Elements points, @Nullable PowerSums sums) {
    List<List<Elements>> parts = new ArrayList<>();
    for (int from = 0; from < points.size() && !polynomials.isEmpty(); ) {
      int rest = points.size() - from;
      BlockShape shape = rest < schedule.shape().block() ? shapeFor(rest) : schedule.shape();
      boolean horner = shape.method() == EvalMethod.HORNER;
      boolean whole =
          horner && kind.directEvaluator().filter(DirectEvaluator::takesAllPoints).isPresent();
      int count = whole ? rest : Math.min(shape.group(), rest);
      // Padding a quarter of a group costs less than a second, narrower group.
      if (!horner && count > shape.block() && count <= Counts.powerOfTwo(count) / 4 * 3) {
        count = Integer.highestOneBit(count);
      }
      Elements some = points.slice(from, from + count);
      boolean sharesTree = !horner && shape.block() > 1;
      if (sums != null && !sharesTree) {
        sums.add(some);
      }
      parts.add(
          horner
              ? HornerEvaluation.evaluate(kind, polynomials, some)
              : TreeEvaluation.evaluate(kind, polynomials, some, shape, sharesTree ? sums : null));
      from += count;
    }
    return IntStream.range(0, polynomials.size())
        .mapToObj(i -> kind.join(parts.stream().map(part -> part.get(i)).toList()))
        .toList();
  }

  /** Fewer points than a block get a shape of their own. */
  private BlockShape shapeFor(int points) {
    return new EvalPlanner(new EvalCostModel(kind, length, polynomials.size()), schedule.request())
        .shape(points);
  }

  @Override
  public List<Elements> values(PointRule rule, long from, int count) {
    int seeds = Shortcut.seeds(rule, length);
    boolean pays =
        length > 0 && schedule.shortcut() > length && count > seeds + length / Shortcut.FEW;
    Shortcut prepared = pays ? shortcutFor(rule) : null;
    return prepared == null
        ? super.values(rule, from, count)
        : prepared.evaluate(super.values(rule, from, seeds), from, count);
  }

  private synchronized @Nullable Shortcut shortcutFor(PointRule rule) {
    if (!rule.equals(lastRule)) {
      int size = schedule.shortcut();
      shortcut =
          Shortcut.exists(kind, rule, size)
              ? Shortcut.of(kind, rule, polynomials, length, size)
              : null;
      lastRule = rule;
    }
    return shortcut;
  }

  @Override
  public void recompute(Elements points, List<Elements> values) {
    check.recompute(points, values);
  }

  @Override
  public List<Elements> checkedValues(Elements points) {
    boolean trees = schedule.shape().method() != EvalMethod.HORNER;
    PowerSums sums =
        trees && check.wantsPowerSums(points.size()) ? new PowerSums(kind, length) : null;
    List<Elements> values =
        unchecked(sums == null ? values(points) : values(points, sums), points.size());
    check.verify(points, values, sums == null ? null : sums.sums());
    return values;
  }

  @Override
  public List<Elements> checkedValues(PointRule rule, long from, int count) {
    if (rule instanceof PointRule.Range range && RangeCheck.applies(kind, length, count)) {
      List<Elements> values = unchecked(values(rule, from, count), count);
      RangeCheck.verify(kind, polynomials, range.first().add(BigInteger.valueOf(from)), values);
      return values;
    }
    if (rule instanceof PointRule.Geometric terms && GeometricCheck.applies(kind, length, count)) {
      List<Elements> values = unchecked(values(rule, from, count), count);
      new GeometricCheck(kind, terms.first(), terms.ratio(), from).verify(polynomials, values);
      return values;
    }
    return super.checkedValues(rule, from, count);
  }
}
