package io.polyeval.spark;

import io.polyeval.ring.Elements;
import io.polyeval.rows.RowMap;
import io.polyeval.spark.rows.BroadcastRows;
import io.polyeval.spark.runtime.ArrayFunction;
import io.polyeval.spark.sql.ArrayDataset;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Applies a {@link RowMap} to rows on the caller's own Spark. Immutable.
 *
 * <p>Both methods are lazy, keep the order and the partitions of their input, and check every
 * result. Neither needs a serializer setting. The points are broadcast, each executor prepares what
 * depends on them when its first task asks for it, and Spark frees both once the result is no
 * longer referenced.
 */
public final class PolyRows {
  private final RowMap map;

  private PolyRows(RowMap map) {
    this.map = map;
  }

  /** Takes an evaluation, an interpolation or an extension. */
  public static PolyRows of(RowMap map) {
    return new PolyRows(map);
  }

  /**
   * Returns the rows with one more array column, which holds the result for each array, or null for
   * a null. Its entries are longs for a modulus up to 2^63, doubles for doubles, and else strings.
   *
   * @throws IllegalArgumentException at once, if the column of arrays is missing, is no array or
   *     may hold rounded numbers, if the name of the new one is taken, or if memory is too short
   */
  public Dataset<Row> apply(Dataset<?> data, String arrayColumn, String resultColumn) {
    ArrayDataset column = new ArrayDataset(map.domain(), data.schema(), arrayColumn, resultColumn);
    return column.append(data, prepare(data.sparkSession().sparkContext()));
  }

  /** Returns the results for each record, which is one row or several, one after the other. */
  public JavaRDD<Elements> apply(JavaRDD<Elements> records) {
    return new ArrayRecords(prepare(records.context()), map.domain(), "row").apply(records);
  }

  private ArrayFunction prepare(SparkContext context) {
    return BroadcastRows.of(JavaSparkContext.fromSparkContext(context), map);
  }
}
