package io.polyeval.simd.limbs;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Simd;

/** The twin of {@link VectorComplexKernels}. */
final class ScalarComplexKernels implements ComplexKernels {
  /** Holds the choice, so that it is made on first use. */
  static final class Best {
    static final ComplexKernels INSTANCE =
        Simd.load(ComplexKernels.class, "VectorComplexKernels", new ScalarComplexKernels());

    private Best() {}
  }

  @Override
  public void forward2(Grid values, int half) {
    double[] data = values.data;
    int run = half / 2;
    double root = Math.sqrt(0.5);
    for (int re = values.offset, end = re + run; re < end; re++) {
      int im = re + half;
      double x = data[re + run];
      double y = data[im + run];
      double bx = (x - y) * root;
      double by = (x + y) * root;
      x = data[re];
      y = data[im];
      data[re] = x + bx;
      data[im] = y + by;
      data[re + run] = x - bx;
      data[im + run] = y - by;
    }
  }

  @Override
  public void inverse2(Grid values, int half) {
    double[] data = values.data;
    int run = half / 2;
    double root = Math.sqrt(0.5);
    for (int re = values.offset, end = re + run; re < end; re++) {
      int im = re + half;
      double x0 = data[re];
      double y0 = data[im];
      double x1 = data[re + run];
      double y1 = data[im + run];
      double x = x0 - x1;
      double y = y0 - y1;
      data[re] = x0 + x1;
      data[im] = y0 + y1;
      data[re + run] = (x + y) * root;
      data[im + run] = (y - x) * root;
    }
  }

  @Override
  public void forward4(Grid values, int half, int run, int blocks, double[] roots, int node) {
    double[] data = values.data;
    for (int block = 0; block < blocks; block++) {
      int root = ROOT_ENTRIES * (node + block);
      double c1 = roots[root];
      double s1 = roots[root + 1];
      double c2 = roots[root + 2];
      double s2 = roots[root + 3];
      double c3 = roots[root + 4];
      double s3 = roots[root + 5];
      int re = values.offset + 4 * block * run;
      int end = re + run;
      do {
        int im = re + half;
        double x = data[re + run];
        double y = data[im + run];
        double x1 = x * c1 - y * s1;
        double y1 = x * s1 + y * c1;
        x = data[re + 3 * run];
        y = data[im + 3 * run];
        double x3 = x * c3 - y * s3;
        double y3 = x * s3 + y * c3;
        double sumX = x1 + x3;
        double sumY = y1 + y3;
        double gapX = x1 - x3;
        double gapY = y1 - y3;
        x = data[re + 2 * run];
        y = data[im + 2 * run];
        double x2 = x * c2 - y * s2;
        double y2 = x * s2 + y * c2;
        x = data[re];
        y = data[im];
        x1 = x + x2;
        x3 = x - x2;
        data[re] = x1 + sumX;
        data[re + run] = x1 - sumX;
        data[re + 2 * run] = x3 - gapY;
        data[re + 3 * run] = x3 + gapY;
        y1 = y + y2;
        y3 = y - y2;
        data[im] = y1 + sumY;
        data[im + run] = y1 - sumY;
        data[im + 2 * run] = y3 + gapX;
        data[im + 3 * run] = y3 - gapX;
        re++;
      } while (re != end);
    }
  }

  @Override
  public void inverse4(Grid values, int half, int run, int blocks, double[] roots, int node) {
    double[] data = values.data;
    for (int block = 0; block < blocks; block++) {
      int root = ROOT_ENTRIES * (node + block);
      double c1 = roots[root];
      double s1 = roots[root + 1];
      double c2 = roots[root + 2];
      double s2 = roots[root + 3];
      double c3 = roots[root + 4];
      double s3 = roots[root + 5];
      int re = values.offset + 4 * block * run;
      int end = re + run;
      do {
        int im = re + half;
        double a = data[re];
        double b = data[re + run];
        double lowX = a + b;
        double lowGapX = a - b;
        a = data[re + 2 * run];
        b = data[re + 3 * run];
        double highX = a + b;
        double highGapX = a - b;
        double x = lowX - highX;
        data[re] = lowX + highX;
        a = data[im];
        b = data[im + run];
        double lowY = a + b;
        double lowGapY = a - b;
        a = data[im + 2 * run];
        b = data[im + 3 * run];
        double highY = a + b;
        double highGapY = a - b;
        double y = lowY - highY;
        data[im] = lowY + highY;
        data[re + 2 * run] = x * c2 + y * s2;
        data[im + 2 * run] = y * c2 - x * s2;
        x = lowGapX + highGapY;
        y = lowGapY - highGapX;
        data[re + run] = x * c1 + y * s1;
        data[im + run] = y * c1 - x * s1;
        x = lowGapX - highGapY;
        y = lowGapY + highGapX;
        data[re + 3 * run] = x * c3 + y * s3;
        data[im + 3 * run] = y * c3 - x * s3;
        re++;
      } while (re != end);
    }
  }

  @Override
  public void multiply(Grid target, Grid a, Grid b, int half) {
    for (int i = 0; i < half; i++) {
      double x = a.data[a.offset + i];
      double y = a.data[a.offset + half + i];
      double c = b.data[b.offset + i];
      double s = b.data[b.offset + half + i];
      target.data[target.offset + i] = x * c - y * s;
      target.data[target.offset + half + i] = x * s + y * c;
    }
  }

  @Override
  public void addSum(Grid target, int rows, Grid terms, int pitch, Grid weights, int count) {
    double[] data = terms.data;
    double[] factors = weights.data;
    int width = target.stride;
    int half = rows * width;
    int factorHalf = rows * weights.stride;
    double zero = 0.0;
    for (int row = 0; row < rows; row++) {
      for (int i = row * width, end = i + width; i != end; i++) {
        double xc = target.data[target.offset + i];
        double xs = target.data[target.offset + half + i];
        double yc = zero;
        double ys = zero;
        int term = terms.offset + i;
        int at = weights.offset + row * weights.stride;
        int last = term + count * pitch;
        do {
          double x = data[term];
          double y = data[term + half];
          double c = factors[at];
          double s = factors[at + factorHalf];
          xc = x * c + xc;
          xs = x * s + xs;
          yc = y * c + yc;
          ys = y * s + ys;
          at++;
          term += pitch;
        } while (term != last);
        target.data[target.offset + i] = xc - ys;
        target.data[target.offset + half + i] = xs + yc;
      }
    }
  }
}
