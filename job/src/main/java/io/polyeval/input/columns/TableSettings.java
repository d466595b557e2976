package io.polyeval.input.columns;

import java.io.Serializable;
import java.util.List;

/**
 * What the user said about tables.
 *
 * @param columns names in any letter case, or numbers from 1
 * @param header whether the first row is a header even if it looks like numbers
 * @param shared whether the options are first of all meant for another table of the job, so that a
 *     number counts only where this one needs a choice
 */
public record TableSettings(List<String> columns, boolean header, boolean shared)
    implements Serializable {
  /** No options. */
  public static final TableSettings DEFAULT = new TableSettings(List.of(), false, false);

  /** Copies the list. */
  public TableSettings {
    columns = List.copyOf(columns);
  }
}
