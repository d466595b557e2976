package io.polyeval.spark.rows;

import io.polyeval.input.fault.InputException;
import io.polyeval.ring.Elements;
import io.polyeval.rows.RowMap;
import io.polyeval.rows.problem.RowProblem;
import io.polyeval.spark.runtime.ArrayFunction;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.ClusterResources;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * A broadcast {@link RowMap}, which tasks of a caller's own job apply to a block of rows at a time.
 */
public record BroadcastRows(BroadcastValue<RowMap> map, int size, int resultSize, int block)
    implements ArrayFunction {
  /** Plans and broadcasts; throws IllegalArgumentException if memory is too short. */
  public static BroadcastRows of(JavaSparkContext spark, RowMap map) {
    try {
      RowMap planned = fitting(map.plan().problem(), map.plan().rows(), ClusterResources.of(spark));
      return new BroadcastRows(
          BroadcastValue.of(spark, planned),
          map.rowLength(),
          map.resultLength(),
          planned.plan().rowsPerBlock());
    } catch (InputException refusal) {
      throw new IllegalArgumentException(refusal.getMessage());
    }
  }

  /**
   * Plans for so many rows on each executor, and refuses if even the leanest route does not fit.
   */
  static RowMap fitting(RowProblem problem, long rows, ClusterResources resources) {
    long points = resources.heldBytes(problem.pointBytes());
    RowMap map =
        RowMap.planned(
            problem, rows, resources.executorBytes() - points, resources.slotsPerExecutor());
    resources.requireOnExecutor(
        "taking rows of length " + map.rowLength() + " to rows of length " + map.resultLength(),
        points + map.plan().cost().sharedBytes(),
        map.plan().cost().taskBytes());
    return map;
  }

  @Override
  public String sizeReason() {
    return "a row has " + size + " numbers";
  }

  @Override
  public Elements apply(Elements rows) {
    return map.value().apply(rows);
  }
}
