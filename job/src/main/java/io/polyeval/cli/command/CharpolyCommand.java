package io.polyeval.cli.command;

import io.polyeval.cli.option.CommandInputs;
import io.polyeval.cli.option.SquareMatrixOption;
import io.polyeval.input.fault.InputException;
import io.polyeval.output.formats.OutputFormat;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.spectral.SpectralJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The command {@code charpoly}. */
@Command(
    name = "charpoly",
    description = "Find det(xI - A), exactly or modulo a prime.",
    footer = {
      "",
      "Example: det(xI - A) for a matrix of integers:",
      "  submit.sh charpoly --matrix examples/matrix.txt"
    })
public final class CharpolyCommand extends JobCommand {
  @Mixin private final SquareMatrixOption matrix = new SquareMatrixOption();

  @Override
  void validateOwn() {
    ring.refuseExtension("charpoly");
    ring.refuseFloat("charpoly");
    if (output.format == OutputFormat.MTX) {
      throw new InputException("--format mtx needs a result that is a matrix: use --format text");
    }
  }

  @Override
  PlannedJob plan(JobSession session, CommandInputs inputs) {
    return SpectralJob.characteristicPolynomial(session, matrix.overField("charpoly", inputs));
  }
}
