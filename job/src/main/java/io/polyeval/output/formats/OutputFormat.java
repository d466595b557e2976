package io.polyeval.output.formats;

import java.util.Locale;

/** The values of {@code --format}. */
public enum OutputFormat {
  TEXT("txt"),
  CSV("csv"),
  PARQUET("parquet"),
  COEFFS("txt"),
  MTX("mtx");

  private final String extension;

  OutputFormat(String extension) {
    this.extension = extension;
  }

  public String extension() {
    return extension;
  }

  /** Tells whether a row shows its position, so that the rows before it must be counted. */
  boolean isIndexed() {
    return this == CSV || this == PARQUET || this == MTX;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
