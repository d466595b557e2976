package io.polyeval.ring.batch;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** One thread's spare buffers, last in first out. The collector takes them when memory is short. */
final class BufferPool {
  /** Lengths are rounded up to this many leading bits, which wastes at most an eighth. */
  private static final int LENGTH_BITS = 4;

  /** Doubles in a cache line. */
  private static final int LINE = 8;

  /** Short buffers are cut from arrays of just under 8 MB, large enough to be aligned. */
  private static final int SLAB = (1 << 20) - 2;

  /** Longer buffers would waste too much of a slab. */
  private static final int MAX_CUT = 1 << 18;

  /** Keeps buffers from lying whole pages apart, where they would share cache sets. */
  private static final int GAP = 5 * LINE;

  private final Map<Integer, ArrayDeque<SoftReference<Buffer>>> spare = new HashMap<>();
  private SoftReference<double[]> slab = new SoftReference<>(new double[0]);
  private int used;

  /** Returns a buffer of at least this length, with any contents. */
  Buffer take(int length) {
    int step = Math.max(LINE, Integer.highestOneBit(length) >> (LENGTH_BITS - 1));
    int rounded = Math.addExact(length, step - 1) & -step;
    ArrayDeque<SoftReference<Buffer>> stack = spare.get(rounded);
    while (stack != null && !stack.isEmpty()) {
      Buffer buffer = stack.pop().get();
      if (buffer != null) {
        return buffer;
      }
    }
    return rounded > MAX_CUT ? Buffer.of(rounded) : cut(rounded);
  }

  private Buffer cut(int length) {
    double[] array = slab.get();
    if (array == null || used + length > array.length) {
      array = new double[SLAB];
      slab = new SoftReference<>(array);
      used = Buffer.ALIGNED;
    }
    Buffer buffer = new Buffer(array, used, length);
    used += length + GAP;
    return buffer;
  }

  void give(Buffer buffer) {
    assert poison(buffer);
    spare
        .computeIfAbsent(buffer.length, length -> new ArrayDeque<>())
        .push(new SoftReference<>(buffer));
  }

  /** With assertions on, a batch that is used after its scope gives wrong results at once. */
  private static boolean poison(Buffer buffer) {
    Arrays.fill(buffer.data, buffer.offset, buffer.offset + buffer.length, Double.NaN);
    return true;
  }
}
