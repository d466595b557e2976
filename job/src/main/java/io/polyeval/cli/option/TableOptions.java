package io.polyeval.cli.option;

import io.polyeval.input.columns.TableSettings;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that say how tables are read. */
public final class TableOptions {
  /** Puts these options after those of the command in the help. */
  private static final int PLACE = 900;

  @Option(
      names = "--column",
      order = PLACE + 1,
      paramLabel = "NAME",
      split = ",",
      description =
          "The columns to read from a table that has several, in this order: names in any letter"
              + " case, or numbers from 1. Samples take two: X,Y.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--header",
      order = PLACE + 2,
      description = "Take the first row of the table for a header, even if it looks like numbers.")
  private boolean header;

  TableSettings forTables() {
    return new TableSettings(columns, header, false);
  }

  /** Beside another table, --header is not meant for coefficients: they would lose their first. */
  TableSettings forCoefficients(boolean besideTable) {
    return new TableSettings(columns, header && !besideTable, besideTable);
  }
}
