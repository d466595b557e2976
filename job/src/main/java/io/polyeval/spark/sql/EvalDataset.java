package io.polyeval.spark.sql;

import io.polyeval.ring.Domain;
import io.polyeval.spark.eval.block.BroadcastEvaluator;
import io.polyeval.spark.runtime.LazyIterators;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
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
    pointIndex = indexOf(schema, pointColumn);
    StructField field = schema.fields()[pointIndex];
    points = new SqlCells(domain, pointColumn, field.dataType());
    requireNew(schema, valueColumn);
    result = schema.add(valueColumn, SqlCells.type(domain), field.nullable());
  }

  static void requireNew(StructType schema, String valueColumn) {
    if (Arrays.stream(schema.fieldNames()).anyMatch(valueColumn::equalsIgnoreCase)) {
      throw new IllegalArgumentException(
          "there is a column " + valueColumn + " already: drop it, or choose another name");
    }
  }

  /** Finds a column by its exact name or else, as Spark does by default, in any letter case. */
  static int indexOf(StructType schema, String name) {
    String[] names = schema.fieldNames();
    int[] exact = IntStream.range(0, names.length).filter(i -> name.equals(names[i])).toArray();
    int[] found =
        exact.length > 0
            ? exact
            : IntStream.range(0, names.length)
                .filter(i -> name.equalsIgnoreCase(names[i]))
                .toArray();
    if (found.length != 1) {
      throw new IllegalArgumentException(
          (found.length == 0 ? "no column" : "more than one column")
              + (" is named " + name + " among " + Arrays.toString(names)));
    }
    return found[0];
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
    return extend(rows, pointIndex, values);
  }

  /** Adds a cell to each row: the next value, or null where the source column is null. */
  static List<Row> extend(List<Row> rows, int source, IntFunction<Object> values) {
    List<Row> longer = new ArrayList<>(rows.size());
    int next = 0;
    for (Row row : rows) {
      Object[] cells = new Object[row.size() + 1];
      for (int i = 0; i < row.size(); i++) {
        cells[i] = row.get(i);
      }
      if (!row.isNullAt(source)) {
        cells[row.size()] = values.apply(next++);
      }
      longer.add(RowFactory.create(cells));
    }
    return longer;
  }
}
