package io.polyeval.input.columns;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a job wants of a table.
 *
 * @param width the numbers in a row: 1 for a list, or {@link #ANY_WIDTH}
 * @param extension whether cells are expressions in t
 * @param first the file whose columns every other file must match, once it is known
 */
public record TableRequest(
    Use use, int width, boolean extension, TableSettings settings, @Nullable FirstFile first)
    implements Serializable {
  /** The first row decides. */
  public static final int ANY_WIDTH = -1;

  public TableRequest(Use use, int width, boolean extension, TableSettings settings) {
    this(use, width, extension, settings, null);
  }

  public TableRequest withWidth(int numbers) {
    return new TableRequest(use, numbers, extension, settings, first);
  }

  public TableRequest matching(@Nullable FirstFile file) {
    return new TableRequest(use, width, extension, settings, file);
  }

  /** The role of the table. */
  public enum Use {
    LIST,
    /** A list that may also be in FLINT's form. */
    COEFFICIENTS,
    VECTORS,
    MATRIX,
    SAMPLE_X,
    SAMPLE_Y;

    public boolean isList() {
      return this == LIST || this == COEFFICIENTS;
    }

    public boolean isSample() {
      return this == SAMPLE_X || this == SAMPLE_Y;
    }
  }
}
