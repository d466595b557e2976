package io.polyeval.simd.matrix;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import jdk.incubator.vector.DoubleVector;

/**
 * {@link DigitKernels} on the Vector API. From the top down, a rounder scaled to a digit's place
 * takes off that digit and rounds its quotient by p, both in their place. Two of the six operations
 * subtract by a product with -1, which shares the work between adders and multipliers.
 */
final class VectorDigitKernels implements DigitKernels {
  private final DigitKernels scalar = new ScalarDigitKernels();

  @Override
  public void reduce(Grid row, int run, int digits, int bits, Modulus p) {
    int whole = run & -(2 * LANES);
    double topRounder = Math.scalb(Modulus.ROUNDER, bits * (digits - 1));
    reduceVectors(row, whole, digits, topRounder, 1.0 / (1 << bits), p);
    if (whole < run) {
      scalar.reduce(row.from(0, whole), run - whole, digits, bits, p);
    }
  }

  private static void reduceVectors(
      Grid row, int run, int digits, double topRounder, double perBase, Modulus p) {
    DoubleVector top = broadcast(SPECIES, topRounder);
    DoubleVector down = broadcast(SPECIES, perBase);
    DoubleVector inverse = broadcast(SPECIES, p.inverse);
    DoubleVector modulus = broadcast(SPECIES, p.value);
    DoubleVector minusOne = broadcast(SPECIES, -1.0);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    double[] data = row.data;
    for (int at = row.offset, end = at + run; at != end; at += 2 * LANES) {
      DoubleVector rest0 = fromArray(SPECIES, data, at);
      DoubleVector rest1 = fromArray(SPECIES, data, at + LANES);
      DoubleVector quotients0 = zero;
      DoubleVector quotients1 = zero;
      DoubleVector rounder = top;
      int left = digits;
      do {
        DoubleVector part0 = rest0.add(rounder).sub(rounder);
        DoubleVector part1 = rest1.add(rounder).sub(rounder);
        rest0 = part0.fma(minusOne, rest0);
        rest1 = part1.fma(minusOne, rest1);
        quotients0 = part0.fma(inverse, rounder).sub(rounder).fma(minusOne, quotients0);
        quotients1 = part1.fma(inverse, rounder).sub(rounder).fma(minusOne, quotients1);
        rounder = rounder.mul(down);
      } while (--left != 0);
      quotients0.fma(modulus, fromArray(SPECIES, data, at)).intoArray(data, at);
      quotients1.fma(modulus, fromArray(SPECIES, data, at + LANES)).intoArray(data, at + LANES);
    }
  }
}
