package io.polyeval.cli.command;

import io.polyeval.cli.option.RingOptions;
import io.polyeval.cli.option.TableOptions;
import io.polyeval.input.Table;
import io.polyeval.ring.Domain;
import io.polyeval.spark.algebra.InterpolateJob;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code interpolate}. */
@Command(name = "interpolate", description = "Find the polynomial of least degree through samples.")
public final class InterpolateCommand extends JobCommand {
  @Option(
      names = "--samples",
      required = true,
      paramLabel = "PATH",
      description = "A table with the columns x and y.")
  private String samples = "";

  @Mixin private final RingOptions ring = new RingOptions();
  @Mixin private final TableOptions tables = new TableOptions();

  @Override
  public void validate() {
    ring.validate();
    ring.refuseFloat("interpolate");
  }

  @Override
  public PlannedJob plan(JobSession session) {
    Table table = tables.open(samples, session.hadoop());
    tables.requireColumns(List.of(table));
    Domain domain = ring.domain(List.of(table));
    return InterpolateJob.plan(session, domain, table.samples(domain));
  }
}
