package io.polyeval.bench;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints the rows of a table, alike in every locale. */
public final class Tsv {
  private Tsv() {}

  /** Prints the cells with tabs between them, and doubles to four digits. */
  public static void row(Object... cells) {
    System.out.println(
        Stream.of(cells)
            .map(
                cell ->
                    cell instanceof Double real
                        ? String.format(Locale.ROOT, "%.4g", real)
                        : cell.toString())
            .collect(Collectors.joining("\t")));
  }
}
