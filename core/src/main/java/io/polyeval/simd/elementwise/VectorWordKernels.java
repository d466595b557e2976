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
