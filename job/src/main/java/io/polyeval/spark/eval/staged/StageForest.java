package io.polyeval.spark.eval.staged;

import io.polyeval.input.fault.InputException;
import io.polyeval.ring.Domain;
import io.polyeval.spark.spread.SpreadShape;
import io.polyeval.support.Counts;
import java.io.Serializable;

/**
 * The top of the subproduct trees, for points and a polynomial that are both too long for a task.
 * No tree has more points than g has coefficients, once both are rounded up to a power of two.
 *
 * @param capacity the points in a leaf, which is one task
 * @param leavesPerTree a power of two, at least 2; leaves past the last point are empty
 * @param classes the tasks that share the polynomials of one tree; g fits this many leaves
 */
public record StageForest(int capacity, int leavesPerTree, int classes, int trees)
    implements Serializable {
  /** Spark's driver tracks every pair of tasks in a shuffle, at one bit or more each. */
  static final int MAX_LEAVES = 1 << 15;

  /** Refuses sizes past the limits. */
  public static StageForest of(long length, long points, int capacity) {
    if (!holds(length, points, capacity)) {
      throw new InputException(
          (length + " coefficients at " + points + " points are past the limits for this memory, ")
              + (limit(SpreadShape.MAX_CLASSES, capacity) + " and " + limit(MAX_LEAVES, capacity))
              + ": split the job, or give more --executor-memory or --driver-memory");
    }
    int classes = powerOfTwo(length, capacity);
    int leavesPerTree = Math.min(classes, powerOfTwo(points, capacity));
    long trees = Counts.ceilDiv(points, (long) leavesPerTree * capacity);
    return new StageForest(capacity, leavesPerTree, classes, (int) Math.max(1, trees));
  }

  /** Tells whether these sizes are within the limits. */
  public static boolean holds(long length, long points, int capacity) {
    return length <= limit(SpreadShape.MAX_CLASSES, capacity)
        && points <= limit(MAX_LEAVES, capacity);
  }

  private static long limit(int tasks, int capacity) {
    return (long) Math.min(tasks, capacity) * capacity;
  }

  private static int powerOfTwo(long count, int capacity) {
    return (int) Math.max(2, 2 * Long.highestOneBit(Math.max(0, count - 1) / capacity));
  }

  public int leaves() {
    return trees * leavesPerTree;
  }

  public int levels() {
    return Integer.numberOfTrailingZeros(leavesPerTree);
  }

  /** Returns the points under a root. */
  public long degree() {
    return (long) leavesPerTree * capacity;
  }

  /** Returns the length to which g is padded. */
  public long length() {
    return (long) classes * capacity;
  }

  /** Returns how so many polynomials of each tree lie in the tasks of a stage above the leaves. */
  SpreadShape shape(Domain domain, int nodes, long size) {
    return new SpreadShape(domain, trees, classes, nodes, size);
  }
}
