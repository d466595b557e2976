package io.polyeval.input;

import java.io.Serializable;
import java.util.List;

/**
 * The columns that one file holds.
 *
 * @param names empty without a header
 * @param width 0 for text without rows
 * @param hasArrays whether a column may hold several numbers in a row
 */
record Heading(List<String> names, int width, boolean hasArrays) implements Serializable {
  Heading {
    names = List.copyOf(names);
  }

  static Heading nameless(int width) {
    return new Heading(List.of(), width, false);
  }

  boolean isNameless() {
    return names.isEmpty() && width > 0;
  }
}
