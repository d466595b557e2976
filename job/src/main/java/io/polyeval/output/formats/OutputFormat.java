package io.polyeval.output.formats;

import java.util.List;
import java.util.Locale;

/** The values of {@code --format}. */
public enum OutputFormat {
  TEXT("txt"),
  CSV("csv"),
  PARQUET("parquet"),
  COEFFS("txt"),
  MTX("mtx"),
  NPY("npy"),
  RAW("bin");

  private final String extension;

  OutputFormat(String extension) {
    this.extension = extension;
  }

  public String extension() {
    return extension;
  }

  /** Tells the binary formats that hold nothing but numbers of one width. */
  public boolean isArray() {
    return this == NPY || this == RAW;
  }

  /** Tells whether a row shows its position or a header their number, so that they are counted. */
  boolean isIndexed() {
    return this == CSV || this == PARQUET || this == MTX || this == NPY;
  }

  /** Tells whether the result must be one polynomial, which is written as its coefficients. */
  boolean listsCoefficients(List<ResultColumn> columns) {
    return this == COEFFS
        || (isArray() && columns.stream().anyMatch(c -> c.kind() == ResultColumn.Kind.POLYNOMIAL));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
