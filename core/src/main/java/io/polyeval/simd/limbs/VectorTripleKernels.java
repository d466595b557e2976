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

  @Override
  public void multiplyAdd(
      Grid target, Grid a, Grid spread, Grid sums, int groups, double[] modulus) {
    DoubleVector minusM0 = broadcast(SPECIES, -modulus[0]);
    DoubleVector minusM1 = broadcast(SPECIES, -modulus[1]);
    DoubleVector minusM2 = broadcast(SPECIES, -modulus[2]);
    DoubleVector inverse = broadcast(SPECIES, modulus[LIMBS]);
    DoubleVector base = broadcast(SPECIES, BASE);
    DoubleVector overBase = broadcast(SPECIES, 1 / BASE);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector baseRounder = broadcast(SPECIES, Modulus.ROUNDER * BASE);
    double[] data = target.data;
    int to = target.offset & INDEX;
    int from = a.offset & INDEX;
    int factor = spread.offset & INDEX;
    int added = sums.offset & INDEX;
    for (int group = 0; group < groups; group++) {
      DoubleVector low = fromArray(SPECIES, data, added);
      DoubleVector middle = fromArray(SPECIES, data, added + LANES);
      DoubleVector high = fromArray(SPECIES, data, added + 2 * LANES);
      DoubleVector limb = fromArray(SPECIES, data, from);
      low = limb.fma(fromArray(SPECIES, data, factor), low);
      middle = limb.fma(fromArray(SPECIES, data, factor + LANES), middle);
      high = limb.fma(fromArray(SPECIES, data, factor + 2 * LANES), high);
      limb = fromArray(SPECIES, data, from + LANES);
      low = limb.fma(fromArray(SPECIES, data, factor + 3 * LANES), low);
      middle = limb.fma(fromArray(SPECIES, data, factor + 4 * LANES), middle);
      high = limb.fma(fromArray(SPECIES, data, factor + 5 * LANES), high);
      limb = fromArray(SPECIES, data, from + 2 * LANES);
      low = limb.fma(fromArray(SPECIES, data, factor + 6 * LANES), low);
      middle = limb.fma(fromArray(SPECIES, data, factor + 7 * LANES), middle);
      high = limb.fma(fromArray(SPECIES, data, factor + 8 * LANES), high);
      DoubleVector q = high.fma(base, middle).fma(base, low).fma(inverse, rounder).sub(rounder);
      low = q.fma(minusM0, low);
      DoubleVector carry = low.add(baseRounder).sub(baseRounder);
      low.sub(carry).intoArray(data, to);
      middle = carry.fma(overBase, q.fma(minusM1, middle));
      carry = middle.add(baseRounder).sub(baseRounder);
      middle.sub(carry).intoArray(data, to + LANES);
      carry.fma(overBase, q.fma(minusM2, high)).intoArray(data, to + 2 * LANES);
      to = to + target.stride & INDEX;
      from = from + a.stride & INDEX;
      factor = factor + spread.stride & INDEX;
      added = added + sums.stride & INDEX;
    }
  }

  /** The breaks are never taken: they keep C2 from making all loads first, which spills. */
  @Override
  public void weightedSums(Grid target, Grid a, Grid weights, int terms) {
    double[] data = target.data;
    int last = weights.offset + terms * LIMBS * LIMBS * LANES;
    DoubleVector s00 = broadcast(SPECIES, data[last]);
    DoubleVector s01 = broadcast(SPECIES, data[last + LANES]);
    DoubleVector s02 = broadcast(SPECIES, data[last + 2 * LANES]);
    DoubleVector s10 = s00;
    DoubleVector s11 = s01;
    DoubleVector s12 = s02;
    DoubleVector s20 = s00;
    DoubleVector s21 = s01;
    DoubleVector s22 = s02;
    DoubleVector s30 = s00;
    DoubleVector s31 = s01;
    DoubleVector s32 = s02;
    int from = a.offset;
    int stride = a.stride;
    for (int at = weights.offset; at < last; at += LIMBS * LANES, from += LANES) {
      DoubleVector w0 = broadcast(SPECIES, data[at]);
      DoubleVector w1 = broadcast(SPECIES, data[at + LANES]);
      DoubleVector w2 = broadcast(SPECIES, data[at + 2 * LANES]);
      DoubleVector x = fromArray(SPECIES, data, from);
      s00 = x.fma(w0, s00);
      s01 = x.fma(w1, s01);
      s02 = x.fma(w2, s02);
      if (at == last + 1) {
        break;
      }
      x = fromArray(SPECIES, data, from + stride);
      s10 = x.fma(w0, s10);
      s11 = x.fma(w1, s11);
      s12 = x.fma(w2, s12);
      if (at == last + 2) {
        break;
      }
      x = fromArray(SPECIES, data, from + 2 * stride);
      s20 = x.fma(w0, s20);
      s21 = x.fma(w1, s21);
      s22 = x.fma(w2, s22);
      if (at == last + 3) {
        break;
      }
      x = fromArray(SPECIES, data, from + 3 * stride);
      s30 = x.fma(w0, s30);
      s31 = x.fma(w1, s31);
      s32 = x.fma(w2, s32);
    }
    int to = target.offset & INDEX;
    s00.intoArray(data, to);
    s01.intoArray(data, to + LANES);
    s02.intoArray(data, to + 2 * LANES);
    to = to + target.stride & INDEX;
    s10.intoArray(data, to);
    s11.intoArray(data, to + LANES);
    s12.intoArray(data, to + 2 * LANES);
    to = to + target.stride & INDEX;
    s20.intoArray(data, to);
    s21.intoArray(data, to + LANES);
    s22.intoArray(data, to + 2 * LANES);
    to = to + target.stride & INDEX;
    s30.intoArray(data, to);
    s31.intoArray(data, to + LANES);
    s32.intoArray(data, to + 2 * LANES);
  }
}
