package io.polyeval.simd.elementwise;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import jdk.incubator.vector.DoubleVector;

/** {@link WordKernels} on the Vector API. */
public final class VectorWordKernels implements WordKernels {
  private static final double UNIT = 0x1p32;

  private final ScalarWordKernels scalar = new ScalarWordKernels();

  @Override
  public void split(Grid halves, long[] words, int from, int run) {
    scalar.split(halves, words, from, run);
  }

  @Override
  public void join(long[] words, int from, Grid halves, int run, long modulus) {
    scalar.join(words, from, halves, run, modulus);
  }

  @Override
  public void dot(Grid halves, Grid terms, Grid limbs, int count, int run) {
    int whole = run & -(2 * LANES);
    dotVectors(halves, terms, limbs, count, whole);
    if (whole < run) {
      scalar.dot(halves.from(0, whole), terms.from(0, whole), limbs, count, run - whole);
    }
  }

  /**
   * As in {@link VectorSums#dot}, a product leaves its whole units in one sum, the rest in another.
   */
  private static void dotVectors(Grid halves, Grid terms, Grid limbs, int count, int run) {
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER * UNIT);
    DoubleVector unit = broadcast(SPECIES, UNIT);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    double[] data = terms.data;
    for (int i = 0; i < run; i += 2 * LANES) {
      DoubleVector lowUnits0 = rounder;
      DoubleVector lowUnits1 = rounder;
      DoubleVector highUnits0 = rounder;
      DoubleVector highUnits1 = rounder;
      DoubleVector lowRest0 = zero;
      DoubleVector lowRest1 = zero;
      DoubleVector highRest0 = zero;
      DoubleVector highRest1 = zero;
      int term = 0;
      do {
        int from = terms.offset + term * terms.stride + i;
        DoubleVector x0 = fromArray(SPECIES, data, from);
        DoubleVector x1 = fromArray(SPECIES, data, from + LANES);
        DoubleVector w = broadcast(SPECIES, limbs.data[limbs.offset + term]);
        DoubleVector next = x0.fma(w, lowUnits0);
        lowRest0 = lowRest0.add(x0.fma(w, lowUnits0.sub(next)));
        lowUnits0 = next;
        next = x1.fma(w, lowUnits1);
        lowRest1 = lowRest1.add(x1.fma(w, lowUnits1.sub(next)));
        lowUnits1 = next;
        w = broadcast(SPECIES, limbs.data[limbs.offset + limbs.stride + term]);
        next = x0.fma(w, highUnits0);
        highRest0 = highRest0.add(x0.fma(w, highUnits0.sub(next)));
        highUnits0 = next;
        next = x1.fma(w, highUnits1);
        highRest1 = highRest1.add(x1.fma(w, highUnits1.sub(next)));
        highUnits1 = next;
      } while (++term != count);
      int to = halves.offset + i;
      lowRest0.intoArray(halves.data, to);
      lowRest1.intoArray(halves.data, to + LANES);
      to += halves.stride;
      DoubleVector high = highUnits0.sub(rounder).add(highRest0);
      high.fma(unit, lowUnits0.sub(rounder)).intoArray(halves.data, to);
      high = highUnits1.sub(rounder).add(highRest1);
      high.fma(unit, lowUnits1.sub(rounder)).intoArray(halves.data, to + LANES);
    }
  }

  @Override
  public void exactDot(Grid sums, Grid terms, Grid weights, int count, int run, double unit) {
    int whole = run & -VectorSums.WIDE;
    exactDotVectors(sums, terms, weights, count, whole, unit);
    if (whole < run) {
      scalar.exactDot(sums.from(0, whole), terms.from(0, whole), weights, count, run - whole, unit);
    }
  }

  private static void exactDotVectors(
      Grid sums, Grid terms, Grid weights, int count, int run, double unit) {
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER * unit);
    DoubleVector overUnit = broadcast(SPECIES, 1 / unit);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    for (int i = 0; i < run; i += VectorSums.WIDE) {
      DoubleVector units0 = rounder;
      DoubleVector units1 = rounder;
      DoubleVector units2 = rounder;
      DoubleVector units3 = rounder;
      DoubleVector rest0 = zero;
      DoubleVector rest1 = zero;
      DoubleVector rest2 = zero;
      DoubleVector rest3 = zero;
      int term = 0;
      do {
        int from = terms.offset + term * terms.stride + i;
        DoubleVector w = broadcast(SPECIES, weights.data[weights.offset + term]);
        DoubleVector x = fromArray(SPECIES, terms.data, from);
        DoubleVector next = x.fma(w, units0);
        rest0 = rest0.add(x.fma(w, units0.sub(next)));
        units0 = next;
        x = fromArray(SPECIES, terms.data, from + LANES);
        next = x.fma(w, units1);
        rest1 = rest1.add(x.fma(w, units1.sub(next)));
        units1 = next;
        x = fromArray(SPECIES, terms.data, from + 2 * LANES);
        next = x.fma(w, units2);
        rest2 = rest2.add(x.fma(w, units2.sub(next)));
        units2 = next;
        x = fromArray(SPECIES, terms.data, from + 3 * LANES);
        next = x.fma(w, units3);
        rest3 = rest3.add(x.fma(w, units3.sub(next)));
        units3 = next;
      } while (++term != count);
      int to = sums.offset + i;
      rest0.intoArray(sums.data, to);
      rest1.intoArray(sums.data, to + LANES);
      rest2.intoArray(sums.data, to + 2 * LANES);
      rest3.intoArray(sums.data, to + 3 * LANES);
      to += sums.stride;
      units0.sub(rounder).mul(overUnit).intoArray(sums.data, to);
      units1.sub(rounder).mul(overUnit).intoArray(sums.data, to + LANES);
      units2.sub(rounder).mul(overUnit).intoArray(sums.data, to + 2 * LANES);
      units3.sub(rounder).mul(overUnit).intoArray(sums.data, to + 3 * LANES);
    }
  }

  @Override
  public void reduce(Grid target, Grid halves, int run, Modulus p) {
    int whole = run & -LANES;
    reduceVectors(target, halves, whole, p);
    if (whole < run) {
      scalar.reduce(target.from(0, whole), halves.from(0, whole), run - whole, p);
    }
  }

  private static void reduceVectors(Grid target, Grid halves, int run, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    for (int i = 0; i < run; i += LANES) {
      DoubleVector high = fromArray(SPECIES, halves.data, halves.offset + halves.stride + i);
      high.fma(inverse, rounder)
          .sub(rounder)
          .fma(p, high)
          .add(fromArray(SPECIES, halves.data, halves.offset + i))
          .intoArray(target.data, target.offset + i);
    }
  }
}
