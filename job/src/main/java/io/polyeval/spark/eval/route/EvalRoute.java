package io.polyeval.spark.eval.route;

import io.polyeval.output.formats.JobResult;
import io.polyeval.spark.eval.block.BlockOutline;
import io.polyeval.spark.runtime.PlannedJob;

/** One way to bring each block of points a polynomial that agrees with g on it. */
public interface EvalRoute {
  /** Returns what the route will do, which is known before Spark starts. */
  Outline outline();

  /** Does what precedes the output, and returns values that are computed as they are written. */
  JobResult compute();

  /** Adds the lines of the plan that only this route has. */
  default PlannedJob explain(PlannedJob job) {
    return job;
  }

  /**
   * A route's name and costs; docs/scale.md derives the formulas. Spark's framing of each record is
   * left out.
   *
   * @param points their number; for a large file, an estimate
   * @param seconds the work on one core beside that of the blocks
   * @param broadcastBytes what each executor receives
   * @param shuffledBytes what all shuffles write
   * @param taskBytes the heap of the largest task before those of the blocks
   */
  record Outline(
      String name,
      BlockOutline blocks,
      int partitions,
      long points,
      double seconds,
      long broadcastBytes,
      long shuffledBytes,
      long taskBytes) {
    /** Returns all the work on one core. */
    public double coreSeconds() {
      return seconds + (double) points * blocks.secondsPerPoint();
    }
  }
}
