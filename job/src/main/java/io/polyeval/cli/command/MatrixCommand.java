package io.polyeval.cli.command;

import io.polyeval.cli.option.CommandInputs;
import io.polyeval.cli.option.InputPath;
import io.polyeval.cli.option.MatrixOptions;
import io.polyeval.cli.option.PolynomialOptions;
import io.polyeval.input.TableInput;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.formats.MatrixData;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.matrix.Strategy;
import io.polyeval.ring.Elements;
import io.polyeval.spark.matrix.MatrixJob;
import io.polyeval.spark.matrix.VectorSource;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code matrix}. */
@Command(name = "matrix", description = "Compute g(A)v for many vectors, g(A)M, or g(A).")
public final class MatrixCommand extends JobCommand {
  @Mixin private final PolynomialOptions polynomials = new PolynomialOptions();
  @Mixin private final MatrixOptions matrices = new MatrixOptions();

  @Option(names = "--times", paramLabel = "PATH", description = "A matrix M: print g(A)M.")
  private InputPath.@Nullable OfRows times;

  @Option(
      names = "--strategy",
      paramLabel = "NAME",
      description = "auto (the default), split, horner or explicit.")
  private Strategy strategy = Strategy.AUTO;

  @Option(names = "--split-degree", paramLabel = "D", description = "Cut g every D coefficients.")
  private @Nullable Long splitDegree;

  @Override
  void validateOwn() {
    ring.refuseExtension("matrix");
    polynomials.requireCount(1, 1);
    if (matrices.hasVectors() && times != null) {
      throw new InputException("give --vectors or --times, not both");
    }
    if (splitDegree != null && splitDegree < 1) {
      throw new InputException("--split-degree must be at least 1, not " + splitDegree);
    }
    if (splitDegree != null && splitDegree > 1 && strategy == Strategy.HORNER) {
      throw new InputException("--strategy horner has split degree 1: give --strategy split");
    }
  }

  @Override
  PlannedJob plan(JobSession session, CommandInputs inputs) {
    Elements g = inputs.polynomials().get(0).dense(inputs.domain());
    SquareMatrix a = matrices.matrix(inputs);
    int d = splitDegree == null ? 0 : (int) Math.min(splitDegree, Integer.MAX_VALUE);
    MatrixJob.Wishes wishes = new MatrixJob.Wishes(strategy, d, output.check);
    if (times != null) {
      return MatrixJob.times(session, a, g, readFactor(inputs.table(times), a), wishes);
    }
    Optional<VectorSource> vectors = matrices.vectors(session, inputs, a);
    // The rows of g(A) are the images of the unit vectors under g of the transpose.
    return vectors.isPresent()
        ? MatrixJob.onVectors(session, a, g, vectors.get(), wishes)
        : MatrixJob.onVectors(session, a.transposed(), g, VectorSource.units(session, a), wishes);
  }

  private static Elements readFactor(TableInput table, SquareMatrix a) {
    MatrixData factor = table.matrix(a.domain());
    if (factor.rows() != a.size() || factor.columns() == 0) {
      throw new InputException(
          table.name(),
          1,
          ("the matrix is " + factor.rows() + " by " + factor.columns() + ", but --times needs ")
              + (a.size() + " rows, as A has; for a vector to a row give --vectors"));
    }
    return factor.dense();
  }
}
