package io.polyeval.ring.word;

import static io.polyeval.simd.limbs.ColumnKernels.RAW_BITS;
import static io.polyeval.simd.limbs.ColumnKernels.STORED;

import io.polyeval.ring.batch.Batch;
import io.polyeval.simd.Grid;
import io.polyeval.simd.limbs.ColumnKernels;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;

/**
 * Some coefficients at a time, as the planes of stored limbs of a {@link WordCut}. No kernel can
 * load words, so short ones reach the doubles by two bulk copies through bytes, in half the time of
 * a scalar loop. Lives in a scope.
 */
final class WordPiece {
  /** The most coefficients: their planes stay in the first-level cache. */
  static final int SIZE = 1024;

  /** From one plane to the next, which is then in other cache sets. */
  static final int PLANE = SIZE + 40;

  /**
   * Nanoseconds for a word that is copied and stays whole, is copied and halved, or is too long.
   */
  private static final double WHOLE_NANOS = 0.22;

  private static final double HALVES_NANOS = 0.38;
  private static final double SCALAR_NANOS = 0.6;

  /** In an array, since C2 would load a constant anew for each use. */
  private static final long[] STORED_BITS = {Double.doubleToRawLongBits(STORED)};

  private static final ColumnKernels KERNELS = ColumnKernels.get();

  private final WordCut cut;
  private final Grid planes = Batch.allocate(1, WordCut.MAX_PLANES, PLANE).plane(0);
  private final LongBuffer asWords;
  private final DoubleBuffer asDoubles;

  WordPiece(WordCut cut) {
    this.cut = cut;
    ByteBuffer bytes = ByteBuffer.allocate(SIZE * Long.BYTES).order(ByteOrder.nativeOrder());
    asWords = bytes.asLongBuffer();
    asDoubles = bytes.asDoubleBuffer();
  }

  /** Estimates {@link #load} for a word. */
  static double nanos(WordCut cut) {
    if (cut.bits() > RAW_BITS) {
      return SCALAR_NANOS;
    }
    return cut.planes() == 1 ? WHOLE_NANOS : HALVES_NANOS;
  }

  /** Returns the rows of a plane. */
  Grid rows(int plane) {
    return new Grid(planes.data, planes.offset + plane * PLANE, ColumnPlan.COLUMNS);
  }

  /** Takes so many words in 0..M-1, and zeros up to so many rows. */
  void load(long[] words, int from, int count, int rows) {
    int start = planes.offset;
    if (cut.bits() > RAW_BITS) {
      splitLongWords(planes.data, start - from, words, from, from + count);
      if (cut.planes() == WordCut.MAX_PLANES) {
        addHalves(planes.data, start, start + count);
      }
    } else {
      asWords.put(0, words, from, count);
      asDoubles.get(0, planes.data, start, count);
      if (cut.planes() == 1) {
        KERNELS.storeWhole(planes, count);
      } else {
        KERNELS.storeHalves(planes, count, cut.half());
      }
    }
    int missing = rows * ColumnPlan.COLUMNS - count;
    for (int plane = 0; plane < cut.planes() && missing > 0; plane++) {
      int end = start + plane * PLANE + count;
      Arrays.fill(planes.data, end, end + missing, STORED);
    }
  }

  private static void splitLongWords(double[] limbs, int gap, long[] words, int from, int to) {
    long stored = STORED_BITS[0];
    for (int i = from; i < to; i++) {
      limbs[i + gap] = Double.longBitsToDouble((words[i] & 0xFFFFFFFFL) + stored);
      limbs[i + gap + PLANE] = Double.longBitsToDouble((words[i] >>> Integer.SIZE) + stored);
    }
  }

  /** A loop of its own, which C2 turns into vectors: scalar stores cost a cycle each. */
  private static void addHalves(double[] limbs, int from, int to) {
    for (int i = from; i < to; i++) {
      limbs[i + 2 * PLANE] = limbs[i] - STORED + limbs[i + PLANE];
    }
  }
}
