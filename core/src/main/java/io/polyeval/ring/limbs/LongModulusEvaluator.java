package io.polyeval.ring.limbs;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.DirectEvaluator;
import io.polyeval.simd.limbs.LimbKernels;

/** Evaluates without a tree modulo any number of two words or more, odd or even. */
public record LongModulusEvaluator(IntegersMod domain) implements DirectEvaluator {
  /** Words of points in a call: enough to repay its set-up. */
  private static final int CALL_WORDS = 1 << 16;

  /** The rows of working space in each lane, in transforms: two factors, sums and their margins. */
  private static final int WORKING_TRANSFORMS = 16;

  private ResiduePlan plan(long length, long points, boolean mayWrap) {
    return ResiduePlan.cheapest(
        ResiduePlan.ModulusBits.of(domain.modulus()), Math.max(1, length), points, mayWrap);
  }

  /** Assumes that M is not one of the few that cannot be wrapped, which is slow to find out. */
  @Override
  public double nanos(long length, long points) {
    return plan(length, points, true).nanos(length, points);
  }

  @Override
  public int pointsPerCall(long length) {
    return Math.max(LimbLayout.WIDE, Integer.highestOneBit(CALL_WORDS / domain.width()));
  }

  /** A transform has fewer than 24 rows for each word of M. */
  @Override
  public long bytes(long length) {
    long transform = 24L * domain.width() * LimbLayout.LANES;
    long tables =
        Math.min(
            ResiduePlan.TABLE_DOUBLES,
            (length + LimbLayout.WIDE) * transform * LimbKernels.CHUNK_VECTORS);
    long values = 2L * pointsPerCall(length) * domain.width();
    return Double.BYTES * (2 * tables + WORKING_TRANSFORMS * transform + values);
  }

  @Override
  public Elements values(Elements polynomial, Elements points) {
    if (polynomial.size() <= 1) {
      return polynomial.gather(points.size(), i -> polynomial.size() - 1);
    }
    ResiduePlan plan = plan(polynomial.size(), points.size(), true);
    if (plan.wraps() && WrappedModulus.of(domain.modulus(), plan).isEmpty()) {
      plan = plan(polynomial.size(), points.size(), false);
    }
    return ResidueHorner.evaluate(domain, (WordArray) polynomial, (WordArray) points, plan);
  }
}
