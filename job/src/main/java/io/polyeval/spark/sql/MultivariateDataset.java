package io.polyeval.spark.sql;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.spark.runtime.LazyIterators;
import io.polyeval.spark.table.BroadcastTerms;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** Appends to a Dataset the values of a polynomial that takes a column for each variable. */
public final class MultivariateDataset implements Serializable {
  private static final long serialVersionUID = 1;

  /** Rows wait for their block as objects, and longer blocks are no faster. */
  private static final int MAX_ROWS = 1 << 12;

  private final Domain domain;
  private final int[] places;
  private final List<SqlCells> coordinates = new ArrayList<>();
  private final StructType result;

  public MultivariateDataset(
      Domain domain, StructType schema, List<String> columns, String valueColumn) {
    this.domain = domain;
    places = columns.stream().mapToInt(name -> DatasetColumns.indexOf(schema, name)).toArray();
    for (int i = 0; i < places.length; i++) {
      coordinates.add(
          SqlCells.ofColumn(domain, columns.get(i), schema.fields()[places[i]].dataType()));
    }
    DatasetColumns.requireNew(schema, valueColumn);
    boolean nullable = IntStream.of(places).anyMatch(place -> schema.fields()[place].nullable());
    result = schema.add(valueColumn, SqlCells.type(domain), nullable);
  }

  public Dataset<Row> append(Dataset<?> data, BroadcastTerms prepared) {
    MapPartitionsFunction<Row, Row> function =
        rows ->
            LazyIterators.flatMap(
                LazyIterators.batches(rows, MAX_ROWS), block -> append(block, prepared));
    return data.toDF().mapPartitions(function, Encoders.row(result));
  }

  private boolean isWhole(Row row) {
    for (int place : places) {
      if (row.isNullAt(place)) {
        return false;
      }
    }
    return true;
  }

  private List<Row> append(List<Row> rows, BroadcastTerms prepared) {
    List<Row> whole = rows.stream().filter(this::isWhole).toList();
    List<Elements> columns = new ArrayList<>();
    for (int place : places) {
      List<Object> cells = whole.stream().map(row -> row.get(place)).toList();
      columns.add(coordinates.get(columns.size()).read(cells));
    }
    int count = whole.size();
    int width = places.length;
    Elements points =
        domain.elements().concat(columns).gather(count * width, i -> i % width * count + i / width);
    return DatasetColumns.extend(
        rows, this::isWhole, SqlCells.cells(domain, prepared.evaluate(points)));
  }
}
