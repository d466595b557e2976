package io.polyeval.simd.limbs;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import jdk.incubator.vector.DoubleVector;

/** {@link ComplexKernels} on the Vector API: x and y are parts of values, c and s of factors. */
final class VectorComplexKernels implements ComplexKernels {
  @Override
  public void forward2(Grid values, int half) {
    double[] data = values.data;
    int run = half / 2;
    DoubleVector root = broadcast(SPECIES, Math.sqrt(0.5));
    for (int re = values.offset, end = re + run; re < end; re += LANES) {
      int im = re + half;
      DoubleVector x = fromArray(SPECIES, data, re + run);
      DoubleVector y = fromArray(SPECIES, data, im + run);
      DoubleVector bx = x.sub(y).mul(root);
      DoubleVector by = x.add(y).mul(root);
      x = fromArray(SPECIES, data, re);
      y = fromArray(SPECIES, data, im);
      x.add(bx).intoArray(data, re);
      y.add(by).intoArray(data, im);
      x.sub(bx).intoArray(data, re + run);
      y.sub(by).intoArray(data, im + run);
    }
  }

  @Override
  public void inverse2(Grid values, int half) {
    double[] data = values.data;
    int run = half / 2;
    DoubleVector root = broadcast(SPECIES, Math.sqrt(0.5));
    for (int re = values.offset, end = re + run; re < end; re += LANES) {
      int im = re + half;
      DoubleVector x0 = fromArray(SPECIES, data, re);
      DoubleVector y0 = fromArray(SPECIES, data, im);
      DoubleVector x1 = fromArray(SPECIES, data, re + run);
      DoubleVector y1 = fromArray(SPECIES, data, im + run);
      DoubleVector x = x0.sub(x1);
      DoubleVector y = y0.sub(y1);
      x0.add(x1).intoArray(data, re);
      y0.add(y1).intoArray(data, im);
      x.add(y).mul(root).intoArray(data, re + run);
      y.sub(x).mul(root).intoArray(data, im + run);
    }
  }

  @Override
  public void forward4(Grid values, int half, int run, int blocks, double[] roots, int node) {
    double[] data = values.data;
    for (int block = 0; block < blocks; block++) {
      int root = ROOT_ENTRIES * (node + block);
      DoubleVector c1 = broadcast(SPECIES, roots[root]);
      DoubleVector s1 = broadcast(SPECIES, roots[root + 1]);
      DoubleVector c2 = broadcast(SPECIES, roots[root + 2]);
      DoubleVector s2 = broadcast(SPECIES, roots[root + 3]);
      DoubleVector c3 = broadcast(SPECIES, roots[root + 4]);
      DoubleVector s3 = broadcast(SPECIES, roots[root + 5]);
      int re = values.offset + 4 * block * run;
      int end = re + run;
      do {
        int im = re + half;
        DoubleVector x = fromArray(SPECIES, data, re + run);
        DoubleVector y = fromArray(SPECIES, data, im + run);
        DoubleVector x1 = x.mul(c1).sub(y.mul(s1));
        DoubleVector y1 = x.fma(s1, y.mul(c1));
        x = fromArray(SPECIES, data, re + 3 * run);
        y = fromArray(SPECIES, data, im + 3 * run);
        DoubleVector x3 = x.mul(c3).sub(y.mul(s3));
        DoubleVector y3 = x.fma(s3, y.mul(c3));
        DoubleVector sumX = x1.add(x3);
        DoubleVector sumY = y1.add(y3);
        DoubleVector gapX = x1.sub(x3);
        DoubleVector gapY = y1.sub(y3);
        x = fromArray(SPECIES, data, re + 2 * run);
        y = fromArray(SPECIES, data, im + 2 * run);
        DoubleVector x2 = x.mul(c2).sub(y.mul(s2));
        DoubleVector y2 = x.fma(s2, y.mul(c2));
        x = fromArray(SPECIES, data, re);
        y = fromArray(SPECIES, data, im);
        x1 = x.add(x2);
        x3 = x.sub(x2);
        x1.add(sumX).intoArray(data, re);
        x1.sub(sumX).intoArray(data, re + run);
        x3.sub(gapY).intoArray(data, re + 2 * run);
        x3.add(gapY).intoArray(data, re + 3 * run);
        y1 = y.add(y2);
        y3 = y.sub(y2);
        y1.add(sumY).intoArray(data, im);
        y1.sub(sumY).intoArray(data, im + run);
        y3.add(gapX).intoArray(data, im + 2 * run);
        y3.sub(gapX).intoArray(data, im + 3 * run);
        re += LANES;
      } while (re != end);
    }
  }

  @Override
  public void inverse4(Grid values, int half, int run, int blocks, double[] roots, int node) {
    double[] data = values.data;
    for (int block = 0; block < blocks; block++) {
      int root = ROOT_ENTRIES * (node + block);
      DoubleVector c1 = broadcast(SPECIES, roots[root]);
      DoubleVector s1 = broadcast(SPECIES, roots[root + 1]);
      DoubleVector c2 = broadcast(SPECIES, roots[root + 2]);
      DoubleVector s2 = broadcast(SPECIES, roots[root + 3]);
      DoubleVector c3 = broadcast(SPECIES, roots[root + 4]);
      DoubleVector s3 = broadcast(SPECIES, roots[root + 5]);
      int re = values.offset + 4 * block * run;
      int end = re + run;
      do {
        int im = re + half;
        DoubleVector a = fromArray(SPECIES, data, re);
        DoubleVector b = fromArray(SPECIES, data, re + run);
        DoubleVector lowX = a.add(b);
        DoubleVector lowGapX = a.sub(b);
        a = fromArray(SPECIES, data, re + 2 * run);
        b = fromArray(SPECIES, data, re + 3 * run);
        DoubleVector highX = a.add(b);
        DoubleVector highGapX = a.sub(b);
        DoubleVector x = lowX.sub(highX);
        lowX.add(highX).intoArray(data, re);
        a = fromArray(SPECIES, data, im);
        b = fromArray(SPECIES, data, im + run);
        DoubleVector lowY = a.add(b);
        DoubleVector lowGapY = a.sub(b);
        a = fromArray(SPECIES, data, im + 2 * run);
        b = fromArray(SPECIES, data, im + 3 * run);
        DoubleVector highY = a.add(b);
        DoubleVector highGapY = a.sub(b);
        DoubleVector y = lowY.sub(highY);
        lowY.add(highY).intoArray(data, im);
        x.fma(c2, y.mul(s2)).intoArray(data, re + 2 * run);
        y.mul(c2).sub(x.mul(s2)).intoArray(data, im + 2 * run);
        x = lowGapX.add(highGapY);
        y = lowGapY.sub(highGapX);
        x.fma(c1, y.mul(s1)).intoArray(data, re + run);
        y.mul(c1).sub(x.mul(s1)).intoArray(data, im + run);
        x = lowGapX.sub(highGapY);
        y = lowGapY.add(highGapX);
        x.fma(c3, y.mul(s3)).intoArray(data, re + 3 * run);
        y.mul(c3).sub(x.mul(s3)).intoArray(data, im + 3 * run);
        re += LANES;
      } while (re != end);
    }
  }

  @Override
  public void multiply(Grid target, Grid a, Grid b, int half) {
    for (int i = 0; i < half; i += LANES) {
      DoubleVector x = fromArray(SPECIES, a.data, a.offset + i);
      DoubleVector y = fromArray(SPECIES, a.data, a.offset + half + i);
      DoubleVector c = fromArray(SPECIES, b.data, b.offset + i);
      DoubleVector s = fromArray(SPECIES, b.data, b.offset + half + i);
      x.mul(c).sub(y.mul(s)).intoArray(target.data, target.offset + i);
      x.fma(s, y.mul(c)).intoArray(target.data, target.offset + half + i);
    }
  }

  @Override
  public void addSum(Grid target, int rows, Grid terms, int pitch, Grid weights, int count) {
    double[] data = terms.data;
    double[] factors = weights.data;
    int width = target.stride;
    int half = rows * width;
    int factorHalf = rows * weights.stride;
    DoubleVector zero = broadcast(SPECIES, 0.0);
    for (int row = 0; row < rows; row++) {
      for (int i = row * width, end = i + width; i != end; i += LANES) {
        DoubleVector xc = fromArray(SPECIES, target.data, target.offset + i);
        DoubleVector xs = fromArray(SPECIES, target.data, target.offset + half + i);
        DoubleVector yc = zero;
        DoubleVector ys = zero;
        int term = terms.offset + i;
        int at = weights.offset + row * weights.stride;
        int last = term + count * pitch;
        do {
          DoubleVector x = fromArray(SPECIES, data, term);
          DoubleVector y = fromArray(SPECIES, data, term + half);
          DoubleVector c = broadcast(SPECIES, factors[at]);
          DoubleVector s = broadcast(SPECIES, factors[at + factorHalf]);
          xc = x.fma(c, xc);
          xs = x.fma(s, xs);
          yc = y.fma(c, yc);
          ys = y.fma(s, ys);
          at++;
          term += pitch;
        } while (term != last);
        xc.sub(ys).intoArray(target.data, target.offset + i);
        xs.add(yc).intoArray(target.data, target.offset + half + i);
      }
    }
  }
}
