package io.polyeval.spark.sql;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** Finds and appends columns of a Dataset. */
final class DatasetColumns {
  private DatasetColumns() {}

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

  /** Adds a cell to each row: the next value, or null where the source column is null. */
  static List<Row> extend(List<Row> rows, int source, IntFunction<Object> values) {
    return extend(rows, row -> !row.isNullAt(source), values);
  }

  /** The same, with a null in each row that has no value. */
  static List<Row> extend(List<Row> rows, Predicate<Row> hasValue, IntFunction<Object> values) {
    List<Row> longer = new ArrayList<>(rows.size());
    int next = 0;
    for (Row row : rows) {
      Object[] cells = new Object[row.size() + 1];
      for (int i = 0; i < row.size(); i++) {
        cells[i] = row.get(i);
      }
      if (hasValue.test(row)) {
        cells[row.size()] = values.apply(next++);
      }
      longer.add(RowFactory.create(cells));
    }
    return longer;
  }
}
