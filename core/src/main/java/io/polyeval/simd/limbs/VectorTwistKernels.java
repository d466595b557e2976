package io.polyeval.simd.limbs;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import jdk.incubator.vector.DoubleVector;

/** {@link TwistKernels} on the Vector API. Rows are short, so the inner loop goes down a column. */
final class VectorTwistKernels implements TwistKernels {
  @Override
  public void addProducts(Grid target, Grid a, Grid b, int rows) {
    double[] sums = target.data;
    for (int i = 0, half = rows * target.stride; i < half; i += LANES) {
      DoubleVector x = fromArray(SPECIES, a.data, a.offset + i);
      DoubleVector y = fromArray(SPECIES, a.data, a.offset + half + i);
      DoubleVector c = fromArray(SPECIES, b.data, b.offset + i);
      DoubleVector s = fromArray(SPECIES, b.data, b.offset + half + i);
      int to = target.offset + i;
      x.mul(c).sub(y.mul(s)).add(fromArray(SPECIES, sums, to)).intoArray(sums, to);
      x.fma(s, y.mul(c)).add(fromArray(SPECIES, sums, to + half)).intoArray(sums, to + half);
    }
  }

  @Override
  public void scale(Grid target, Grid source, int rows, double[] factors) {
    scale(target, source, rows, factors, 0);
  }

  @Override
  public void scaleAndRound(Grid target, Grid source, int rows, double[] factors) {
    scale(target, source, rows, factors, Modulus.ROUNDER);
  }

  private static void scale(Grid target, Grid source, int rows, double[] factors, double rounder) {
    DoubleVector shift = broadcast(SPECIES, rounder);
    double[] limbs = source.data;
    double[] products = target.data;
    int width = source.stride;
    int gap = target.offset - source.offset;
    for (int column = 0; column < width; column += LANES) {
      for (int row = 0, at = source.offset + column; row < rows; row++, at += width) {
        fromArray(SPECIES, limbs, at)
            .fma(broadcast(SPECIES, factors[row]), shift)
            .sub(shift)
            .intoArray(products, at + gap);
      }
    }
  }
}
