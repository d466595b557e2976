package io.polyeval.simd.elementwise;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import jdk.incubator.vector.DoubleVector;

/** The loops of {@link VectorKernels} that run down the rows with their sums in registers. */
final class VectorSums {
  /** Four independent sums hide the latency of an addition and share each broadcast. */
  static final int WIDE = 4 * LANES;

  private VectorSums() {}

  /**
   * Sums products in units of U, a power of two past 2p. Added to the rounder, a product leaves its
   * whole units in {@code high} and an exact rest of at most a half in {@code low}: four operations
   * a term, where a modular product takes seven.
   */
  static void dot(Grid target, Grid terms, Grid weights, int count, int run, Modulus m) {
    int bits = Math.getExponent(m.value) + 1;
    int group = ScalarKernels.TERMS_PER_REDUCTION << Math.min(7, Modulus.MAX_BITS - bits);
    double unit = (double) (2L << bits);
    double perUnit = 1 / unit;
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector units = broadcast(SPECIES, unit);
    DoubleVector perUnits = broadcast(SPECIES, perUnit);
    DoubleVector u = broadcast(SPECIES, m.reduce(unit));
    DoubleVector minusU = u.neg();
    DoubleVector zero = broadcast(SPECIES, 0.0);
    double[] data = terms.data;
    for (int i = 0; i < run; i += WIDE) {
      DoubleVector low0 = zero;
      DoubleVector low1 = zero;
      DoubleVector low2 = zero;
      DoubleVector low3 = zero;
      int term = 0;
      do {
        DoubleVector high0 = rounder;
        DoubleVector high1 = rounder;
        DoubleVector high2 = rounder;
        DoubleVector high3 = rounder;
        low0 = low0.mul(perUnits);
        low1 = low1.mul(perUnits);
        low2 = low2.mul(perUnits);
        low3 = low3.mul(perUnits);
        int end = Math.min(count, term + group);
        do {
          int from = terms.offset + term * terms.stride + i;
          DoubleVector w = broadcast(SPECIES, weights.data[weights.offset + term] * perUnit);
          DoubleVector x = fromArray(SPECIES, data, from);
          DoubleVector next = x.fma(w, high0);
          low0 = low0.add(x.fma(w, high0.sub(next)));
          high0 = next;
          x = fromArray(SPECIES, data, from + LANES);
          next = x.fma(w, high1);
          low1 = low1.add(x.fma(w, high1.sub(next)));
          high1 = next;
          x = fromArray(SPECIES, data, from + 2 * LANES);
          next = x.fma(w, high2);
          low2 = low2.add(x.fma(w, high2.sub(next)));
          high2 = next;
          x = fromArray(SPECIES, data, from + 3 * LANES);
          next = x.fma(w, high3);
          low3 = low3.add(x.fma(w, high3.sub(next)));
          high3 = next;
        } while (++term != end);
        DoubleVector x = high0.sub(rounder);
        DoubleVector h = x.mul(minusU);
        x = low0.fma(units, x.fma(u, h).sub(h.fma(inverse, rounder).sub(rounder).fma(p, h)));
        low0 = x.fma(inverse, rounder).sub(rounder).fma(p, x);
        x = high1.sub(rounder);
        h = x.mul(minusU);
        x = low1.fma(units, x.fma(u, h).sub(h.fma(inverse, rounder).sub(rounder).fma(p, h)));
        low1 = x.fma(inverse, rounder).sub(rounder).fma(p, x);
        x = high2.sub(rounder);
        h = x.mul(minusU);
        x = low2.fma(units, x.fma(u, h).sub(h.fma(inverse, rounder).sub(rounder).fma(p, h)));
        low2 = x.fma(inverse, rounder).sub(rounder).fma(p, x);
        x = high3.sub(rounder);
        h = x.mul(minusU);
        x = low3.fma(units, x.fma(u, h).sub(h.fma(inverse, rounder).sub(rounder).fma(p, h)));
        low3 = x.fma(inverse, rounder).sub(rounder).fma(p, x);
      } while (term != count);
      int to = target.offset + i;
      low0.intoArray(target.data, to);
      low1.intoArray(target.data, to + LANES);
      low2.intoArray(target.data, to + 2 * LANES);
      low3.intoArray(target.data, to + 3 * LANES);
    }
  }

  static void roundedDot(Grid target, Grid terms, Grid weights, int count, int run) {
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    for (int i = 0; i < run; i += WIDE) {
      DoubleVector s0 = broadcast(SPECIES, 0.0);
      DoubleVector s1 = s0;
      DoubleVector s2 = s0;
      DoubleVector s3 = s0;
      int term = 0;
      do {
        int from = terms.offset + term * terms.stride + i;
        DoubleVector w = broadcast(SPECIES, weights.data[weights.offset + term]);
        s0 = fromArray(SPECIES, terms.data, from).fma(w, s0);
        s1 = fromArray(SPECIES, terms.data, from + LANES).fma(w, s1);
        s2 = fromArray(SPECIES, terms.data, from + 2 * LANES).fma(w, s2);
        s3 = fromArray(SPECIES, terms.data, from + 3 * LANES).fma(w, s3);
      } while (++term != count);
      int to = target.offset + i;
      s0.add(rounder).sub(rounder).intoArray(target.data, to);
      s1.add(rounder).sub(rounder).intoArray(target.data, to + LANES);
      s2.add(rounder).sub(rounder).intoArray(target.data, to + 2 * LANES);
      s3.add(rounder).sub(rounder).intoArray(target.data, to + 3 * LANES);
    }
  }

  static void horner(double[] values, double[] coefficients, double[] points, int at) {
    DoubleVector x0 = fromArray(SPECIES, points, at);
    DoubleVector x1 = fromArray(SPECIES, points, at + LANES);
    DoubleVector x2 = fromArray(SPECIES, points, at + 2 * LANES);
    DoubleVector x3 = fromArray(SPECIES, points, at + 3 * LANES);
    double leading = coefficients.length == 0 ? 0 : coefficients[coefficients.length - 1];
    DoubleVector s0 = broadcast(SPECIES, leading);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    for (int k = coefficients.length - 2; k >= 0; k--) {
      DoubleVector c = broadcast(SPECIES, coefficients[k]);
      s0 = s0.fma(x0, c);
      s1 = s1.fma(x1, c);
      s2 = s2.fma(x2, c);
      s3 = s3.fma(x3, c);
    }
    s0.intoArray(values, at);
    s1.intoArray(values, at + LANES);
    s2.intoArray(values, at + 2 * LANES);
    s3.intoArray(values, at + 3 * LANES);
  }

  static void horner(double[] data, int offset, int run, double[] g, int length, Modulus m) {
    DoubleVector minusP = broadcast(SPECIES, -m.value);
    DoubleVector inverse = broadcast(SPECIES, m.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    for (int i = offset; i < offset + run; i += WIDE) {
      DoubleVector x0 = fromArray(SPECIES, data, i);
      DoubleVector x1 = fromArray(SPECIES, data, i + LANES);
      DoubleVector x2 = fromArray(SPECIES, data, i + 2 * LANES);
      DoubleVector x3 = fromArray(SPECIES, data, i + 3 * LANES);
      DoubleVector s0 = broadcast(SPECIES, g[length - 1]);
      DoubleVector s1 = s0;
      DoubleVector s2 = s0;
      DoubleVector s3 = s0;
      for (int k = length - 2; k >= 0; k--) {
        DoubleVector c = broadcast(SPECIES, g[k]);
        DoubleVector h = s0.mul(x0);
        s0 =
            s0.fma(x0, zero.sub(h)).add(c).add(h.fma(inverse, rounder).sub(rounder).fma(minusP, h));
        h = s1.mul(x1);
        s1 =
            s1.fma(x1, zero.sub(h)).add(c).add(h.fma(inverse, rounder).sub(rounder).fma(minusP, h));
        h = s2.mul(x2);
        s2 =
            s2.fma(x2, zero.sub(h)).add(c).add(h.fma(inverse, rounder).sub(rounder).fma(minusP, h));
        h = s3.mul(x3);
        s3 =
            s3.fma(x3, zero.sub(h)).add(c).add(h.fma(inverse, rounder).sub(rounder).fma(minusP, h));
      }
      s0.intoArray(data, i);
      s1.intoArray(data, i + LANES);
      s2.intoArray(data, i + 2 * LANES);
      s3.intoArray(data, i + 3 * LANES);
    }
  }
}
