package io.polyeval.multipoint.plan;

import io.polyeval.multipoint.descent.BlockShape;
import java.io.Serializable;

/**
 * How an evaluation runs, with estimates of its time and memory.
 *
 * @param shortcut the size of the transforms that evaluate a progression without a tree, or 0
 */
public record Schedule(
    EvalRequest request,
    BlockShape shape,
    int shortcut,
    int pointsPerCall,
    long bytesPerTask,
    double nanosPerPoint)
    implements Serializable {
  /** Words of values in one call, unless a group of blocks has more: calls then cost nothing. */
  public static final int CALL_WORDS = 1 << 16;

  /** Returns the bytes of the points and values of a call, in pieces and joined. */
  public static long held(long points, long wordsPerPoint) {
    return 2 * points * wordsPerPoint * Long.BYTES;
  }
}
