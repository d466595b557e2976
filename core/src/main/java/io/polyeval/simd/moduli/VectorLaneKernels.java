package io.polyeval.simd.moduli;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Lanes;
import io.polyeval.simd.Modulus;
import jdk.incubator.vector.DoubleVector;

/**
 * {@link LaneKernels} on the Vector API, with the steps of {@link Lanes} written out. In a sum or
 * copy a row's first vectors stand outside the loop, since entering it costs more than they do.
 */
final class VectorLaneKernels implements LaneKernels {
  /** The vectors outside the loop: enough for a dozen moduli, under AVX2 too. */
  private static final int STRAIGHT = LANES < 8 ? 3 : 2;

  @Override
  public int padding() {
    return LANES - 1;
  }

  @Override
  public void copy(double[] target, int k, double sign, double[] a, int i, int length) {
    DoubleVector factor = broadcast(SPECIES, sign);
    fromArray(SPECIES, a, i).mul(factor).intoArray(target, k);
    if (length > LANES) {
      fromArray(SPECIES, a, i + LANES).mul(factor).intoArray(target, k + LANES);
    }
    if (STRAIGHT > 2 && length > 2 * LANES) {
      fromArray(SPECIES, a, i + 2 * LANES).mul(factor).intoArray(target, k + 2 * LANES);
    }
    for (int n = STRAIGHT * LANES; n < length; n += LANES) {
      fromArray(SPECIES, a, i + n).mul(factor).intoArray(target, k + n);
    }
  }

  @Override
  public void add(
      double[] target, int k, double[] a, int i, double sign, double[] b, int j, LaneModuli m) {
    addVector(target, k, a, i, sign, b, j, m, 0);
    if (m.width > LANES) {
      addVector(target, k, a, i, sign, b, j, m, LANES);
    }
    if (STRAIGHT > 2 && m.width > 2 * LANES) {
      addVector(target, k, a, i, sign, b, j, m, 2 * LANES);
    }
    for (int lane = STRAIGHT * LANES; lane < m.width; lane += LANES) {
      addVector(target, k, a, i, sign, b, j, m, lane);
    }
  }

  private static void addVector(
      double[] target,
      int k,
      double[] a,
      int i,
      double sign,
      double[] b,
      int j,
      LaneModuli m,
      int lane) {
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector sum =
        fromArray(SPECIES, b, j + lane)
            .fma(broadcast(SPECIES, sign), fromArray(SPECIES, a, i + lane));
    sum.fma(fromArray(SPECIES, m.minusInverses, lane), rounder)
        .sub(rounder)
        .fma(fromArray(SPECIES, m.values, lane), sum)
        .intoArray(target, k + lane);
  }

  /** One copy of the body: with more inlined, C2 stops inlining the caller's heap. */
  @Override
  public void multiply(double[] target, int k, double[] a, int i, double[] b, int j, LaneModuli m) {
    int lane = 0;
    do {
      DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
      DoubleVector x = fromArray(SPECIES, a, i + lane);
      DoubleVector y = fromArray(SPECIES, b, j + lane);
      DoubleVector high = x.mul(broadcast(SPECIES, 0.0).sub(y));
      DoubleVector quotient =
          high.fma(fromArray(SPECIES, m.minusInverses, lane), rounder).sub(rounder);
      x.fma(y, high)
          .sub(quotient.fma(fromArray(SPECIES, m.values, lane), high))
          .intoArray(target, k + lane);
      lane += LANES;
    } while (lane < m.width);
  }

  @Override
  public void addProducts(
      double[] target, int k, double[] a, int i, double[] b, int j, int count, LaneModuli m) {
    if (count == 1) {
      addProduct(target, k, a, i, b, j, m);
      return;
    }
    for (int lane = 0; lane < m.width; lane += LANES) {
      addSum(target, k + lane, a, i + lane, b, j + lane, count, m, lane);
    }
  }

  private static void addProduct(
      double[] target, int k, double[] a, int i, double[] b, int j, LaneModuli m) {
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    for (int lane = 0; lane < m.width; lane += LANES) {
      DoubleVector p = fromArray(SPECIES, m.values, lane);
      DoubleVector inverse = fromArray(SPECIES, m.minusInverses, lane);
      DoubleVector x = fromArray(SPECIES, a, i + lane);
      DoubleVector y = fromArray(SPECIES, b, j + lane);
      DoubleVector high = x.mul(zero.sub(y));
      DoubleVector product =
          x.fma(y, high).sub(high.fma(inverse, rounder).sub(rounder).fma(p, high));
      DoubleVector sum = product.add(fromArray(SPECIES, target, k + lane));
      sum.fma(inverse, rounder).sub(rounder).fma(p, sum).intoArray(target, k + lane);
    }
  }

  private static void addSum(
      double[] target,
      int k,
      double[] a,
      int i,
      double[] b,
      int j,
      int count,
      LaneModuli m,
      int lane) {
    DoubleVector p = fromArray(SPECIES, m.values, lane);
    DoubleVector inverse = fromArray(SPECIES, m.minusInverses, lane);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    DoubleVector sum = fromArray(SPECIES, target, k);
    for (int n = 0; n < count; n++) {
      DoubleVector x = fromArray(SPECIES, a, i + n * m.width);
      DoubleVector y = fromArray(SPECIES, b, j - n * m.width);
      DoubleVector high = x.mul(zero.sub(y));
      sum = sum.add(x.fma(y, high).sub(high.fma(inverse, rounder).sub(rounder).fma(p, high)));
      if (n % TERMS_PER_REDUCTION == TERMS_PER_REDUCTION - 1) {
        sum = sum.fma(inverse, rounder).sub(rounder).fma(p, sum);
      }
    }
    sum.fma(inverse, rounder).sub(rounder).fma(p, sum).intoArray(target, k);
  }
}
