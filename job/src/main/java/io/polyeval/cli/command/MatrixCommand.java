package io.polyeval.cli.command;

import io.polyeval.cli.option.BasisOptions;
import io.polyeval.cli.option.CommandInputs;
import io.polyeval.cli.option.InputPath;
import io.polyeval.cli.option.KeepOption;
import io.polyeval.cli.option.MatrixOptions;
import io.polyeval.cli.option.PolynomialOptions;
import io.polyeval.input.PolynomialInput;
import io.polyeval.input.TableInput;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.input.formats.MatrixData;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.matrix.Strategy;
import io.polyeval.poly.ChebyshevSeries;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.Elements;
import io.polyeval.spark.matrix.ChebyshevMatrixJob;
import io.polyeval.spark.matrix.MatrixJob;
import io.polyeval.spark.matrix.PowersJob;
import io.polyeval.spark.matrix.VectorSource;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code matrix}. */
@Command(
    name = "matrix",
    description = "Compute g(A)v for many vectors, g(A)M, or g(A).",
    footer = {
      "",
      "Example: a power of A modulo a prime:",
      "  submit.sh matrix --mod 998244353 --matrix a.txt --expr 'x^(10^18)'"
    })
public final class MatrixCommand extends JobCommand {
  @Mixin private final PolynomialOptions polynomials = new PolynomialOptions();
  @Mixin private final MatrixOptions matrices = new MatrixOptions();
  @Mixin private final BasisOptions basis = new BasisOptions();
  @Mixin private final KeepOption keep = new KeepOption();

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
    polynomials.requireCount(1, basis.isChebyshev() ? Integer.MAX_VALUE : 1);
    basis.validate(ring);
    basis.refuse(strategy != Strategy.AUTO, "--strategy");
    basis.refuse(splitDegree != null, "--split-degree");
    keep.validate("--vectors", matrices.vectorsPath(), output.format);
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
    return keep.carry(
        images(session, inputs), session, inputs, matrices.vectorsPath(), output.format);
  }

  private PlannedJob images(JobSession session, CommandInputs inputs) {
    if (basis.isChebyshev()) {
      List<ChebyshevSeries> series = basis.series(inputs);
      Operands given = operands(session, inputs);
      ChebyshevMatrixJob job = new ChebyshevMatrixJob(session, given.matrix, series);
      return given.factor.map(job::times).orElseGet(() -> job.onVectors(given.vectors));
    }
    PolynomialInput input = inputs.polynomials().get(0);
    // A strategy or split degree applies to g itself, as long as that can be written out.
    boolean forced = strategy != Strategy.AUTO || splitDegree != null;
    Optional<FewTerms> few =
        input
            .fewTerms(inputs.domain())
            .filter(terms -> !forced || terms.degree().doubleValue() > InputLimits.MAX_DEGREE);
    if (few.isEmpty()) {
      Elements g = input.dense(inputs.domain());
      Operands given = operands(session, inputs);
      return plan(session, given, given.matrix, g);
    }
    Operands given = operands(session, inputs);
    return PowersJob.plan(
        session,
        given.matrix,
        few.get(),
        given.count(),
        reduced -> plan(session, given, reduced.matrix(), reduced.polynomial()));
  }

  private PlannedJob plan(JobSession session, Operands given, SquareMatrix a, Elements g) {
    int d = splitDegree == null ? 0 : (int) Math.min(splitDegree, Integer.MAX_VALUE);
    MatrixJob.Wishes wishes = new MatrixJob.Wishes(strategy, d, output.check);
    return given.factor.isPresent()
        ? MatrixJob.times(session, a, g, given.factor.get(), wishes)
        : MatrixJob.onVectors(session, a, g, given.vectors, wishes);
  }

  /**
   * A matrix, and what g of it is applied to: the factor M if there is one, or else the vectors.
   */
  private record Operands(SquareMatrix matrix, Optional<Elements> factor, VectorSource vectors) {
    long count() {
      return factor.isPresent() ? factor.get().size() / matrix.size() : vectors.count();
    }
  }

  private Operands operands(JobSession session, CommandInputs inputs) {
    SquareMatrix a = matrices.matrix(inputs);
    Optional<Elements> factor =
        Optional.ofNullable(times).map(path -> readFactor(inputs.table(path), a));
    keep.leaveOut(inputs, matrices.vectorsPath(), a.size());
    Optional<VectorSource> vectors = matrices.vectors(session, inputs, a);
    // The rows of g(A) are the images of the unit vectors under g of the transpose.
    return new Operands(
        factor.isPresent() || vectors.isPresent() ? a : a.transposed(),
        factor,
        vectors.orElseGet(() -> VectorSource.units(session, a)));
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
