package io.polyeval.spark.rows;

import io.polyeval.input.fault.InputException;
import io.polyeval.ring.Elements;
import io.polyeval.rows.RowMap;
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
      RowMap planned = fitting(map, ClusterResources.of(spark));
      return new BroadcastRows(
          BroadcastValue.of(spark, planned),
          map.rowLength(),
          map.resultLength(),
          planned.plan().rowsPerBlock());
    } catch (InputException refusal) {
      throw new IllegalArgumentException(refusal.getMessage());
    }
  }

  /** Plans a map anew for the executors, and refuses it if even its leanest route does not fit. */
  static RowMap fitting(RowMap map, ClusterResources resources) {
    long points = resources.heldBytes(map.plan().problem().pointBytes());
    RowMap planned = map.within(resources.executorBytes() - points, resources.slotsPerExecutor());
    resources.requireOnExecutor(
        "taking rows of " + map.rowLength() + " numbers to rows of " + map.resultLength(),
        points + planned.plan().route().cost().sharedBytes(),
        planned.plan().taskBytes());
    return planned;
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
