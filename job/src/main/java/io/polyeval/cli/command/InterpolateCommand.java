package io.polyeval.cli.command;

import io.polyeval.cli.option.CommandInputs;
import io.polyeval.cli.option.InputPath;
import io.polyeval.ring.Domain;
import io.polyeval.spark.algebra.InterpolateJob;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code interpolate}. */
@Command(name = "interpolate", description = "Find the polynomial of least degree through samples.")
public final class InterpolateCommand extends JobCommand {
  @Option(
      names = "--samples",
      required = true,
      paramLabel = "PATH",
      description = "A table with the columns x and y.")
  private InputPath.OfRows samples = new InputPath.OfRows("");

  @Override
  void validateOwn() {
    ring.refuseFloat("interpolate");
  }

  @Override
  PlannedJob plan(JobSession session, CommandInputs inputs) {
    Domain domain = inputs.domain();
    return InterpolateJob.plan(session, domain, inputs.table(samples).samples(domain));
  }
}
