package io.polyeval.cli.command;

import io.polyeval.cli.option.BasisOptions;
import io.polyeval.cli.option.CommandInputs;
import io.polyeval.cli.option.InputPath;
import io.polyeval.cli.option.PointOptions;
import io.polyeval.cli.option.PolynomialOptions;
import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.fault.InputException;
import io.polyeval.multipoint.Algorithm;
import io.polyeval.spark.eval.EvalJob;
import io.polyeval.spark.eval.route.ChebyshevEvalJob;
import io.polyeval.spark.rows.HeldPoints;
import io.polyeval.spark.rows.RowsJob;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code eval}. */
@Command(name = "eval", description = "Evaluate polynomials at many points.")
public final class EvalCommand extends JobCommand {
  /** The transforms of a larger block would not fit an array. */
  private static final int MAX_BLOCK_BITS = 26;

  @Mixin private final PolynomialOptions polynomials = new PolynomialOptions();

  @Option(
      names = "--rows",
      paramLabel = "PATH",
      description =
          "A table with the coefficients of a polynomial in each row. Prints a line for each row,"
              + " with its value at every point.")
  private InputPath.@Nullable OfRows rows;

  @Mixin private final PointOptions points = new PointOptions();
  @Mixin private final BasisOptions basis = new BasisOptions();

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "auto (the default), scr, transposed, montgomery, moenck or horner.")
  private Algorithm algorithm = Algorithm.AUTO;

  @Option(
      names = "--block-size",
      paramLabel = "2^k",
      description = "The points under one tree. By default the fastest that fits in memory.")
  private @Nullable String blockSize;

  @Override
  void validateOwn() {
    if (rows == null) {
      polynomials.requireCount(1, Integer.MAX_VALUE);
    } else if (polynomials.isGiven()) {
      throw new InputException("--rows gives the polynomials; drop --poly and --expr");
    } else if (algorithm != Algorithm.AUTO || blockSize != null) {
      throw new InputException("--rows chooses its own route; drop --algorithm and --block-size");
    }
    basis.validate(ring);
    basis.refuse(rows != null, "--rows");
    basis.refuse(algorithm != Algorithm.AUTO, "--algorithm");
    basis.refuse(blockSize != null, "--block-size");
    points.validate();
    blockSize();
  }

  private int blockSize() {
    if (blockSize == null) {
      return 0;
    }
    BigInteger size = ValueExpressions.integer("--block-size", blockSize);
    if (size.signum() <= 0 || size.bitCount() != 1 || size.getLowestSetBit() > MAX_BLOCK_BITS) {
      throw new InputException(
          "--block-size " + blockSize + ": give a power of two up to 2^" + MAX_BLOCK_BITS);
    }
    return size.intValueExact();
  }

  @Override
  PlannedJob plan(JobSession session, CommandInputs inputs) {
    if (rows != null) {
      if (inputs.domains().size() > 1) {
        throw new InputException("--rows takes one modulus; run eval once for each");
      }
      HeldPoints held = points.choice().held(session, inputs);
      return RowsJob.evaluate(
          session, inputs.domain(), inputs.table(rows), polynomials.descending(), held);
    }
    if (basis.isChebyshev()) {
      return ChebyshevEvalJob.plan(
          session, basis.series(inputs), points.source(inputs), output.showsPoints());
    }
    return EvalJob.plan(
        session,
        new EvalJob.Request(
            inputs.domains(),
            inputs.polynomials(),
            points.source(inputs),
            algorithm,
            blockSize(),
            output.showsPoints(),
            output.check));
  }
}
