package io.polyeval.cli.command;

import io.polyeval.cli.option.CommandInputs;
import io.polyeval.cli.option.SquareMatrixOption;
import io.polyeval.input.fault.InputException;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.OutputFormat;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.spectral.EigenTables;
import io.polyeval.spark.spectral.SpectralJob;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code eigen}. */
@Command(
    name = "eigen",
    description = {
      "Find the eigenvalues of a matrix, exactly or modulo a prime.",
      "A line has an irreducible factor f of the characteristic polynomial, its multiplicity, and"
          + " the sizes of the Jordan blocks of each root t."
    },
    footer = {
      "",
      "Example: the exact eigenvectors of a matrix of integers:",
      "  submit.sh eigen --matrix examples/matrix.txt --eigenvectors"
    })
public final class EigenCommand extends JobCommand {
  /** The formats that hold a polynomial beside other columns. */
  private static final Set<OutputFormat> FORMATS =
      Set.of(OutputFormat.TEXT, OutputFormat.CSV, OutputFormat.PARQUET);

  @Mixin private final SquareMatrixOption matrix = new SquareMatrixOption();

  @Option(
      names = "--eigenvectors",
      description = "Print a basis of each eigenspace instead: f, then n polynomials in t.")
  private boolean eigenvectors;

  @Option(names = "--normalize", description = "Bring each basis into reduced row echelon form.")
  private boolean normalize;

  @Option(
      names = "--projectors",
      description = "Print the projector on the kernel of each f(A)^n instead: f, then a row.")
  private boolean projectors;

  @Override
  void validateOwn() {
    ring.refuseExtension("eigen");
    ring.refuseFloat("eigen");
    if (eigenvectors && projectors) {
      throw new InputException("give --eigenvectors or --projectors, not both");
    }
    if (normalize && !eigenvectors) {
      throw new InputException("--normalize needs --eigenvectors");
    }
    if (!FORMATS.contains(output.format)) {
      throw new InputException(
          "--format "
              + output.format
              + " cannot hold the lines of eigen: use text, csv or parquet");
    }
  }

  @Override
  PlannedJob plan(JobSession session, CommandInputs inputs) {
    return SpectralJob.eigen(session, matrix.overField("eigen", inputs), this::table);
  }

  private JobResult table(EigenTables tables) {
    if (projectors) {
      return tables.projectors();
    }
    return eigenvectors ? tables.eigenvectors(normalize) : tables.eigenvalues();
  }
}
