package io.polyeval.cli.option;

import io.polyeval.input.AskedColumns;
import io.polyeval.input.Input;
import io.polyeval.input.Table;
import io.polyeval.input.columns.TableSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how tables are read. */
public final class TableOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command = CommandSpec.create();

  @Option(
      names = "--column",
      paramLabel = "NAME",
      split = ",",
      description =
          "The columns to read from a table that has several, in this order: names in any letter"
              + " case, or numbers from 1. Samples take two: X,Y.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--header",
      description = "Take the first row of the table for a header, even if it looks like numbers.")
  private boolean header;

  public Table open(String path, Configuration conf) {
    return Table.open(path, new TableSettings(columns, header, false), conf, this::note);
  }

  /** Beside another table, --header is not meant for coefficients: they would lose their first. */
  TableSettings forCoefficients() {
    boolean shared = Stream.of("--points", "--matrix").anyMatch(this::isGiven);
    return new TableSettings(columns, header && !shared, shared);
  }

  /** Refuses a --column that none of a job's inputs has. */
  public void requireColumns(List<? extends Input> inputs) {
    boolean areLists = Stream.of("--matrix", "--samples").noneMatch(this::isGiven);
    AskedColumns.require(columns, inputs, isGiven("--ext"), areLists, this::note);
  }

  boolean isGiven(String option) {
    return command.commandLine().getParseResult().hasMatchedOption(option);
  }

  void note(String text) {
    command.commandLine().getErr().println("note: " + text);
    command.commandLine().getErr().flush();
  }
}
