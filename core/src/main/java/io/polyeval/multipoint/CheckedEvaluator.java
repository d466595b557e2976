package io.polyeval.multipoint;

import io.polyeval.multipoint.check.ExactCheck;
import io.polyeval.multipoint.check.GeometricCheck;
import io.polyeval.multipoint.check.RangeCheck;
import io.polyeval.multipoint.check.ValueCheck;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.CheckMode;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FaultSite;
import io.polyeval.ring.Rationals;
import io.polyeval.simd.Simd;
import java.math.BigInteger;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Internal. An {@link Evaluator} whose values are checked before they leave it. Thread-safe. */
public final class CheckedEvaluator {
  /** Smaller blocks are sampled together: a sample each would cost as much as their values. */
  private static final int MIN_SAMPLED_BLOCK = 1024;

  /** One convolution gives the values of a progression for about this many blocks. */
  private static final int CONVOLUTION_BLOCKS = 3;

  /** Scalar steps of Horner's rule in doubles that cost little beside printing a value. */
  private static final int DOUBLE_STEPS = 16;

  private final Domain domain;
  private final List<Elements> polynomials;
  private final int length;
  private final Evaluator evaluator;
  private final ValueCheck check;
  private final int sampleStep;

  /** Takes what {@link Evaluator#of} does, and how much to check. */
  public CheckedEvaluator(Domain domain, List<Elements> polynomials, Plan plan, CheckMode mode) {
    this.domain = domain;
    this.polynomials = polynomials.stream().map(Elements::trimmed).toList();
    length = this.polynomials.stream().mapToInt(Elements::size).max().orElse(0);
    evaluator = Evaluator.of(domain, polynomials, plan);
    check = checkOf(domain, this.polynomials);
    sampleStep = sampleStep(domain, length, plan, mode);
  }

  static ValueCheck checkOf(Domain domain, List<Elements> polynomials) {
    return new ValueCheck(domain, polynomials, (points, n) -> PowerSums.of(domain, points, n));
  }

  /** Returns of how many values one is checked. No identity holds for doubles. */
  public static int sampleStep(Domain domain, long length, Plan plan, CheckMode mode) {
    int block =
        Math.max(MIN_SAMPLED_BLOCK, plan.blockSize() * (plan.dropsTree() ? CONVOLUTION_BLOCKS : 1));
    if (mode == CheckMode.SAMPLE) {
      return block;
    }
    return domain instanceof Doubles ? (int) Math.min(block, (length - 1) / DOUBLE_STEPS + 1) : 1;
  }

  /** Returns, for each polynomial, its values in the order of the points. */
  public List<Elements> evaluate(Elements points) {
    boolean witnessed = checksAllModular() && check.wantsPowerSums(points.size());
    PowerSums sums = witnessed && evaluator.buildsTrees() ? new PowerSums(domain, length) : null;
    List<Elements> values = passed(evaluator.evaluate(points, sums), points.size());
    verify(points, values, sums == null ? null : sums.sums());
    return values;
  }

  /** Returns the values at {@code count} points of a progression, from index {@code from} on. */
  public List<Elements> evaluate(Progression points, long from, int count) {
    BigInteger start = points.start();
    GeometricCheck geometric = points.checkFrom(from);
    boolean ruled =
        checksAllModular()
            && (start != null
                ? RangeCheck.applies(domain, length, count)
                : geometric.applies(length, count));
    if (!ruled && sampleStep == 1) {
      return evaluate(points.checkedPoints(from, count));
    }
    List<Elements> values = passed(evaluator.evaluate(points, from, count), count);
    if (!ruled) {
      sample(at -> points.checkedPoints(from + at, 1), values);
    } else if (start != null) {
      RangeCheck.verify(domain, polynomials, start.add(BigInteger.valueOf(from)), values);
    } else {
      geometric.verify(polynomials, values);
    }
    return values;
  }

  private boolean checksAllModular() {
    return sampleStep == 1 && !(domain instanceof Doubles || domain instanceof Rationals);
  }

  private static List<Elements> passed(List<Elements> computed, int count) {
    List<Elements> values = computed.stream().map(FaultSite.VALUES::pass).toList();
    ValueCheck.requireSizes(count, values);
    return values;
  }

  private void verify(Elements points, List<Elements> values, @Nullable Elements sums) {
    if (checksAllModular()) {
      check.verify(points, values, sums);
    } else if (sampleStep == 1) {
      recompute(points, values);
    } else {
      sample(at -> points.slice(at, at + 1), values);
    }
  }

  private void sample(IntFunction<Elements> point, List<Elements> values) {
    int count = values.get(0).size();
    int[] chosen =
        IntStream.iterate(0, from -> from < count, from -> from + sampleStep)
            .map(
                from ->
                    from + ThreadLocalRandom.current().nextInt(Math.min(sampleStep, count - from)))
            .toArray();
    recompute(
        domain.elements().concat(IntStream.of(chosen).mapToObj(point).toList()),
        values.stream().map(column -> column.gather(chosen.length, i -> chosen[i])).toList());
  }

  private void recompute(Elements points, List<Elements> values) {
    if (domain instanceof Rationals) {
      verifyExact(polynomials, points, values);
    } else if (domain instanceof Doubles) {
      for (int i = 0; i < values.size(); i++) {
        if (!rounded((DoubleArray) polynomials.get(i), (DoubleArray) points)
            .equals(values.get(i))) {
          throw new CheckFailedException("scalar Horner gives another double in a block");
        }
      }
    } else {
      check.recompute(points, values);
    }
  }

  static void verifyExact(List<Elements> polynomials, Elements points, List<Elements> values) {
    ExactCheck.verify(
        polynomials, points, values, field -> (some, n) -> PowerSums.of(field, some, n));
  }

  private static DoubleArray rounded(DoubleArray g, DoubleArray points) {
    double[] sums = new double[points.size()];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = g.size() == 0 ? 0 : g.values()[g.size() - 1];
      for (int k = g.size() - 2; k >= 0; k--) {
        sums[i] = Simd.multiplyAdd(sums[i], points.values()[i], g.values()[k]);
      }
    }
    return new DoubleArray(sums);
  }

  /** Returns points of a progression, checked where the kernels make them. */
  public static Elements points(Progression progression, long from, int count) {
    return progression.checkedPoints(from, count);
  }
}
