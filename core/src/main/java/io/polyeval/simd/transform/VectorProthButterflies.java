package io.polyeval.simd.transform;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Modulus;
import jdk.incubator.vector.DoubleVector;

/**
 * The radix-4 passes for p = c 2^k + 1 with a short c, such as 998244353: four operations for a
 * product instead of six. With the rounder R,
 *
 * <pre>
 * Q = x (w/p) + R = q + R,   t = Q (1 - p) + Rp = R - q c 2^k,   (xw + t) - Q = xw - qp.
 * </pre>
 *
 * t is exact, since |q| &le; 3.8p and cp &le; 2^50 keep t/2^k below 2^53.
 */
final class VectorProthButterflies {
  private VectorProthButterflies() {}

  static void forward4(
      double[] data,
      int offset,
      int quarter,
      int blocks,
      int first,
      double[] table,
      Modulus m,
      boolean reduces) {
    DoubleVector minusP = broadcast(SPECIES, -m.value);
    DoubleVector inverse = broadcast(SPECIES, m.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector even = broadcast(SPECIES, 1 - m.value);
    DoubleVector bias = broadcast(SPECIES, Modulus.ROUNDER * m.value);
    for (int block = first; block < first + blocks; block++) {
      DoubleVector w = broadcast(SPECIES, table[block]);
      DoubleVector u = broadcast(SPECIES, table[2 * block]);
      DoubleVector v = broadcast(SPECIES, table[2 * block + 1]);
      DoubleVector wOverP = w.mul(inverse);
      DoubleVector uOverP = u.mul(inverse);
      DoubleVector vOverP = v.mul(inverse);
      int i = offset + 4 * quarter * (block - first);
      int end = i + quarter;
      do {
        DoubleVector x0 = fromArray(SPECIES, data, i);
        DoubleVector x1 = fromArray(SPECIES, data, i + quarter);
        DoubleVector x2 = fromArray(SPECIES, data, i + 2 * quarter);
        DoubleVector x3 = fromArray(SPECIES, data, i + 3 * quarter);
        if (reduces) {
          x0 = x0.fma(inverse, rounder).sub(rounder).fma(minusP, x0);
        }
        DoubleVector q = x2.fma(wOverP, rounder);
        x2 = x2.fma(w, q.fma(even, bias)).sub(q);
        q = x3.fma(wOverP, rounder);
        x3 = x3.fma(w, q.fma(even, bias)).sub(q);
        DoubleVector y0 = x0.add(x2);
        DoubleVector y1 = x1.add(x3);
        DoubleVector y2 = x0.sub(x2);
        DoubleVector y3 = x1.sub(x3);
        q = y1.fma(uOverP, rounder);
        y1 = y1.fma(u, q.fma(even, bias)).sub(q);
        q = y3.fma(vOverP, rounder);
        y3 = y3.fma(v, q.fma(even, bias)).sub(q);
        y0.add(y1).intoArray(data, i);
        y0.sub(y1).intoArray(data, i + quarter);
        y2.add(y3).intoArray(data, i + 2 * quarter);
        y2.sub(y3).intoArray(data, i + 3 * quarter);
        i += LANES;
      } while (i != end);
    }
  }

  static void inverse4(
      double[] data, int offset, int quarter, int blocks, int first, double[] table, Modulus m) {
    DoubleVector minusP = broadcast(SPECIES, -m.value);
    DoubleVector inverse = broadcast(SPECIES, m.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector even = broadcast(SPECIES, 1 - m.value);
    DoubleVector bias = broadcast(SPECIES, Modulus.ROUNDER * m.value);
    for (int block = first; block < first + blocks; block++) {
      DoubleVector w = broadcast(SPECIES, table[block]);
      DoubleVector u = broadcast(SPECIES, table[2 * block]);
      DoubleVector v = broadcast(SPECIES, table[2 * block + 1]);
      DoubleVector wOverP = w.mul(inverse);
      DoubleVector uOverP = u.mul(inverse);
      DoubleVector vOverP = v.mul(inverse);
      int i = offset + 4 * quarter * (block - first);
      int end = i + quarter;
      do {
        DoubleVector x0 = fromArray(SPECIES, data, i);
        DoubleVector x1 = fromArray(SPECIES, data, i + quarter);
        DoubleVector x2 = fromArray(SPECIES, data, i + 2 * quarter);
        DoubleVector x3 = fromArray(SPECIES, data, i + 3 * quarter);
        DoubleVector y0 = x0.add(x1);
        DoubleVector y1 = x0.sub(x1);
        DoubleVector y2 = x2.add(x3);
        DoubleVector y3 = x2.sub(x3);
        DoubleVector q = y1.fma(uOverP, rounder);
        y1 = y1.fma(u, q.fma(even, bias)).sub(q);
        q = y3.fma(vOverP, rounder);
        y3 = y3.fma(v, q.fma(even, bias)).sub(q);
        x0 = y0.add(y2);
        x2 = y0.sub(y2);
        x3 = y1.sub(y3);
        q = x2.fma(wOverP, rounder);
        x2 = x2.fma(w, q.fma(even, bias)).sub(q);
        q = x3.fma(wOverP, rounder);
        x3 = x3.fma(w, q.fma(even, bias)).sub(q);
        x0.fma(inverse, rounder).sub(rounder).fma(minusP, x0).intoArray(data, i);
        y1.add(y3).intoArray(data, i + quarter);
        x2.intoArray(data, i + 2 * quarter);
        x3.intoArray(data, i + 3 * quarter);
        i += LANES;
      } while (i != end);
    }
  }
}
