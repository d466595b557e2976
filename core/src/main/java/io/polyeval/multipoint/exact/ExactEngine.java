package io.polyeval.multipoint.exact;

import io.polyeval.multipoint.check.ExactCheck;
import io.polyeval.multipoint.descent.BlockShape;
import io.polyeval.multipoint.engine.EvalEngine;
import io.polyeval.multipoint.engine.Evaluation;
import io.polyeval.multipoint.engine.SampleClash;
import io.polyeval.multipoint.plan.EvalRequest;
import io.polyeval.multipoint.plan.Schedule;
import io.polyeval.multipoint.progression.PointRule;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.exact.LowestTerms;
import io.polyeval.ring.limbs.LimbLayout;
import io.polyeval.ring.plain.FaultSite;
import java.math.BigInteger;
import java.util.List;

/** Integers and fractions, which are computed from limbs or residues and checked modulo primes. */
public record ExactEngine(Domain domain) implements EvalEngine {
  /** Bytes of values in one call, at a guess of one word for each point. */
  private static final int CALL_BYTES = 1 << 24;

  private static final int MAX_CALL = 1 << 14;
  private static final double WORD_NANOS = 80;

  /** The shape is only for show: the sizes of the points decide how each call runs. */
  @Override
  public Schedule schedule(long length, int polynomials, long points, EvalRequest request) {
    long words = (length + Long.BYTES) * polynomials;
    long fitting = Math.min(MAX_CALL, CALL_BYTES / Long.BYTES / words);
    int call = (int) Math.max(LimbLayout.LANES, fitting / LimbLayout.LANES * LimbLayout.LANES);
    int block = request.blockSize() == 0 ? Integer.highestOneBit(call) : request.blockSize();
    BlockShape shape = new BlockShape(request.methods().get(0), block, block, true);
    long bytes = Schedule.held(call, words) + SplitPlan.bytes(length * Long.SIZE);
    return new Schedule(request, shape, 0, call, bytes, WORD_NANOS * words);
  }

  @Override
  public Evaluation prepare(List<Elements> polynomials, Schedule schedule) {
    return new Evaluation(this, polynomials) {
      @Override
      public List<Elements> values(Elements points) {
        return polynomials.stream()
            .map(
                g ->
                    ExactEvaluation.evaluate(
                        (FractionArray) g, (FractionArray) points, schedule.request()))
            .toList();
      }

      @Override
      public void recompute(Elements points, List<Elements> values) {
        ExactCheck.verify(polynomials, points, values);
      }
    };
  }

  /** With g = G/D and x = a/b, the value is the sum of G_e a^e b^(n-e), over D b^n. */
  @Override
  public Elements evaluate(FewTerms g, Elements given) {
    FractionArray points = (FractionArray) given;
    BigInteger common = ((FractionArray) g.coefficients()).commonDenominator();
    BigInteger[] coefficients = ((FractionArray) g.coefficients()).scaledBy(common);
    BigInteger[] above = new BigInteger[points.size()];
    BigInteger[] below = new BigInteger[points.size()];
    for (int i = 0; i < above.length; i++) {
      BigInteger sum = BigInteger.ZERO;
      BigInteger scale = BigInteger.ONE;
      for (int term = coefficients.length - 1; term >= 0; term--) {
        sum = sum.add(coefficients[term].multiply(scale));
        sum = sum.multiply(power(points.numerator(i), g.gap(term)));
        scale = scale.multiply(power(points.denominator(i), g.gap(term)));
      }
      above[i] = sum;
      below[i] = scale.multiply(common);
      LowestTerms.cancel(above, below, i, common.multiply(points.denominator(i)));
    }
    Elements values = FaultSite.VALUES.pass(new FractionArray(above, below));
    ExactCheck.verify(g, points, values);
    return values;
  }

  /** The powers of 0, 1 and -1 repeat, so any exponent is in reach. */
  private static BigInteger power(BigInteger base, BigInteger exponent) {
    boolean repeats = base.abs().bitLength() <= 1 && exponent.signum() > 0;
    return base.pow(repeats ? (exponent.testBit(0) ? 1 : 2) : exponent.intValueExact());
  }

  @Override
  public Elements geometric(PointRule.Geometric rule, long from, int count) {
    Fraction q = ((FractionArray) rule.ratio()).get(0);
    BigInteger steps = BigInteger.valueOf(rule.first().isZero(0) ? 0 : from);
    Fraction point = new Fraction(power(q.numerator(), steps), power(q.denominator(), steps));
    point = point.multiply(((FractionArray) rule.first()).get(0));
    Elements.Builder points = domain.builder().add(point);
    while (points.size() < count) {
      point = point.multiply(q);
      points.add(point);
    }
    return points.build();
  }

  @Override
  public Elements interpolate(Elements x, Elements y) {
    if (x.size() == 0) {
      return x;
    }
    return SampleClash.withoutRepeats(
        x, y, (a, b) -> ExactInterpolation.interpolate((FractionArray) a, (FractionArray) b));
  }
}
