package io.polyeval.cli.command;

import io.polyeval.cli.option.CommandInputs;
import io.polyeval.cli.option.InputPath;
import io.polyeval.cli.option.PointChoice;
import io.polyeval.cli.option.PointOptions;
import io.polyeval.cli.option.TargetOptions;
import io.polyeval.input.fault.InputException;
import io.polyeval.multipoint.Algorithm;
import io.polyeval.ring.Domain;
import io.polyeval.spark.eval.EvalJob;
import io.polyeval.spark.rows.HeldPoints;
import io.polyeval.spark.rows.RowsJob;
import io.polyeval.spark.rows.ValuesJob;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.source.PointSource;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code extend}. */
@Command(
    name = "extend",
    description = "From the values of polynomials on one set of points, find those on another.",
    footer = {
      "",
      "Example: recover a secret from each row of three shares, dealt at 1, 2 and 3:",
      "  submit.sh extend --mod 2^61-1 --rows shares.txt --range 1..3 --to-range 0..0"
    })
public final class ExtendCommand extends JobCommand {
  @Option(
      names = "--values",
      paramLabel = "PATH",
      description = "A list with a value for each point. Prints a line for each new point.")
  private InputPath.@Nullable OfList values;

  @Option(
      names = "--rows",
      paramLabel = "PATH",
      description = "A table with such a list in each row. Prints a line for each row.")
  private InputPath.@Nullable OfRows rows;

  @Mixin private final PointOptions points = new PointOptions();
  @Mixin private final TargetOptions targets = new TargetOptions();

  @Override
  void validateOwn() {
    ring.refuseFloat("extend");
    if ((values == null) == (rows == null)) {
      throw new InputException("give exactly one of --values and --rows");
    }
    targets.beside(points.choice()).validate();
    targets.choice(points.choice()).validate();
  }

  @Override
  PlannedJob plan(JobSession session, CommandInputs inputs) {
    Domain domain = inputs.domain();
    PointChoice given = targets.beside(points.choice());
    PointChoice to = targets.choice(points.choice());
    Optional<PlannedJob> spread =
        Optional.ofNullable(values)
            .flatMap(
                list ->
                    given
                        .withLongList(session, inputs, list)
                        .extend(to.source(inputs), output.showsPoints()));
    if (spread.isPresent()) {
      return spread.get();
    }
    HeldPoints from = given.held(session, inputs);
    if (rows != null) {
      return RowsJob.extend(session, domain, inputs.table(rows), from, to.held(session, inputs));
    }
    PointSource source = to.source(inputs);
    return new ValuesJob(session, domain, inputs.table(Objects.requireNonNull(values)), from)
        .extend(
            g ->
                EvalJob.plan(
                    session,
                    new EvalJob.Request(
                        List.of(domain),
                        List.of(g),
                        source,
                        Algorithm.AUTO,
                        0,
                        output.showsPoints(),
                        output.check)));
  }
}
