package io.polyeval.spark.eval.roots;

import io.polyeval.input.fault.InputLimits;
import io.polyeval.multipoint.roots.LongFourierSum;
import io.polyeval.multipoint.roots.RootSet;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.spread.SpreadShape;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;

/**
 * How many tasks share the long transforms of a job.
 *
 * @param taskBytes the heap of one of them
 */
record FourierPlan(int classes, long taskBytes) {
  /** A class as it arrives, joined, transformed, packed and read back, and half of it folded. */
  private static final int CLASS_COPIES = 6;

  /** A larger class makes a task no faster, and a lost one dearer. */
  private static final long MAX_CLASS_BYTES = 32L << 20;

  /** A smaller class is not worth a task, even if a core would idle. */
  private static final long MIN_CLASS_BYTES = 1L << 20;

  /**
   * Plans transforms on these sets, if there is a way.
   *
   * @param length that of the longest input
   */
  static Optional<FourierPlan> of(List<RootSet> sets, long length, ClusterResources resources) {
    if (!sets.stream().allMatch(LongFourierSum::exists)) {
      return Optional.empty();
    }
    LongSummaryStatistics sizes = sets.stream().mapToLong(RootSet::size).summaryStatistics();
    long element = sets.stream().mapToLong(set -> set.kind().elementBytes()).max().orElseThrow();
    double bytes = (double) Math.max(length, sizes.getMax()) * (double) element;
    long fitting = resources.taskBytes(0) / CLASS_COPIES;
    int classes = 2;
    while (4L * classes * classes <= sizes.getMin()
        && classes < SpreadShape.MAX_CLASSES
        && (bytes / classes > (double) Math.min(fitting, MAX_CLASS_BYTES)
            || (classes < resources.slots() && bytes / classes >= 2 * MIN_CLASS_BYTES))) {
      classes *= 2;
    }
    return sizes.getMin() < 4 || bytes / classes > InputLimits.MAX_DEGREE * (double) Long.BYTES
        ? Optional.empty()
        : Optional.of(new FourierPlan(classes, (long) (CLASS_COPIES * bytes / classes)));
  }

  /** Tells whether the executors hold the tasks. */
  boolean fits(ClusterResources resources) {
    return taskBytes <= resources.taskBytes(0);
  }
}
