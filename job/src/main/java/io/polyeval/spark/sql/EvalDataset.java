package io.polyeval.spark.sql;

import io.polyeval.ring.Domain;
import io.polyeval.spark.eval.block.BroadcastEvaluator;
import io.polyeval.spark.runtime.LazyIterators;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Appends a column of values to a Dataset. Jobs on text never load this, nor Spark SQL. */
public final class EvalDataset implements Serializable {
  private static final long serialVersionUID = 1;

  /** Rows wait for their block as objects, and may be wide; more would crowd out the tree. */
  private static final int MAX_ROWS = 1 << 18;

  private final int pointIndex;
  private final SqlCells points;
  private final StructType result;

  public EvalDataset(Domain domain, StructType schema, String pointColumn, String valueColumn) {
    pointIndex = DatasetColumns.indexOf(schema, pointColumn);
    StructField field = schema.fields()[pointIndex];
    points = SqlCells.ofColumn(domain, pointColumn, field.dataType());
    DatasetColumns.requireNew(schema, valueColumn);
    result = schema.add(valueColumn, SqlCells.type(domain), field.nullable());
  }

  public Dataset<Row> append(Dataset<?> data, BroadcastEvaluator prepared) {
    int batch = Math.min(MAX_ROWS, prepared.pointsPerCall());
    MapPartitionsFunction<Row, Row> function =
        rows ->
            LazyIterators.flatMap(
                LazyIterators.batches(rows, batch), block -> append(block, prepared));
    return data.toDF().mapPartitions(function, Encoders.row(result));
  }

  private List<Row> append(List<Row> rows, BroadcastEvaluator prepared) {
    List<Object> present =
        rows.stream()
            .filter(row -> !row.isNullAt(pointIndex))
            .map(row -> row.get(pointIndex))
            .toList();
    IntFunction<Object> values =
        SqlCells.cells(points.domain(), prepared.evaluate(points.read(present)));
    return DatasetColumns.extend(rows, pointIndex, values);
  }
}
