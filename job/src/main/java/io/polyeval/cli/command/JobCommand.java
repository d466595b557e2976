package io.polyeval.cli.command;

import io.polyeval.cli.option.OutputOptions;
import io.polyeval.cli.run.CommandRun;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import java.io.IOException;
import picocli.CommandLine.Mixin;

/** A command. It reads and plans; {@link CommandRun} does all that the output options ask. */
public abstract class JobCommand {
  @Mixin public final OutputOptions output = new OutputOptions();

  /** Refuses options that cannot go together, without reading a file or touching Spark. */
  public void validate() {}

  /** Reads what the plan depends on, and refuses what cannot be done. */
  public abstract PlannedJob plan(JobSession session) throws IOException;
}
