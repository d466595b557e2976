package io.polyeval.simd.elementwise;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.fromArray;

import io.polyeval.simd.Grid;
import jdk.incubator.vector.VectorShuffle;

/** The loops of {@link VectorKernels} that only move. */
final class VectorMoves {
  private VectorMoves() {}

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

  private static void shuffleRows(Grid target, Grid source, int rows, int step, int[] lanes) {
    VectorShuffle<Double> shuffle = VectorShuffle.fromArray(SPECIES, lanes, 0);
    for (int row = 0; row < rows; row += step) {
      fromArray(SPECIES, source.data, source.offset + row * source.stride)
          .rearrange(shuffle)
          .intoArray(target.data, target.offset + row * target.stride);
    }
  }
}
