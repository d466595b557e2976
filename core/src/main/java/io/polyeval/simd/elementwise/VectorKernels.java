package io.polyeval.simd.elementwise;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Lanes;
import io.polyeval.simd.Modulus;
import jdk.incubator.vector.DoubleVector;

/** {@link Kernels} on the Vector API. */
public final class VectorKernels implements Kernels {
  private static final int WIDE = VectorSums.WIDE;

  private final ScalarKernels scalar = new ScalarKernels();

  @Override
  public String description() {
    return "SIMD, " + LANES + " lanes";
  }

  @Override
  public void copy(Grid target, Grid source, int rows, int run) {
    if (run % LANES != 0 || run > WIDE) {
      scalar.copy(target, source, rows, run);
    } else {
      VectorMoves.copy(target, source, rows, run);
    }
  }

  @Override
  public void multiply(Grid target, Grid a, Grid b, int rows, int run, Modulus p) {
    int whole = run & -LANES;
    if (whole > 0 && p.shortProth) {
      VectorProthProducts.multiply(target, a, b, rows, whole, p);
    } else if (whole > 0) {
      multiplyVectors(target, a, b, rows, whole, p);
    }
    if (whole < run) {
      scalar.multiply(
          target.from(0, whole), a.from(0, whole), b.from(0, whole), rows, run - whole, p);
    }
  }

  private static void multiplyVectors(Grid target, Grid a, Grid b, int rows, int run, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    double[] products = target.data;
    double[] left = a.data;
    double[] right = b.data;
    for (int row = 0; row < rows; row++) {
      int to = target.offset + row * target.stride;
      int i = a.offset + row * a.stride;
      int j = b.offset + row * b.stride;
      int end = to + run;
      do {
        DoubleVector y = fromArray(SPECIES, right, j);
        DoubleVector x = fromArray(SPECIES, left, i);
        DoubleVector high = x.mul(zero.sub(y));
        x.fma(y, high)
            .sub(high.fma(inverse, rounder).sub(rounder).fma(p, high))
            .intoArray(products, to);
        i += LANES;
        j += LANES;
        to += LANES;
      } while (to != end);
    }
  }

  @Override
  public void multiplyCrosswise(Grid target, Grid a, Grid b, int rows, int run, Modulus p) {
    if (run == 0 || run % LANES != 0) {
      scalar.multiplyCrosswise(target, a, b, rows, run, p);
    } else if (p.shortProth) {
      VectorProthProducts.multiplyCrosswise(target, a, b, rows, run, p);
    } else {
      multiplyCrosswiseVectors(target, a, b, rows, run, p);
    }
  }

  /** One pass reads b in order and a once, which takes two thirds of the time of two. */
  private static void multiplyCrosswiseVectors(
      Grid target, Grid a, Grid b, int rows, int run, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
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
        DoubleVector minusW = zero.sub(w);
        DoubleVector high = x.mul(minusW);
        x = x.fma(w, high).sub(high.fma(inverse, rounder).sub(rounder).fma(p, high));
        high = y.mul(minusW);
        y = y.fma(w, high).sub(high.fma(inverse, rounder).sub(rounder).fma(p, high));
        x.intoArray(products, to);
        y.intoArray(products, to + run);
        i += LANES;
        j += LANES;
        to += LANES;
      } while (to != end);
    }
  }

  @Override
  public void rotate(Grid target, Grid source, int rows, int period, int shift) {
    int done = VectorMoves.rotate(target, source, rows, period, shift);
    scalar.rotate(target.from(done, 0), source.from(done, 0), rows - done, period, shift);
  }

  /** Words go singly: see {@link Lanes}. */
  @Override
  public void fromWords(Grid target, long[] words, int from, int run) {
    scalar.fromWords(target, words, from, run);
  }

  @Override
  public void toWords(long[] words, int from, Grid source, int run, Modulus p) {
    int whole = run & -LANES;
    VectorMoves.toWords(words, from, source, whole, p);
    scalar.toWords(words, from + whole, source.from(0, whole), run - whole, p);
  }

  @Override
  public void multiplyAdd(Grid target, Grid a, Grid b, int rows, int run, Modulus p) {
    int whole = run & -LANES;
    if (whole > 0) {
      multiplyAddVectors(target, a, b, rows, whole, p);
    }
    if (whole < run) {
      scalar.multiplyAdd(
          target.from(0, whole), a.from(0, whole), b.from(0, whole), rows, run - whole, p);
    }
  }

  private static void multiplyAddVectors(Grid sum, Grid a, Grid b, int rows, int run, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    for (int row = 0, i = 0; row < rows; ) {
      int at = sum.offset + row * sum.stride + i;
      DoubleVector y = fromArray(SPECIES, b.data, b.offset + row * b.stride + i);
      DoubleVector x = fromArray(SPECIES, a.data, a.offset + row * a.stride + i);
      DoubleVector high = x.mul(zero.sub(y));
      DoubleVector z = fromArray(SPECIES, sum.data, at);
      x.fma(y, high)
          .sub(high.fma(inverse, rounder).sub(rounder).fma(p, high))
          .add(z.fma(inverse, rounder).sub(rounder).fma(p, z))
          .intoArray(sum.data, at);
      i += LANES;
      if (i == run) {
        i = 0;
        row++;
      }
    }
  }

  @Override
  public void add(Grid target, Grid a, Grid b, double sign, int rows, int run, Modulus p) {
    int whole = run & -LANES;
    for (int row = 0; row < rows && whole > 0; row++) {
      addVectors(target.from(row, 0), a.from(row, 0), b.from(row, 0), sign, whole, p);
    }
    if (whole < run) {
      Grid rest = target.from(0, whole);
      scalar.add(rest, a.from(0, whole), b.from(0, whole), sign, rows, run - whole, p);
    }
  }

  private static void addVectors(Grid target, Grid a, Grid b, double sign, int run, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector signs = broadcast(SPECIES, sign);
    for (int i = 0; i < run; i += LANES) {
      DoubleVector sum =
          fromArray(SPECIES, b.data, b.offset + i)
              .fma(signs, fromArray(SPECIES, a.data, a.offset + i));
      sum.fma(inverse, rounder).sub(rounder).fma(p, sum).intoArray(target.data, target.offset + i);
    }
  }

  @Override
  public void scale(Grid target, Grid a, double factor, int rows, int run, Modulus p) {
    int whole = run & -LANES;
    for (int row = 0; row < rows && whole > 0; row++) {
      scaleVectors(target.from(row, 0), a.from(row, 0), factor, whole, p);
    }
    if (whole < run) {
      scalar.scale(target.from(0, whole), a.from(0, whole), factor, rows, run - whole, p);
    }
  }

  private static void scaleVectors(Grid target, Grid a, double factor, int run, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector w = broadcast(SPECIES, factor);
    DoubleVector minusW = broadcast(SPECIES, -factor);
    for (int i = 0; i < run; i += LANES) {
      DoubleVector x = fromArray(SPECIES, a.data, a.offset + i);
      DoubleVector high = x.mul(minusW);
      x.fma(w, high)
          .sub(high.fma(inverse, rounder).sub(rounder).fma(p, high))
          .intoArray(target.data, target.offset + i);
    }
  }

  @Override
  public void combine(
      Grid target, Grid a, double alpha, Grid b, double beta, int rows, int run, Modulus p) {
    int whole = run & -LANES;
    for (int row = 0; row < rows && whole > 0; row++) {
      combineVectors(target.from(row, 0), a.from(row, 0), alpha, b.from(row, 0), beta, whole, p);
    }
    if (whole < run) {
      Grid rest = target.from(0, whole);
      scalar.combine(rest, a.from(0, whole), alpha, b.from(0, whole), beta, rows, run - whole, p);
    }
  }

  private static void combineVectors(
      Grid target, Grid a, double alpha, Grid b, double beta, int run, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector u = broadcast(SPECIES, alpha);
    DoubleVector minusU = broadcast(SPECIES, -alpha);
    DoubleVector v = broadcast(SPECIES, beta);
    DoubleVector minusV = broadcast(SPECIES, -beta);
    for (int i = 0; i < run; i += LANES) {
      DoubleVector x = fromArray(SPECIES, a.data, a.offset + i);
      DoubleVector high = x.mul(minusU);
      DoubleVector y = fromArray(SPECIES, b.data, b.offset + i);
      DoubleVector otherHigh = y.mul(minusV);
      x.fma(u, high)
          .sub(high.fma(inverse, rounder).sub(rounder).fma(p, high))
          .add(
              y.fma(v, otherHigh)
                  .sub(otherHigh.fma(inverse, rounder).sub(rounder).fma(p, otherHigh)))
          .intoArray(target.data, target.offset + i);
    }
  }

  @Override
  public void reduce(Grid target, Grid a, int rows, int run, Modulus p) {
    int whole = run & -LANES;
    for (int row = 0; row < rows && whole > 0; row++) {
      reduceVectors(target.from(row, 0), a.from(row, 0), whole, p);
    }
    if (whole < run) {
      scalar.reduce(target.from(0, whole), a.from(0, whole), rows, run - whole, p);
    }
  }

  private static void reduceVectors(Grid target, Grid a, int run, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    for (int i = 0; i < run; i += LANES) {
      DoubleVector x = fromArray(SPECIES, a.data, a.offset + i);
      x.fma(inverse, rounder).sub(rounder).fma(p, x).intoArray(target.data, target.offset + i);
    }
  }

  @Override
  public void dot(Grid target, Grid terms, Grid weights, int count, int run, Modulus p) {
    int whole = run & -WIDE;
    if (whole > 0) {
      VectorSums.dot(target, terms, weights, count, whole, p);
    }
    if (whole < run) {
      scalar.dot(target.from(0, whole), terms.from(0, whole), weights, count, run - whole, p);
    }
  }

  @Override
  public void roundedDot(Grid target, Grid terms, Grid weights, int count, int run) {
    int whole = run & -WIDE;
    if (whole > 0) {
      VectorSums.roundedDot(target, terms, weights, count, whole);
    }
    if (whole < run) {
      scalar.roundedDot(target.from(0, whole), terms.from(0, whole), weights, count, run - whole);
    }
  }

  @Override
  public void horner(Grid points, int run, double[] coefficients, int length, Modulus p) {
    int whole = run & -WIDE;
    VectorSums.horner(points.data, points.offset, whole, coefficients, length, p);
    scalar.horner(points.from(0, whole), run - whole, coefficients, length, p);
  }

  @Override
  public void horner(double[] values, double[] coefficients, double[] points) {
    int whole = points.length & -WIDE;
    for (int i = 0; i < whole; i += WIDE) {
      VectorSums.horner(values, coefficients, points, i);
    }
    scalar.horner(values, coefficients, points, whole);
  }
}
