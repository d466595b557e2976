package io.polyeval.spark.sql;

import io.polyeval.ring.Domain;
import io.polyeval.spark.runtime.ArrayFunction;
import io.polyeval.spark.runtime.LazyIterators;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Appends to a Dataset the results of an {@link ArrayFunction} for a column of arrays. */
public final class ArrayDataset implements Serializable {
  private static final long serialVersionUID = 1;

  private final int vectorIndex;
  private final SqlCells entries;
  private final StructType result;

  public ArrayDataset(Domain domain, StructType schema, String vectorColumn, String resultColumn) {
    vectorIndex = DatasetColumns.indexOf(schema, vectorColumn);
    StructField field = schema.fields()[vectorIndex];
    if (!(field.dataType() instanceof ArrayType array)) {
      throw new IllegalArgumentException(
          "the column "
              + vectorColumn
              + " holds "
              + field.dataType().simpleString()
              + ", not arrays");
    }
    entries = SqlCells.ofColumn(domain, vectorColumn, array.elementType());
    DatasetColumns.requireNew(schema, resultColumn);
    ArrayType type = DataTypes.createArrayType(SqlCells.type(domain), false);
    result = schema.add(resultColumn, type, field.nullable());
  }

  /** Runs a job for the length of a column's first array; 0 if the column has no arrays. */
  public static int firstLength(Dataset<?> data, String column) {
    StructField field = data.schema().fields()[DatasetColumns.indexOf(data.schema(), column)];
    if (!(field.dataType() instanceof ArrayType)) {
      return 0;
    }
    Column arrays = data.col("`" + field.name().replace("`", "``") + "`");
    List<Row> first = data.where(arrays.isNotNull()).select(functions.size(arrays)).takeAsList(1);
    return first.isEmpty() ? 0 : first.get(0).getInt(0);
  }

  public Dataset<Row> append(Dataset<?> data, ArrayFunction prepared) {
    MapPartitionsFunction<Row, Row> function =
        rows ->
            LazyIterators.flatMap(
                LazyIterators.batches(rows, prepared.block()), each -> append(each, prepared));
    return data.toDF().mapPartitions(function, Encoders.row(result));
  }

  private List<Row> append(List<Row> rows, ArrayFunction prepared) {
    List<Object> cells = new ArrayList<>();
    rows.stream()
        .filter(row -> !row.isNullAt(vectorIndex))
        .forEach(row -> cells.addAll(vector(row, prepared)));
    IntFunction<Object> images =
        SqlCells.cells(entries.domain(), prepared.apply(entries.read(cells)));
    int size = prepared.resultSize();
    return DatasetColumns.extend(
        rows,
        vectorIndex,
        number -> IntStream.range(number * size, (number + 1) * size).mapToObj(images).toArray());
  }

  private List<Object> vector(Row row, ArrayFunction prepared) {
    // Between two calls in a row Spark converts nothing, so the array is as the first has made it.
    List<Object> vector =
        row.get(vectorIndex) instanceof Object[] made
            ? Arrays.asList(made)
            : row.getList(vectorIndex);
    if (vector.size() != prepared.size()) {
      throw new IllegalArgumentException(
          ("an array in the " + entries.place() + " has length " + vector.size())
              + (", but " + prepared.sizeReason()));
    }
    if (vector.stream().anyMatch(Objects::isNull)) {
      throw new IllegalArgumentException("an array in the " + entries.place() + " holds a null");
    }
    return vector;
  }
}
