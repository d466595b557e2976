package io.polyeval.multipoint.floating;

import io.polyeval.multipoint.descent.BlockShape;
import io.polyeval.multipoint.descent.EvalMethod;
import io.polyeval.multipoint.descent.HornerEvaluation;
import io.polyeval.multipoint.engine.EvalEngine;
import io.polyeval.multipoint.engine.Evaluation;
import io.polyeval.multipoint.plan.EvalRequest;
import io.polyeval.multipoint.plan.Schedule;
import io.polyeval.multipoint.progression.PointRule;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import io.polyeval.simd.Simd;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Doubles, by Horner's rule alone: trees and interpolation are unstable in floating point. */
public record FloatingEngine(Domain domain) implements EvalEngine {
  /** Scalar steps of Horner's rule that cost little beside printing a value. */
  private static final int CHECKED_STEPS = 16;

  private static final double STEP_NANOS = 0.05;

  @Override
  public Schedule schedule(long length, int polynomials, long points, EvalRequest request) {
    if (!request.methods().contains(EvalMethod.HORNER)) {
      throw new IllegalArgumentException(
          "the tree algorithm "
              + request.methods().get(0).name().toLowerCase(Locale.ROOT)
              + " is numerically unstable in floating point; use horner or auto");
    }
    long words = 1L + polynomials;
    int call = Math.max(HornerEvaluation.STRIP, Counts.powerOfTwo(Schedule.CALL_WORDS / words));
    double nanos = STEP_NANOS * length * polynomials;
    return new Schedule(request, BlockShape.HORNER, 0, call, Schedule.held(call, words), nanos);
  }

  @Override
  public Evaluation prepare(List<Elements> polynomials, Schedule schedule) {
    return new Evaluation(this, polynomials) {
      @Override
      public List<Elements> values(Elements points) {
        return polynomials.stream().map(g -> horner(doubles(g), doubles(points))).toList();
      }

      @Override
      public void recompute(Elements points, List<Elements> values) {
        for (int i = 0; i < values.size(); i++) {
          if (!scalarHorner(doubles(polynomials.get(i)), doubles(points)).equals(values.get(i))) {
            throw new CheckFailedException("scalar Horner gives another double in a block");
          }
        }
      }
    };
  }

  private static double[] doubles(Elements elements) {
    return ((DoubleArray) elements).values();
  }

  private static Elements horner(double[] g, double[] points) {
    double[] values = new double[points.length];
    Kernels.get().horner(values, g, points);
    return new DoubleArray(values);
  }

  private static Elements scalarHorner(double[] g, double[] points) {
    double[] sums = new double[points.length];
    for (int i = 0; i < sums.length && g.length > 0; i++) {
      sums[i] = g[g.length - 1];
      for (int k = g.length - 2; k >= 0; k--) {
        sums[i] = Simd.multiplyAdd(sums[i], points[i], g[k]);
      }
    }
    return new DoubleArray(sums);
  }

  @Override
  public long checkStep(long length) {
    return Math.max(1, Counts.ceilDiv(length, CHECKED_STEPS));
  }

  @Override
  public Elements evaluate(FewTerms g, Elements points) {
    return new DoubleArray(Arrays.stream(doubles(points)).map(x -> valueAt(g, x)).toArray());
  }

  private static double valueAt(FewTerms g, double x) {
    double sum = 0;
    for (int term = g.size() - 1; term >= 0; term--) {
      sum = timesPower(sum + doubles(g.coefficients())[term], x, g.gap(term));
    }
    return sum;
  }

  /** Each point is rounded by itself, so it does not depend on where its block starts. */
  @Override
  public Elements geometric(PointRule.Geometric rule, long from, int count) {
    double first = doubles(rule.first())[0];
    double ratio = doubles(rule.ratio())[0];
    double[] points = new double[count];
    Arrays.setAll(points, i -> timesPower(first, ratio, BigInteger.valueOf(from + i)));
    return new DoubleArray(points);
  }

  private static double timesPower(double factor, double x, BigInteger exponent) {
    double size = StrictMath.pow(Math.abs(x), exponent.doubleValue());
    return factor == 0 ? factor : factor * (x < 0 && exponent.testBit(0) ? -size : size);
  }

  @Override
  public Elements interpolate(Elements x, Elements y) {
    throw new IllegalArgumentException("interpolation is unstable in floating point");
  }
}
