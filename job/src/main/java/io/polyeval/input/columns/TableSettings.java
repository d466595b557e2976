package io.polyeval.input.columns;

import io.polyeval.input.numbers.BinaryType;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about tables.
 *
 * @param columns names in any letter case, or numbers from 1
 * @param header whether the first row is a header even if it looks like numbers
 * @param shared whether the options are first of all meant for another table of the job, so that a
 *     number counts only where this one needs a choice
 * @param raw the numbers of files named *.bin, if these are not text
 * @param rowLength the elements in a row of such a file, or 0 if the job must know
 */
public record TableSettings(
    List<String> columns, boolean header, boolean shared, @Nullable BinaryType raw, int rowLength)
    implements Serializable {
  /** No options. */
  public static final TableSettings DEFAULT = new TableSettings(List.of(), false, false);

  /** Copies the list. */
  public TableSettings {
    columns = List.copyOf(columns);
  }

  /** Takes the settings of text and Parquet alone. */
  public TableSettings(List<String> columns, boolean header, boolean shared) {
    this(columns, header, shared, null, 0);
  }

  public TableSettings withColumns(List<String> chosen) {
    return new TableSettings(chosen, header, shared, raw, rowLength);
  }

  public TableSettings withRowLength(int length) {
    return new TableSettings(columns, header, shared, raw, length);
  }
}
