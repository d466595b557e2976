package io.polyeval.cli.option;

import io.polyeval.input.fault.InputException;
import io.polyeval.output.commit.IfExists;
import io.polyeval.output.formats.OutputFormat;
import io.polyeval.ring.plain.CheckMode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that all commands share. */
public final class OutputOptions {
  /** Puts these options last in the help. */
  private static final int LAST = 1000;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      order = LAST,
      description = "Write part files to this Hadoop path instead of standard output.")
  public @Nullable String directory;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = LAST + 1,
      description = "text (the default), csv, parquet, coeffs, mtx, npy or raw.")
  public OutputFormat format = OutputFormat.TEXT;

  @Option(
      names = "--if-exists",
      paramLabel = "ACTION",
      order = LAST + 2,
      description = "When DIR exists: error (the default), skip the same finished run, or replace.")
  public IfExists ifExists = IfExists.ERROR;

  @Option(names = "--explain", order = LAST + 3, description = "Print the plan; compute nothing.")
  public boolean explain;

  @Option(
      names = "--check",
      paramLabel = "all|sample",
      order = LAST + 4,
      description = "Check every number of the result (the default), or a few of each block.")
  public CheckMode check = CheckMode.ALL;

  /** Tells whether the format has the points beside their values. */
  public boolean showsPoints() {
    return format == OutputFormat.CSV || format == OutputFormat.PARQUET;
  }

  public void validate() {
    if (directory == null && format == OutputFormat.PARQUET) {
      throw new InputException("--format parquet is not text: give --output DIR");
    }
    if (directory == null && ifExists != IfExists.ERROR) {
      throw new InputException("--if-exists " + ifExists + " needs --output DIR");
    }
  }
}
