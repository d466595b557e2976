package io.polyeval.input.columns;

import java.io.Serializable;
import java.util.List;

/**
 * The columns that one file holds.
 *
 * @param names empty without a header
 * @param width 0 for text without rows
 * @param hasArrays whether a column may hold several numbers in a row
 */
public record ColumnHeading(List<String> names, int width, boolean hasArrays)
    implements Serializable {
  public ColumnHeading {
    names = List.copyOf(names);
  }

  public static ColumnHeading nameless(int width) {
    return new ColumnHeading(List.of(), width, false);
  }

  public boolean isNameless() {
    return names.isEmpty() && width > 0;
  }
}
