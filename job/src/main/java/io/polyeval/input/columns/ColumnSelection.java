package io.polyeval.input.columns;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.files.FolderNames;
import io.polyeval.input.numbers.Cell;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The columns that are read from one file. Its own count from 0, and the keys of its folders follow
 * them, as in Spark.
 *
 * @param chosen in the order of reading; both of x and y for samples
 * @param isAsked whether --column chose them
 */
public record ColumnSelection(
    ColumnHeading heading,
    List<Map.Entry<String, String>> keys,
    List<Integer> chosen,
    boolean isAsked)
    implements Serializable {
  /** Every cell of a file without a header. */
  public static ColumnSelection whole(int width) {
    return new ColumnSelection(
        ColumnHeading.nameless(width),
        List.of(),
        IntStream.range(0, width).boxed().toList(),
        false);
  }

  /** Returns the name of a column, which is empty without a header. */
  String name(int column) {
    if (column >= heading.width()) {
      return keys.get(column - heading.width()).getKey();
    }
    return heading.isNameless() ? "" : heading.names().get(column);
  }

  List<String> chosenNames() {
    return chosen.stream().map(this::name).toList();
  }

  List<String> chosenKeys() {
    return chosen.stream().filter(column -> column >= heading.width()).map(this::name).toList();
  }

  /** Returns the columns that one pass reads: samples take a pass for x and one for y. */
  public int[] columns(TableRequest.Use use) {
    return use.isSample()
        ? new int[] {chosen.get(use == TableRequest.Use.SAMPLE_X ? 0 : 1)}
        : chosen.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Puts the value of a folder into a cell. */
  public void readKey(int column, Cell cell) {
    String value = keys.get(column - heading.width()).getValue();
    if (value.equals(FolderNames.NULL)) {
      throw new BadValueException(
          "column "
              + BadValueException.quote(name(column))
              + " is null in the name of the folder; fill in the value, or remove the rows");
    }
    cell.set(value);
    cell.quoted = true;
  }
}
