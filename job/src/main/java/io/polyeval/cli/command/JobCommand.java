package io.polyeval.cli.command;

import io.polyeval.cli.option.CommandInputs;
import io.polyeval.cli.option.OutputOptions;
import io.polyeval.cli.option.RingOptions;
import io.polyeval.cli.option.TableOptions;
import io.polyeval.input.numbers.BinaryType;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParseResult;

/**
 * A command, with the options that all have. Each takes five steps: it <em>reads</em> its {@link
 * CommandInputs}, and <em>plans</em> a {@link PlannedJob}, which <em>computes</em> and
 * <em>checks</em> a result, which the run <em>writes</em>. Only the plan differs between commands.
 */
public abstract class JobCommand {
  @Mixin final RingOptions ring = new RingOptions();
  @Mixin private final TableOptions tables = new TableOptions();
  @Mixin final OutputOptions output = new OutputOptions();

  /** Returns the command that a command line names. */
  public static JobCommand of(ParseResult root) {
    return (JobCommand) root.subcommand().commandSpec().userObject();
  }

  /** Returns the options of the last step. */
  public final OutputOptions output() {
    return output;
  }

  /** Returns the numbers of {@code --format raw}. */
  public final Optional<BinaryType> raw() {
    return tables.raw();
  }

  /** Refuses options that cannot go together, without reading a file or touching Spark. */
  public final void validate() {
    output.validate();
    tables.validate(output.format);
    validateOwn();
    ring.validate();
  }

  /** Reads what the plan depends on, and plans. */
  public final PlannedJob readAndPlan(ParseResult root, JobSession session) {
    PlannedJob job =
        plan(
            session,
            new CommandInputs(root.subcommand().commandSpec(), ring, tables, session.hadoop()));
    return ring.field().map(field -> job.with("field", field.description())).orElse(job);
  }

  /** Refuses what is wrong with the command's own options. */
  abstract void validateOwn();

  /** Refuses what cannot be done, and computes nothing. */
  abstract PlannedJob plan(JobSession session, CommandInputs inputs);
}
