package io.polyeval.cli.command;

import io.polyeval.cli.option.CommandInputs;
import io.polyeval.cli.option.InputPath;
import io.polyeval.cli.option.PointOptions;
import io.polyeval.input.SampleTable;
import io.polyeval.input.fault.InputException;
import io.polyeval.ring.Domain;
import io.polyeval.spark.algebra.InterpolateJob;
import io.polyeval.spark.rows.HeldPoints;
import io.polyeval.spark.rows.RowsJob;
import io.polyeval.spark.rows.ValuesJob;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code interpolate}. */
@Command(
    name = "interpolate",
    description = "Find the polynomial of least degree through samples, or through each row.",
    footer = {
      "",
      "Example: the coefficients of each row of values at the 8 roots of unity modulo 17:",
      "  submit.sh interpolate --mod 17 --rows values.txt --roots 8"
    })
public final class InterpolateCommand extends JobCommand {
  @Option(
      names = "--samples",
      paramLabel = "PATH",
      description = "A table with the columns x and y.")
  private InputPath.@Nullable OfRows samples;

  @Option(
      names = "--values",
      paramLabel = "PATH",
      description = "A list with a value for each of the points that another option gives.")
  private InputPath.@Nullable OfList values;

  @Option(
      names = "--rows",
      paramLabel = "PATH",
      description = "A table with such a list in each row. Prints each row's coefficients.")
  private InputPath.@Nullable OfRows rows;

  @Mixin private final PointOptions points = new PointOptions();

  @Override
  void validateOwn() {
    ring.refuseFloat("interpolate");
    if (Stream.of(samples, values, rows).filter(Objects::nonNull).count() != 1) {
      throw new InputException("give exactly one of --samples, --values and --rows");
    }
    if (samples == null) {
      points.validate();
    } else if (points.choice().isGiven()) {
      throw new InputException(
          "--samples has its own points; for another set of points give --values or --rows");
    }
  }

  @Override
  PlannedJob plan(JobSession session, CommandInputs inputs) {
    Domain domain = inputs.domain();
    if (samples != null) {
      return InterpolateJob.plan(
          session, new SampleTable(inputs.table(samples), domain), output.format);
    }
    Optional<PlannedJob> spread =
        Optional.ofNullable(values)
            .flatMap(
                list ->
                    points.choice().withLongList(session, inputs, list).interpolate(output.format));
    if (spread.isPresent()) {
      return spread.get();
    }
    HeldPoints held = points.choice().held(session, inputs);
    return rows != null
        ? RowsJob.interpolate(session, domain, inputs.table(rows), held)
        : new ValuesJob(session, domain, inputs.table(Objects.requireNonNull(values)), held)
            .interpolate();
  }
}
