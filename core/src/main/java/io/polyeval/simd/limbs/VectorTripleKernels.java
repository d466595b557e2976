package io.polyeval.simd.limbs;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static io.polyeval.simd.limbs.ScalarTripleKernels.BASE;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import jdk.incubator.vector.DoubleVector;

/** {@link TripleKernels} on the Vector API. */
final class VectorTripleKernels implements TripleKernels {
  /** With a known range, C2 folds an index and its constant offsets into one address. */
  private static final int INDEX = (1 << 28) - 1;

  @Override
  public int lanes() {
    return LANES;
  }

  /** Two loops, since one would wait on its own long chain of operations. */
  @Override
  public void multiplyAdd(
      Grid target, Grid a, Grid spread, Grid sums, int sumMask, double[] modulus) {
    sumProducts(target, a, spread, sums, sumMask);
    reduce(target, modulus);
  }

  private static void sumProducts(Grid target, Grid a, Grid spread, Grid sums, int mask) {
    double[] w = spread.data;
    int i = 0;
    do {
      int at = sums.offset + (i & mask) & INDEX;
      DoubleVector low = fromArray(SPECIES, sums.data, at);
      DoubleVector middle = fromArray(SPECIES, sums.data, at + LANES);
      DoubleVector high = fromArray(SPECIES, sums.data, at + 2 * LANES);
      int from = a.offset + i & INDEX;
      at = spread.offset + i & INDEX;
      DoubleVector limb = fromArray(SPECIES, a.data, from);
      low = limb.fma(fromArray(SPECIES, w, at), low);
      middle = limb.fma(fromArray(SPECIES, w, at + LANES), middle);
      high = limb.fma(fromArray(SPECIES, w, at + 2 * LANES), high);
      at = at + spread.stride & INDEX;
      limb = fromArray(SPECIES, a.data, from + LANES);
      low = limb.fma(fromArray(SPECIES, w, at), low);
      middle = limb.fma(fromArray(SPECIES, w, at + LANES), middle);
      high = limb.fma(fromArray(SPECIES, w, at + 2 * LANES), high);
      at = at + spread.stride & INDEX;
      limb = fromArray(SPECIES, a.data, from + 2 * LANES);
      low = limb.fma(fromArray(SPECIES, w, at), low);
      middle = limb.fma(fromArray(SPECIES, w, at + LANES), middle);
      high = limb.fma(fromArray(SPECIES, w, at + 2 * LANES), high);
      at = target.offset + i & INDEX;
      low.intoArray(target.data, at);
      middle.intoArray(target.data, at + LANES);
      high.intoArray(target.data, at + 2 * LANES);
      i += LIMBS * LANES;
    } while (i != target.stride);
  }

  private static void reduce(Grid sums, double[] modulus) {
    DoubleVector minusM0 = broadcast(SPECIES, -modulus[0]);
    DoubleVector minusM1 = broadcast(SPECIES, -modulus[1]);
    DoubleVector minusM2 = broadcast(SPECIES, -modulus[2]);
    DoubleVector inverse = broadcast(SPECIES, modulus[LIMBS]);
    DoubleVector base = broadcast(SPECIES, BASE);
    DoubleVector overBase = broadcast(SPECIES, 1 / BASE);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector baseRounder = broadcast(SPECIES, Modulus.ROUNDER * BASE);
    double[] data = sums.data;
    int i = 0;
    do {
      int at = sums.offset + i & INDEX;
      DoubleVector low = fromArray(SPECIES, data, at);
      DoubleVector middle = fromArray(SPECIES, data, at + LANES);
      DoubleVector high = fromArray(SPECIES, data, at + 2 * LANES);
      DoubleVector q = high.fma(base, middle).fma(base, low).fma(inverse, rounder).sub(rounder);
      low = q.fma(minusM0, low);
      DoubleVector carry = low.add(baseRounder).sub(baseRounder);
      low.sub(carry).intoArray(data, at);
      middle = carry.fma(overBase, q.fma(minusM1, middle));
      carry = middle.add(baseRounder).sub(baseRounder);
      middle.sub(carry).intoArray(data, at + LANES);
      carry.fma(overBase, q.fma(minusM2, high)).intoArray(data, at + 2 * LANES);
      i += LIMBS * LANES;
    } while (i != sums.stride);
  }

  @Override
  public void weightedSums(Grid target, Grid rows, Grid weights, int depth) {
    for (int column = 0; column < target.stride; column += LIMBS * LANES) {
      weightedSums(target, rows, weights, depth, column);
    }
  }

  /** The breaks are never taken: they keep C2 from making all broadcasts first, which spills. */
  private static void weightedSums(Grid target, Grid rows, Grid weights, int depth, int column) {
    DoubleVector zero = broadcast(SPECIES, 0.0);
    DoubleVector s00 = zero;
    DoubleVector s01 = zero;
    DoubleVector s02 = zero;
    DoubleVector s10 = zero;
    DoubleVector s11 = zero;
    DoubleVector s12 = zero;
    DoubleVector s20 = zero;
    DoubleVector s21 = zero;
    DoubleVector s22 = zero;
    DoubleVector s30 = zero;
    DoubleVector s31 = zero;
    DoubleVector s32 = zero;
    double[] data = rows.data;
    double[] factors = weights.data;
    int last = weights.offset + SUMS * depth;
    int from = rows.offset + column & INDEX;
    for (int at = weights.offset; at < last; at += SUMS) {
      from &= INDEX;
      DoubleVector x0 = fromArray(SPECIES, data, from);
      DoubleVector x1 = fromArray(SPECIES, data, from + LANES);
      DoubleVector x2 = fromArray(SPECIES, data, from + 2 * LANES);
      from += rows.stride;
      DoubleVector w = broadcast(SPECIES, factors[at]);
      s00 = w.fma(x0, s00);
      s01 = w.fma(x1, s01);
      s02 = w.fma(x2, s02);
      if (at == last + 1) {
        break;
      }
      w = broadcast(SPECIES, factors[at + 1]);
      s10 = w.fma(x0, s10);
      s11 = w.fma(x1, s11);
      s12 = w.fma(x2, s12);
      if (at == last + 2) {
        break;
      }
      w = broadcast(SPECIES, factors[at + 2]);
      s20 = w.fma(x0, s20);
      s21 = w.fma(x1, s21);
      s22 = w.fma(x2, s22);
      if (at == last + 3) {
        break;
      }
      w = broadcast(SPECIES, factors[at + 3]);
      s30 = w.fma(x0, s30);
      s31 = w.fma(x1, s31);
      s32 = w.fma(x2, s32);
    }
    int to = target.offset + column & INDEX;
    s00.intoArray(target.data, to);
    s01.intoArray(target.data, to + LANES);
    s02.intoArray(target.data, to + 2 * LANES);
    to = to + target.stride & INDEX;
    s10.intoArray(target.data, to);
    s11.intoArray(target.data, to + LANES);
    s12.intoArray(target.data, to + 2 * LANES);
    to = to + target.stride & INDEX;
    s20.intoArray(target.data, to);
    s21.intoArray(target.data, to + LANES);
    s22.intoArray(target.data, to + 2 * LANES);
    to = to + target.stride & INDEX;
    s30.intoArray(target.data, to);
    s31.intoArray(target.data, to + LANES);
    s32.intoArray(target.data, to + 2 * LANES);
  }
}
