package io.polyeval.ring.lifting;

import io.polyeval.ring.batch.Batch;
import io.polyeval.simd.Grid;

/** The scratch space through which elements go a strip at a time. */
final class Strips {
  /** Doubles of scratch space that stay in the first-level cache, beside the strip itself. */
  private static final int SCRATCH = 2048;

  /** Shorter strips spend their time on calls. */
  private static final int MIN_STRIP = 128;

  /** Five cache lines, an odd number. */
  private static final int ROW_PADDING = 40;

  private Strips() {}

  /** Returns how many of these elements to take at a time through this many rows. */
  static int length(int rows, int elements) {
    return Math.min(elements, Math.max(MIN_STRIP, Integer.highestOneBit(SCRATCH / rows)));
  }

  /** Rows a whole page apart would share cache sets, and loads would wait on unrelated stores. */
  static Grid scratch(int rows, int strip) {
    return Batch.allocate(1, rows, strip + ROW_PADDING).plane(0);
  }
}
