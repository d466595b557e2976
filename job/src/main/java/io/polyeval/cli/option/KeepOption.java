package io.polyeval.cli.option;

import io.polyeval.input.HeaderNames;
import io.polyeval.input.fault.InputException;
import io.polyeval.output.formats.OutputFormat;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.table.KeptTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --keep}, which carries columns of the input to the output. */
public final class KeepOption {
  /** Beside --column in the help. */
  private static final int PLACE = 900;

  @Option(
      names = "--keep",
      order = PLACE,
      paramLabel = "NAME",
      split = ",",
      description =
          "Columns of a CSV or Parquet table of points or vectors that pass to the output"
              + " unchanged, such as an id.")
  private List<String> names = new ArrayList<>();

  /**
   * Refuses what is wrong whatever the input.
   *
   * @param table the value of the option that names the table, if that is given
   */
  public void validate(String option, @Nullable InputPath table, OutputFormat format) {
    if (names.isEmpty()) {
      return;
    }
    if (table == null) {
      throw new InputException("--keep takes its columns from " + option + "; give that too");
    }
    if (!List.of(OutputFormat.TEXT, OutputFormat.CSV, OutputFormat.PARQUET).contains(format)) {
      throw new InputException(
          "--format " + format + " has no place for --keep: use text, csv or parquet");
    }
  }

  /** Tells whether a column of this name, in any letter case, is kept. */
  public boolean has(String name) {
    return names.stream().map(String::strip).anyMatch(name::equalsIgnoreCase);
  }

  /**
   * Takes the kept columns out of those that are read as numbers, unless an option has chosen these
   * or the table has no more than the {@code width} that a row needs.
   */
  public void leaveOut(CommandInputs inputs, @Nullable InputPath table, int width) {
    if (names.isEmpty() || table == null) {
      return;
    }
    Optional<HeaderNames> header = inputs.header(table);
    List<String> kept = spelled(header);
    if (header.isPresent() && inputs.chosenIn(table).isEmpty()) {
      List<String> all = header.get().unasked();
      List<String> others = all.stream().filter(name -> !kept.contains(name)).toList();
      if ((all.size() > width || header.get().hasArrays())
          && !others.isEmpty()
          && others.size() < all.size()) {
        inputs.choose(table, others);
      }
    }
  }

  /** Returns the job, which has a line for each row of the table, with the kept cells in each. */
  public PlannedJob carry(
      PlannedJob job,
      JobSession session,
      CommandInputs inputs,
      @Nullable InputPath table,
      OutputFormat format) {
    if (names.isEmpty() || table == null) {
      return job;
    }
    List<String> kept = spelled(inputs.header(table));
    KeptTable columns =
        new KeptTable(session, inputs.table(table), inputs.domains().get(0), kept, format);
    return job.with("kept columns", String.join(", ", kept)).then(columns::beside);
  }

  private List<String> spelled(Optional<HeaderNames> header) {
    return names.stream().map(name -> spelling(header, name)).distinct().toList();
  }

  private static String spelling(Optional<HeaderNames> header, String name) {
    return header
        .map(
            table ->
                table
                    .find(name)
                    .orElseThrow(
                        () -> table.refusal("--keep needs a column named \"" + name + "\"")))
        .orElse(name.strip());
  }
}
