package io.polyeval.simd.panel;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Modulus;
import jdk.incubator.vector.DoubleVector;

/**
 * {@link LimbButterflies} on the Vector API. Carries are those of {@code LimbKernels.carry}. Short
 * loops end on inequality, so that C2 does not split them into three.
 */
final class VectorLimbButterflies implements LimbButterflies {
  private static final int GROUP = 2 * LANES;

  @Override
  public void times(double[] sums, double[] data, int from, int limbs, double[] matrices, int at) {
    DoubleVector zero = broadcast(SPECIES, 0.0);
    int end = from + limbs * GROUP;
    int entry = at;
    int to = 0;
    do {
      DoubleVector s00 = zero;
      DoubleVector s01 = zero;
      DoubleVector s10 = zero;
      DoubleVector s11 = zero;
      DoubleVector s20 = zero;
      DoubleVector s21 = zero;
      DoubleVector s30 = zero;
      DoubleVector s31 = zero;
      int i = from;
      do {
        DoubleVector x0 = fromArray(SPECIES, data, i);
        DoubleVector x1 = fromArray(SPECIES, data, i + LANES);
        DoubleVector w = broadcast(SPECIES, matrices[entry]);
        s00 = w.fma(x0, s00);
        s01 = w.fma(x1, s01);
        w = broadcast(SPECIES, matrices[entry + 1]);
        s10 = w.fma(x0, s10);
        s11 = w.fma(x1, s11);
        w = broadcast(SPECIES, matrices[entry + 2]);
        s20 = w.fma(x0, s20);
        s21 = w.fma(x1, s21);
        w = broadcast(SPECIES, matrices[entry + 3]);
        s30 = w.fma(x0, s30);
        s31 = w.fma(x1, s31);
        entry += STRIP;
        i += GROUP;
      } while (i != end);
      s00.intoArray(sums, to);
      s01.intoArray(sums, to + LANES);
      s10.intoArray(sums, to + 2 * LANES);
      s11.intoArray(sums, to + 3 * LANES);
      s20.intoArray(sums, to + 4 * LANES);
      s21.intoArray(sums, to + 5 * LANES);
      s30.intoArray(sums, to + 6 * LANES);
      s31.intoArray(sums, to + 7 * LANES);
      to += STRIP * GROUP;
    } while (to != sums.length);
  }

  @Override
  public void reduce(double[] data, int to, double[] sums, double[] p, double base) {
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector inverse = broadcast(SPECIES, 1 / base);
    DoubleVector minusBase = broadcast(SPECIES, -base);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    int end = p.length * GROUP;
    DoubleVector minusQ0 = rounder.sub(fromArray(SPECIES, sums, end).add(rounder));
    DoubleVector minusQ1 = rounder.sub(fromArray(SPECIES, sums, end + LANES).add(rounder));
    DoubleVector total0 = zero;
    DoubleVector total1 = zero;
    DoubleVector carried0 = zero;
    DoubleVector carried1 = zero;
    int limb = 0;
    int i = 0;
    do {
      DoubleVector prime = broadcast(SPECIES, p[limb++]);
      DoubleVector sum = minusQ0.fma(prime, fromArray(SPECIES, sums, i));
      total0 = total0.fma(inverse, sum);
      sum = sum.add(carried0);
      carried0 = total0.fma(inverse, rounder).sub(rounder);
      carried0.fma(minusBase, sum).intoArray(data, to + i);
      sum = minusQ1.fma(prime, fromArray(SPECIES, sums, i + LANES));
      total1 = total1.fma(inverse, sum);
      sum = sum.add(carried1);
      carried1 = total1.fma(inverse, rounder).sub(rounder);
      carried1.fma(minusBase, sum).intoArray(data, to + i + LANES);
      i += GROUP;
    } while (i != end);
  }

  @Override
  public void butterfly(
      double[] data, int upper, int lower, double[] sums, double[] p, double base) {
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector inverse = broadcast(SPECIES, 1 / base);
    DoubleVector minusBase = broadcast(SPECIES, -base);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    int end = p.length * GROUP;
    DoubleVector minusQ0 = rounder.sub(fromArray(SPECIES, sums, end).add(rounder));
    DoubleVector minusQ1 = rounder.sub(fromArray(SPECIES, sums, end + LANES).add(rounder));
    DoubleVector total0 = zero;
    DoubleVector total1 = zero;
    DoubleVector carried0 = zero;
    DoubleVector carried1 = zero;
    int limb = 0;
    int i = 0;
    do {
      DoubleVector prime = broadcast(SPECIES, p[limb++]);
      DoubleVector sum = minusQ0.fma(prime, fromArray(SPECIES, sums, i));
      total0 = total0.fma(inverse, sum);
      sum = sum.add(carried0);
      carried0 = total0.fma(inverse, rounder).sub(rounder);
      DoubleVector product = carried0.fma(minusBase, sum);
      DoubleVector x = fromArray(SPECIES, data, upper + i);
      x.add(product).intoArray(data, upper + i);
      x.sub(product).intoArray(data, lower + i);
      sum = minusQ1.fma(prime, fromArray(SPECIES, sums, i + LANES));
      total1 = total1.fma(inverse, sum);
      sum = sum.add(carried1);
      carried1 = total1.fma(inverse, rounder).sub(rounder);
      product = carried1.fma(minusBase, sum);
      x = fromArray(SPECIES, data, upper + i + LANES);
      x.add(product).intoArray(data, upper + i + LANES);
      x.sub(product).intoArray(data, lower + i + LANES);
      i += GROUP;
    } while (i != end);
  }
}
