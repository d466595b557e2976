package io.polyeval.simd.elementwise;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;

/** The loops of {@link VectorKernels} that only move or convert. */
final class VectorMoves {
  /** Residues that stay in the first-level cache between two passes. */
  private static final int STRIP = 256;

  private static final ThreadLocal<double[]> STRIPS =
      ThreadLocal.withInitial(() -> new double[STRIP]);

  private VectorMoves() {}

  /**
   * The lanes leave each representative in the low bits of a double. The quotient of a tight x is
   * that of x - (p - 1)/2 rounded, which is at least 1/2p away from a tie.
   */
  static void toWords(long[] words, int from, Grid source, int run, Modulus m) {
    DoubleVector p = broadcast(SPECIES, m.value);
    DoubleVector inverse = broadcast(SPECIES, -m.inverse);
    DoubleVector rounder = broadcast(SPECIES, Modulus.ROUNDER);
    DoubleVector middle = broadcast(SPECIES, (m.value - 1) / 2);
    double[] strip = STRIPS.get();
    for (int start = 0; start < run; start += STRIP) {
      int count = Math.min(STRIP, run - start);
      for (int i = 0; i != count; i += LANES) {
        DoubleVector x = fromArray(SPECIES, source.data, source.offset + start + i);
        x = x.fma(inverse, rounder).sub(rounder).fma(p, x);
        x.sub(middle).fma(inverse, rounder).sub(rounder).fma(p, x.add(rounder)).intoArray(strip, i);
      }
      lowBits(words, from + start, strip, count);
    }
  }

  private static void lowBits(long[] words, int from, double[] sums, int count) {
    for (int i = 0; i < count; i++) {
      words[from + i] =
          Double.doubleToRawLongBits(sums[i]) - Double.doubleToRawLongBits(Modulus.ROUNDER);
    }
  }

  static void copy(Grid target, Grid source, int rows, int run) {
    for (int i = 0; i < run; i += LANES) {
      for (int row = 0; row < rows; row++) {
        fromArray(SPECIES, source.data, source.offset + row * source.stride + i)
            .intoArray(target.data, target.offset + row * target.stride + i);
      }
    }
  }

  /** Returns the number of rows done. A vector reaches past its own rows, so the last are left. */
  static int rotate(Grid target, Grid source, int rows, int period, int shift) {
    int run = target.stride;
    if (period == 1 && run % LANES == 0) {
      repeat(target, source, rows);
      return rows;
    }
    int widest = Math.max(run, source.stride);
    int whole = (rows - LANES) & -LANES;
    if (whole <= 0 || widest > LANES || Integer.bitCount(widest) != 1) {
      return 0;
    }
    int[] lanes = new int[LANES];
    for (int lane = 0; lane < LANES / widest * run; lane++) {
      lanes[lane] = lane / run * source.stride + ((lane % run + shift) & (period - 1));
    }
    shuffleRows(target, source, whole, LANES / widest, lanes);
    return whole;
  }

  private static void repeat(Grid target, Grid source, int rows) {
    for (int row = 0; row != rows; row++) {
      DoubleVector x = broadcast(SPECIES, source.data[source.offset + row * source.stride]);
      int to = target.offset + row * target.stride;
      for (int end = to + target.stride; to != end; to += LANES) {
        x.intoArray(target.data, to);
      }
    }
  }

  private static void shuffleRows(Grid target, Grid source, int rows, int step, int[] lanes) {
    VectorShuffle<Double> shuffle = VectorShuffle.fromArray(SPECIES, lanes, 0);
    for (int row = 0; row < rows; row += step) {
      fromArray(SPECIES, source.data, source.offset + row * source.stride)
          .rearrange(shuffle)
          .intoArray(target.data, target.offset + row * target.stride);
    }
  }
}
