package io.polyeval.simd.panel;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Modulus;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/**
 * {@link PairKernels} on the Vector API. Each loop steps through the two vectors of x in a group
 * and skips those of y. That step is written out, since C2 inlines no more calls into so long a
 * kernel.
 */
final class VectorPairKernels implements PairKernels {
  /** From a vector of x to its vector of y. */
  private static final int PLANE = 2 * LANES;

  /** Rounds a sum below 2^101 to a multiple of 2^50. */
  private static final double LARGE_ROUNDER = Modulus.ROUNDER * 0x1p50;

  @Override
  public void butterflies(
      double[] data, int offset, int half, int blocks, int first, double[] factors, Prime p) {
    DoubleVector minusLargeP = broadcast(SPECIES, -p.large());
    DoubleVector minusLowP = broadcast(SPECIES, -p.low());
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector unitRounder = broadcast(SPECIES, Modulus.ROUNDER * UNIT);
    DoubleVector largeRounder = broadcast(SPECIES, LARGE_ROUNDER);
    for (int block = 0; block < blocks; block++) {
      int at = FACTOR * (first + block);
      DoubleVector largeW = broadcast(SPECIES, factors[at]);
      DoubleVector largeV = broadcast(SPECIES, factors[at + 1]);
      DoubleVector lowW = broadcast(SPECIES, factors[at + 2]);
      DoubleVector lowV = broadcast(SPECIES, factors[at + 3]);
      DoubleVector wOverP = broadcast(SPECIES, factors[at + 4]);
      DoubleVector vOverP = broadcast(SPECIES, factors[at + 5]);
      int start = offset + 2 * half * block;
      int i = 0;
      do {
        int upper = start + i;
        int lower = upper + half;
        DoubleVector x = fromArray(SPECIES, data, lower);
        DoubleVector y = fromArray(SPECIES, data, lower + PLANE);
        DoubleVector q = x.fma(wOverP, y.mul(vOverP)).add(rounder).sub(rounder);
        DoubleVector one = x.fma(largeW, largeRounder);
        DoubleVector both = y.fma(largeV, one);
        DoubleVector rest = x.fma(lowW, x.fma(largeW, largeRounder.sub(one)));
        rest = q.fma(minusLowP, rest.add(y.fma(lowV, y.fma(largeV, one.sub(both)))));
        DoubleVector large = q.fma(minusLargeP, both.sub(largeRounder));
        y = large.add(rest).add(unitRounder).sub(unitRounder);
        x = large.sub(y).add(rest);
        DoubleVector a = fromArray(SPECIES, data, upper);
        DoubleVector b = fromArray(SPECIES, data, upper + PLANE);
        a.add(x).intoArray(data, upper);
        b.add(y).intoArray(data, upper + PLANE);
        a.sub(x).intoArray(data, lower);
        b.sub(y).intoArray(data, lower + PLANE);
        i += LANES + 2 * (i & LANES);
      } while (i != half);
    }
  }

  @Override
  public void scale(double[] data, int offset, int run, int rows, double[] factors, Prime p) {
    DoubleVector minusLargeP = broadcast(SPECIES, -p.large());
    DoubleVector minusLowP = broadcast(SPECIES, -p.low());
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector unitRounder = broadcast(SPECIES, Modulus.ROUNDER * UNIT);
    DoubleVector largeRounder = broadcast(SPECIES, LARGE_ROUNDER);
    for (int row = 0; row < rows; row++) {
      int at = FACTOR * row;
      DoubleVector largeW = broadcast(SPECIES, factors[at]);
      DoubleVector largeV = broadcast(SPECIES, factors[at + 1]);
      DoubleVector lowW = broadcast(SPECIES, factors[at + 2]);
      DoubleVector lowV = broadcast(SPECIES, factors[at + 3]);
      DoubleVector wOverP = broadcast(SPECIES, factors[at + 4]);
      DoubleVector vOverP = broadcast(SPECIES, factors[at + 5]);
      int start = offset + run * row;
      int i = 0;
      do {
        DoubleVector x = fromArray(SPECIES, data, start + i);
        DoubleVector y = fromArray(SPECIES, data, start + i + PLANE);
        DoubleVector q = x.fma(wOverP, y.mul(vOverP)).add(rounder).sub(rounder);
        DoubleVector one = x.fma(largeW, largeRounder);
        DoubleVector both = y.fma(largeV, one);
        DoubleVector rest = x.fma(lowW, x.fma(largeW, largeRounder.sub(one)));
        rest = q.fma(minusLowP, rest.add(y.fma(lowV, y.fma(largeV, one.sub(both)))));
        DoubleVector large = q.fma(minusLargeP, both.sub(largeRounder));
        y = large.add(rest).add(unitRounder).sub(unitRounder);
        y.intoArray(data, start + i + PLANE);
        large.sub(y).add(rest).intoArray(data, start + i);
        i += LANES + 2 * (i & LANES);
      } while (i != run);
    }
  }

  @Override
  public void multiply(
      double[] data, int offset, double[] by, int at, double[] shifted, int run, Prime p) {
    DoubleVector minusLargeP = broadcast(SPECIES, -p.large());
    DoubleVector minusLowP = broadcast(SPECIES, -p.low());
    DoubleVector inverse = broadcast(SPECIES, 1 / (p.large() + p.low()));
    DoubleVector overUnit = broadcast(SPECIES, 1 / UNIT);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector lowRounder = broadcast(SPECIES, Modulus.ROUNDER * (1 << LOW_BITS));
    DoubleVector unitRounder = broadcast(SPECIES, Modulus.ROUNDER * UNIT);
    DoubleVector largeRounder = broadcast(SPECIES, LARGE_ROUNDER);
    for (int i = 0; i != run; i += LANES + 2 * (i & LANES)) {
      DoubleVector x = fromArray(SPECIES, data, offset + i);
      DoubleVector lowW = fromArray(SPECIES, by, at + i);
      DoubleVector middle = lowW.add(lowRounder).sub(lowRounder);
      DoubleVector largeW = middle.add(fromArray(SPECIES, by, at + i + PLANE));
      DoubleVector low = x.mul(lowW.sub(middle));
      DoubleVector y = fromArray(SPECIES, data, offset + i + PLANE).mul(overUnit);
      DoubleVector lowV = fromArray(SPECIES, shifted, i);
      middle = lowV.add(lowRounder).sub(lowRounder);
      DoubleVector largeV = middle.add(fromArray(SPECIES, shifted, i + PLANE));
      low = y.fma(lowV.sub(middle), low);
      DoubleVector q = x.fma(largeW, y.fma(largeV, low)).fma(inverse, rounder).sub(rounder);
      DoubleVector one = x.fma(largeW, largeRounder);
      DoubleVector both = y.fma(largeV, one);
      DoubleVector rest = x.fma(largeW, largeRounder.sub(one)).add(y.fma(largeV, one.sub(both)));
      rest = q.fma(minusLowP, low).add(rest);
      DoubleVector large = q.fma(minusLargeP, both.sub(largeRounder));
      y = large.add(rest).add(unitRounder).sub(unitRounder);
      y.intoArray(data, offset + i + PLANE);
      large.sub(y).add(rest).intoArray(data, offset + i);
    }
  }

  /** The rounded sum of a pair has the sign of the exact one. */
  @Override
  public void canonical(
      double[] lows, double[] highs, double[] data, int[] starts, int groups, Prime p) {
    double upper = Math.rint(p.large() / UNIT) * UNIT;
    DoubleVector minusHighP = broadcast(SPECIES, -upper);
    DoubleVector minusLowP = broadcast(SPECIES, upper - p.large() - p.low());
    DoubleVector inverse = broadcast(SPECIES, 1 / (p.large() + p.low()));
    DoubleVector overUnit = broadcast(SPECIES, 1 / UNIT);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    for (int i = 0; i != groups * PLANE; i += LANES) {
      int at = starts[i >> Integer.numberOfTrailingZeros(PLANE)] + (i & LANES);
      DoubleVector x = fromArray(SPECIES, data, at);
      DoubleVector y = fromArray(SPECIES, data, at + PLANE);
      DoubleVector q = x.add(y).fma(inverse, rounder).sub(rounder);
      x = q.fma(minusLowP, x);
      y = q.fma(minusHighP, y);
      VectorMask<Double> negative = x.add(y).lt(zero);
      x.blend(x.sub(minusLowP), negative).add(rounder).intoArray(lows, i);
      y.blend(y.sub(minusHighP), negative).fma(overUnit, rounder).intoArray(highs, i);
    }
  }
}
