package io.polyeval.simd.limbs;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import jdk.incubator.vector.DoubleVector;

/**
 * {@link FourierKernels} on the Vector API. Short loops end on inequality, so that C2 does not
 * split them into three.
 */
final class VectorFourierKernels implements FourierKernels {
  @Override
  public void combineRows(
      Grid target, Grid source, Grid matrix, int rows, int depth, double rounder) {
    for (int row = 0; row < rows; row += 2) {
      combineTwoRows(target.from(row, 0), source, matrix.from(row, 0), depth, rounder);
    }
  }

  private static void combineTwoRows(
      Grid target, Grid source, Grid matrix, int depth, double rounder) {
    int run = target.stride;
    double[] data = source.data;
    double[] weights = matrix.data;
    double[] sums = target.data;
    int below = matrix.stride;
    int last = matrix.offset + depth;
    DoubleVector zero = broadcast(SPECIES, 0.0);
    int i = 0;
    do {
      DoubleVector a0 = zero;
      DoubleVector a1 = zero;
      DoubleVector a2 = zero;
      DoubleVector a3 = zero;
      DoubleVector b0 = zero;
      DoubleVector b1 = zero;
      DoubleVector b2 = zero;
      DoubleVector b3 = zero;
      int from = source.offset + i;
      int k = matrix.offset;
      do {
        DoubleVector u = broadcast(SPECIES, weights[k]);
        DoubleVector v = broadcast(SPECIES, weights[k + below]);
        DoubleVector x = fromArray(SPECIES, data, from);
        a0 = x.fma(u, a0);
        b0 = x.fma(v, b0);
        x = fromArray(SPECIES, data, from + LANES);
        a1 = x.fma(u, a1);
        b1 = x.fma(v, b1);
        x = fromArray(SPECIES, data, from + 2 * LANES);
        a2 = x.fma(u, a2);
        b2 = x.fma(v, b2);
        x = fromArray(SPECIES, data, from + 3 * LANES);
        a3 = x.fma(u, a3);
        b3 = x.fma(v, b3);
        from += run;
      } while (++k != last);
      DoubleVector big = broadcast(SPECIES, rounder);
      int to = target.offset + i;
      a0.add(big).sub(big).intoArray(sums, to);
      a1.add(big).sub(big).intoArray(sums, to + LANES);
      a2.add(big).sub(big).intoArray(sums, to + 2 * LANES);
      a3.add(big).sub(big).intoArray(sums, to + 3 * LANES);
      b0.add(big).sub(big).intoArray(sums, to + run);
      b1.add(big).sub(big).intoArray(sums, to + run + LANES);
      b2.add(big).sub(big).intoArray(sums, to + run + 2 * LANES);
      b3.add(big).sub(big).intoArray(sums, to + run + 3 * LANES);
      i += RUN_VECTORS * LANES;
    } while (i != run);
  }

  @Override
  public void add(Grid target, Grid a, Grid b, int run) {
    for (int i = 0; i < run; i += LANES) {
      fromArray(SPECIES, a.data, a.offset + i)
          .add(fromArray(SPECIES, b.data, b.offset + i))
          .intoArray(target.data, target.offset + i);
    }
  }

  @Override
  public void windows(Grid target, Grid a, int half, int run, double[] roots, int leaf) {
    double[] data = a.data;
    double[] windows = target.data;
    int from = a.offset;
    int end = from + run;
    int to = target.offset;
    int root = 2 * leaf;
    do {
      DoubleVector x = fromArray(SPECIES, data, from);
      DoubleVector y = fromArray(SPECIES, data, from + half);
      DoubleVector c = broadcast(SPECIES, roots[root]);
      DoubleVector s = broadcast(SPECIES, roots[root + 1]);
      x.mul(c).sub(y.mul(s)).intoArray(windows, to);
      x.intoArray(windows, to + LANES);
      x.fma(s, y.mul(c)).intoArray(windows, to + 2 * LANES);
      y.intoArray(windows, to + 3 * LANES);
      to += WINDOW_VECTORS * LANES;
      root += 2;
      from += LANES;
    } while (from != end);
  }

  @Override
  public void multiplyLeaves(Grid target, Grid windows, Grid b, int half, int run, boolean add) {
    double[] sums = target.data;
    double[] left = windows.data;
    double[] right = b.data;
    DoubleVector zero = broadcast(SPECIES, 0.0);
    int to = target.offset;
    int at = windows.offset + LANES;
    for (int from = b.offset, end = from + run; from < end; from += LANES) {
      DoubleVector xc = zero;
      DoubleVector xs = zero;
      DoubleVector yc = zero;
      DoubleVector ys = zero;
      for (int j = 0; j < LANES; j++) {
        DoubleVector x = fromArray(SPECIES, left, at - j);
        DoubleVector y = fromArray(SPECIES, left, at - j + 2 * LANES);
        DoubleVector c = broadcast(SPECIES, right[from + j]);
        DoubleVector s = broadcast(SPECIES, right[from + half + j]);
        xc = x.fma(c, xc);
        xs = x.fma(s, xs);
        yc = y.fma(c, yc);
        ys = y.fma(s, ys);
      }
      if (add) {
        xc.sub(ys).add(fromArray(SPECIES, sums, to)).intoArray(sums, to);
        xs.add(yc).add(fromArray(SPECIES, sums, to + half)).intoArray(sums, to + half);
      } else {
        xc.sub(ys).intoArray(sums, to);
        xs.add(yc).intoArray(sums, to + half);
      }
      to += LANES;
      at += WINDOW_VECTORS * LANES;
    }
  }

  @Override
  public void shiftAndAdd(Grid target, Grid sums, Grid digits, int run, double base, Modulus p) {
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector inverse = broadcast(SPECIES, -p.inverse);
    DoubleVector prime = broadcast(SPECIES, p.value);
    DoubleVector factor = broadcast(SPECIES, base);
    for (int i = 0; i < run; i += LANES) {
      DoubleVector x = fromArray(SPECIES, sums.data, sums.offset + i).mul(factor);
      x.fma(inverse, rounder)
          .sub(rounder)
          .fma(prime, x)
          .add(fromArray(SPECIES, digits.data, digits.offset + i))
          .intoArray(target.data, target.offset + i);
    }
  }
}
