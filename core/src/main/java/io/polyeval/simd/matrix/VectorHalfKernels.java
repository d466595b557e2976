package io.polyeval.simd.matrix;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import jdk.incubator.vector.DoubleVector;

/** The {@link HalfKernels} on vectors. */
final class VectorHalfKernels implements HalfKernels {
  private final HalfKernels scalar = new ScalarHalfKernels();

  @Override
  public void reduce(Grid pairs, int count, int run, Halves modulus) {
    int whole = run & -LANES;
    double basePerModulus = modulus.basePerModulus();
    for (int pair = 0; pair < count; pair++) {
      reduce(
          pairs.data,
          pairs.offset + 2 * pair * pairs.stride,
          pairs.stride,
          whole,
          modulus,
          basePerModulus);
    }
    if (whole < run) {
      scalar.reduce(pairs.from(0, whole), count, run - whole, modulus);
    }
  }

  private static void reduce(double[] data, int from, int stride, int run, Halves m, double ratio) {
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector perBase = broadcast(SPECIES, 1 / m.base());
    DoubleVector basePerModulus = broadcast(SPECIES, ratio);
    DoubleVector minusBase = broadcast(SPECIES, -m.base());
    DoubleVector minusLow = broadcast(SPECIES, -m.low());
    DoubleVector minusHigh = broadcast(SPECIES, -m.high());
    for (int i = from; i < from + run; i += LANES) {
      DoubleVector low = fromArray(SPECIES, data, i);
      DoubleVector high = fromArray(SPECIES, data, i + stride);
      DoubleVector q = low.fma(perBase, high).fma(basePerModulus, rounder).sub(rounder);
      DoubleVector carried = q.fma(minusLow, low).fma(perBase, rounder).sub(rounder);
      q.fma(minusLow, carried.fma(minusBase, low)).intoArray(data, i);
      q.fma(minusHigh, high).add(carried).intoArray(data, i + stride);
    }
  }

  @Override
  public void split(Grid low, Grid high, Grid source, int rows, int run, double cut) {
    int whole = run & -LANES;
    for (int row = 0; row < rows; row++) {
      split(low.from(row, 0), high.from(row, 0), source.from(row, 0), whole, cut);
    }
    if (whole < run) {
      scalar.split(
          low.from(0, whole), high.from(0, whole), source.from(0, whole), rows, run - whole, cut);
    }
  }

  private static void split(Grid low, Grid high, Grid source, int run, double cut) {
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector perCut = broadcast(SPECIES, 1 / cut);
    DoubleVector minusCut = broadcast(SPECIES, -cut);
    for (int i = 0; i < run; i += LANES) {
      DoubleVector x = fromArray(SPECIES, source.data, source.offset + i);
      DoubleVector upper = x.fma(perCut, rounder).sub(rounder);
      upper.fma(minusCut, x).intoArray(low.data, low.offset + i);
      upper.intoArray(high.data, high.offset + i);
    }
  }
}
