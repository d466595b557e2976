package io.polyeval.simd.transform;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * {@link Butterflies} on the Vector API. A quotient comes from the twiddle over p, as exactly as
 * from the product, so the two do not wait for each other: the passes are bound by such waits.
 */
public final class VectorButterflies implements Butterflies {
  private static final List<Stage> STAGES =
      IntStream.iterate(1, half -> half < LANES, half -> 2 * half).mapToObj(Stage::new).toList();

  private final ScalarButterflies scalar = new ScalarButterflies();

  /** A stage whose butterflies lie inside one vector. */
  private static final class Stage {
    final int blockShift;
    final VectorShuffle<Double> partner;
    final VectorShuffle<Double> block;
    final double[] signs;

    Stage(int half) {
      blockShift = Integer.numberOfTrailingZeros(2 * half);
      partner = VectorShuffle.fromOp(SPECIES, lane -> lane ^ half);
      block = VectorShuffle.fromOp(SPECIES, lane -> lane / (2 * half));
      signs = IntStream.range(0, LANES).mapToDouble(lane -> (lane & half) == 0 ? 1 : -1).toArray();
    }
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void forward2(
      double[] data, int offset, int half, int blocks, int first, double[] w, Modulus p) {
    if (half >= LANES) {
      for (int block = 0; block < blocks; block++) {
        forwardAcross(data, offset + 2 * half * block, half, w[first + block], p);
      }
    } else if (2 * half * blocks % LANES == 0) {
      forwardWithin(data, offset, 2 * half * blocks, stage(half), first, w, p);
    } else {
      scalar.forward2(data, offset, half, blocks, first, w, p);
    }
  }

  @Override
  public void inverse2(
      double[] data, int offset, int half, int blocks, int first, double[] w, Modulus p) {
    if (half >= LANES) {
      for (int block = 0; block < blocks; block++) {
        inverseAcross(data, offset + 2 * half * block, half, w[first + block], p);
      }
    } else if (2 * half * blocks % LANES == 0) {
      inverseWithin(data, offset, 2 * half * blocks, stage(half), first, w, p);
    } else {
      scalar.inverse2(data, offset, half, blocks, first, w, p);
    }
  }

  private static Stage stage(int half) {
    return STAGES.get(Integer.numberOfTrailingZeros(half));
  }

  private static void forwardAcross(double[] data, int start, int half, double twiddle, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector w = broadcast(SPECIES, twiddle);
    DoubleVector minusW = broadcast(SPECIES, -twiddle);
    DoubleVector wOverP = minusW.mul(inverse);
    for (int i = start; i < start + half; i += LANES) {
      DoubleVector entry = fromArray(SPECIES, data, i);
      DoubleVector x = entry.fma(inverse, rounder).sub(rounder).fma(p, entry);
      DoubleVector z = fromArray(SPECIES, data, i + half);
      DoubleVector high = z.mul(minusW);
      DoubleVector y = z.fma(w, high).sub(z.fma(wOverP, rounder).sub(rounder).fma(p, high));
      x.add(y).intoArray(data, i);
      x.sub(y).intoArray(data, i + half);
    }
  }

  private static void inverseAcross(double[] data, int start, int half, double twiddle, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector w = broadcast(SPECIES, twiddle);
    DoubleVector minusW = broadcast(SPECIES, -twiddle);
    DoubleVector wOverP = minusW.mul(inverse);
    for (int i = start; i < start + half; i += LANES) {
      DoubleVector x = fromArray(SPECIES, data, i);
      DoubleVector y = fromArray(SPECIES, data, i + half);
      DoubleVector entry = x.add(y);
      entry.fma(inverse, rounder).sub(rounder).fma(p, entry).intoArray(data, i);
      DoubleVector z = x.sub(y);
      DoubleVector high = z.mul(minusW);
      z.fma(w, high)
          .sub(z.fma(wOverP, rounder).sub(rounder).fma(p, high))
          .intoArray(data, i + half);
    }
  }

  /** The lower lane of each pair is multiplied by 1, which reduces it. */
  private static void forwardWithin(
      double[] data, int offset, int length, Stage stage, int first, double[] table, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector ones = broadcast(SPECIES, 1.0);
    DoubleVector signs = fromArray(SPECIES, stage.signs, 0);
    VectorMask<Double> upper = signs.lt(0);
    VectorShuffle<Double> partner = stage.partner;
    VectorShuffle<Double> block = stage.block;
    int shift = stage.blockShift;
    for (int i = 0; i < length; i += LANES) {
      DoubleVector w =
          ones.blend(fromArray(SPECIES, table, first + (i >> shift)).rearrange(block), upper);
      DoubleVector y = fromArray(SPECIES, data, offset + i);
      DoubleVector high = y.mul(zero.sub(w));
      DoubleVector x = y.fma(w, high).sub(high.fma(inverse, rounder).sub(rounder).fma(p, high));
      x.fma(signs, x.rearrange(partner)).intoArray(data, offset + i);
    }
  }

  private static void inverseWithin(
      double[] data, int offset, int length, Stage stage, int first, double[] table, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector ones = broadcast(SPECIES, 1.0);
    DoubleVector signs = fromArray(SPECIES, stage.signs, 0);
    VectorMask<Double> upper = signs.lt(0);
    VectorShuffle<Double> partner = stage.partner;
    VectorShuffle<Double> block = stage.block;
    int shift = stage.blockShift;
    for (int i = 0; i < length; i += LANES) {
      DoubleVector w =
          ones.blend(fromArray(SPECIES, table, first + (i >> shift)).rearrange(block), upper);
      DoubleVector x = fromArray(SPECIES, data, offset + i);
      DoubleVector y = x.fma(signs, x.rearrange(partner));
      DoubleVector high = y.mul(zero.sub(w));
      y.fma(w, high)
          .sub(high.fma(inverse, rounder).sub(rounder).fma(p, high))
          .intoArray(data, offset + i);
    }
  }

  @Override
  public void forward4(
      double[] data, int offset, int quarter, int blocks, int first, double[] table, Modulus m) {
    if (m.shortProth) {
      VectorProthButterflies.forward4(data, offset, quarter, blocks, first, table, m, true);
    } else {
      forward4General(data, offset, quarter, blocks, first, table, m);
    }
  }

  @Override
  public void lazyForward4(
      double[] data, int offset, int quarter, int blocks, int first, double[] table, Modulus m) {
    if (m.shortProth) {
      VectorProthButterflies.forward4(
          data, offset, quarter, blocks, first, table, m, m.value > 0x1p47);
    } else {
      forward4General(data, offset, quarter, blocks, first, table, m);
    }
  }

  private static void forward4General(
      double[] data, int offset, int quarter, int blocks, int first, double[] table, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    for (int block = first; block < first + blocks; block++) {
      DoubleVector w = broadcast(SPECIES, table[block]);
      DoubleVector u = broadcast(SPECIES, table[2 * block]);
      DoubleVector v = broadcast(SPECIES, table[2 * block + 1]);
      DoubleVector minusW = zero.sub(w);
      DoubleVector minusU = zero.sub(u);
      DoubleVector minusV = zero.sub(v);
      DoubleVector wOverP = minusW.mul(inverse);
      DoubleVector uOverP = minusU.mul(inverse);
      DoubleVector vOverP = minusV.mul(inverse);
      int i = offset + 4 * quarter * (block - first);
      int end = i + quarter;
      do {
        DoubleVector x0 = fromArray(SPECIES, data, i);
        DoubleVector x1 = fromArray(SPECIES, data, i + quarter);
        DoubleVector x2 = fromArray(SPECIES, data, i + 2 * quarter);
        DoubleVector x3 = fromArray(SPECIES, data, i + 3 * quarter);
        x0 = x0.fma(inverse, rounder).sub(rounder).fma(p, x0);
        DoubleVector high = x2.mul(minusW);
        x2 = x2.fma(w, high).sub(x2.fma(wOverP, rounder).sub(rounder).fma(p, high));
        high = x3.mul(minusW);
        x3 = x3.fma(w, high).sub(x3.fma(wOverP, rounder).sub(rounder).fma(p, high));
        DoubleVector y0 = x0.add(x2);
        DoubleVector y1 = x1.add(x3);
        DoubleVector y2 = x0.sub(x2);
        DoubleVector y3 = x1.sub(x3);
        high = y1.mul(minusU);
        y1 = y1.fma(u, high).sub(y1.fma(uOverP, rounder).sub(rounder).fma(p, high));
        high = y3.mul(minusV);
        y3 = y3.fma(v, high).sub(y3.fma(vOverP, rounder).sub(rounder).fma(p, high));
        y0.add(y1).intoArray(data, i);
        y0.sub(y1).intoArray(data, i + quarter);
        y2.add(y3).intoArray(data, i + 2 * quarter);
        y2.sub(y3).intoArray(data, i + 3 * quarter);
        i += LANES;
      } while (i != end);
    }
  }

  @Override
  public void inverse4(
      double[] data, int offset, int quarter, int blocks, int first, double[] table, Modulus m) {
    if (m.shortProth) {
      VectorProthButterflies.inverse4(data, offset, quarter, blocks, first, table, m);
    } else {
      inverse4General(data, offset, quarter, blocks, first, table, m);
    }
  }

  private static void inverse4General(
      double[] data, int offset, int quarter, int blocks, int first, double[] table, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector zero = broadcast(SPECIES, 0.0);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    for (int block = first; block < first + blocks; block++) {
      DoubleVector w = broadcast(SPECIES, table[block]);
      DoubleVector u = broadcast(SPECIES, table[2 * block]);
      DoubleVector v = broadcast(SPECIES, table[2 * block + 1]);
      DoubleVector minusW = zero.sub(w);
      DoubleVector minusU = zero.sub(u);
      DoubleVector minusV = zero.sub(v);
      DoubleVector wOverP = minusW.mul(inverse);
      DoubleVector uOverP = minusU.mul(inverse);
      DoubleVector vOverP = minusV.mul(inverse);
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
        DoubleVector high = y1.mul(minusU);
        y1 = y1.fma(u, high).sub(y1.fma(uOverP, rounder).sub(rounder).fma(p, high));
        high = y3.mul(minusV);
        y3 = y3.fma(v, high).sub(y3.fma(vOverP, rounder).sub(rounder).fma(p, high));
        x0 = y0.add(y2);
        x2 = y0.sub(y2);
        x3 = y1.sub(y3);
        high = x2.mul(minusW);
        x2 = x2.fma(w, high).sub(x2.fma(wOverP, rounder).sub(rounder).fma(p, high));
        high = x3.mul(minusW);
        x3 = x3.fma(w, high).sub(x3.fma(wOverP, rounder).sub(rounder).fma(p, high));
        x0.fma(inverse, rounder).sub(rounder).fma(p, x0).intoArray(data, i);
        y1.add(y3).intoArray(data, i + quarter);
        x2.intoArray(data, i + 2 * quarter);
        x3.intoArray(data, i + 3 * quarter);
        i += LANES;
      } while (i != end);
    }
  }

  @Override
  public void multiplyBlocks(Grid a, Grid b, int blocks, int first, double[] w, Modulus p) {
    VectorBlocks.multiply(a, b, blocks, first, w, p);
  }
}
