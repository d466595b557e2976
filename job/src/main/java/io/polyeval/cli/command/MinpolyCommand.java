package io.polyeval.cli.command;

import io.polyeval.cli.option.CommandInputs;
import io.polyeval.cli.option.MatrixOptions;
import io.polyeval.input.fault.InputException;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.spark.matrix.MinpolyJob;
import io.polyeval.spark.matrix.VectorSource;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code minpoly}. */
@Command(
    name = "minpoly",
    description = "Find the minimal polynomial of a matrix, or that which annihilates each vector.",
    footer = {
      "",
      "Example: the minimal polynomial of a matrix of integers:",
      "  submit.sh minpoly --matrix examples/matrix.txt"
    })
public final class MinpolyCommand extends JobCommand {
  @Mixin private final MatrixOptions matrices = new MatrixOptions();

  @Option(names = "--unit-vectors", description = "Take the unit vectors.")
  private boolean unitVectors;

  @Override
  void validateOwn() {
    ring.refuseExtension("minpoly");
    ring.refuseFloat("minpoly");
    if (unitVectors && matrices.hasVectors()) {
      throw new InputException("give --vectors or --unit-vectors, not both");
    }
  }

  @Override
  PlannedJob plan(JobSession session, CommandInputs inputs) {
    SquareMatrix a = matrices.overField("minpoly", inputs);
    Optional<VectorSource> vectors =
        unitVectors
            ? Optional.of(VectorSource.units(session, a))
            : matrices.vectors(session, inputs, a);
    return vectors.isPresent()
        ? MinpolyJob.ofVectors(session, a, vectors.get())
        : MinpolyJob.ofMatrix(session, a);
  }
}
