package io.polyeval.simd.elementwise;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import jdk.incubator.vector.DoubleVector;

/**
 * The products of {@link VectorKernels} in the shorter form of {@code VectorProthButterflies}. Two
 * loose factors have a quotient of at most 3.61p, which is within that form's bound.
 */
final class VectorProthProducts {
  private VectorProthProducts() {}

  static void multiply(Grid target, Grid a, Grid b, int rows, int run, Modulus m) {
    DoubleVector inverse = broadcast(SPECIES, m.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector even = broadcast(SPECIES, 1 - m.value);
    DoubleVector bias = broadcast(SPECIES, Modulus.ROUNDER * m.value);
    double[] products = target.data;
    double[] left = a.data;
    double[] right = b.data;
    for (int row = 0; row < rows; row++) {
      int to = target.offset + row * target.stride;
      int i = a.offset + row * a.stride;
      int j = b.offset + row * b.stride;
      int end = to + run;
      do {
        DoubleVector x = fromArray(SPECIES, left, i);
        DoubleVector y = fromArray(SPECIES, right, j);
        DoubleVector q = x.fma(y.mul(inverse), rounder);
        x.fma(y, q.fma(even, bias)).sub(q).intoArray(products, to);
        i += LANES;
        j += LANES;
        to += LANES;
      } while (to != end);
    }
  }

  static void multiplyCrosswise(Grid target, Grid a, Grid b, int rows, int run, Modulus m) {
    DoubleVector inverse = broadcast(SPECIES, m.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector even = broadcast(SPECIES, 1 - m.value);
    DoubleVector bias = broadcast(SPECIES, Modulus.ROUNDER * m.value);
    double[] products = target.data;
    double[] shared = a.data;
    double[] pairs = b.data;
    for (int row = 0; row < rows; row++) {
      int to = target.offset + row * target.stride;
      int i = a.offset + row * a.stride;
      int j = b.offset + row * b.stride;
      int end = to + run;
      do {
        DoubleVector w = fromArray(SPECIES, shared, i);
        DoubleVector x = fromArray(SPECIES, pairs, j + run);
        DoubleVector y = fromArray(SPECIES, pairs, j);
        DoubleVector wOverP = w.mul(inverse);
        DoubleVector q = x.fma(wOverP, rounder);
        x = x.fma(w, q.fma(even, bias)).sub(q);
        q = y.fma(wOverP, rounder);
        y = y.fma(w, q.fma(even, bias)).sub(q);
        x.intoArray(products, to);
        y.intoArray(products, to + run);
        i += LANES;
        j += LANES;
        to += LANES;
      } while (to != end);
    }
  }
}
