package io.polyeval.cli.command;

import io.polyeval.cli.option.BasisOptions;
import io.polyeval.cli.option.CommandInputs;
import io.polyeval.cli.option.InputPath;
import io.polyeval.cli.option.KeepOption;
import io.polyeval.cli.option.PointOptions;
import io.polyeval.cli.option.PolynomialOptions;
import io.polyeval.cli.option.VariableColumns;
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
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code eval}. */
@Command(
    name = "eval",
    description = "Evaluate polynomials at many points.",
    footer = {
      "",
      "Example: the values at 1 to 10, modulo 101:",
      "  submit.sh eval --mod 101 --expr 'x^2 + 2*x + 3' --range 1..10"
    })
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
  @Mixin private final KeepOption keep = new KeepOption();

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
    keep.validate("--points or --rows", table(), output.format);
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
    Optional<VariableColumns> several =
        rows != null || basis.isChebyshev()
            ? Optional.empty()
            : VariableColumns.of(inputs, table(), keep);
    keep.leaveOut(inputs, table(), several.map(found -> found.variables().size()).orElse(1));
    PlannedJob job;
    if (rows != null) {
      job = onRows(session, inputs, rows);
    } else if (several.isEmpty()) {
      job = inOneVariable(session, inputs);
    } else if (blockSize == null
        && (algorithm == Algorithm.AUTO || algorithm == Algorithm.HORNER)) {
      job = several.get().plan(session, inputs, keep, output.showsPoints());
    } else {
      throw new InputException(
          "several variables are evaluated by Horner's rule, without a tree: drop --algorithm and"
              + " --block-size");
    }
    return keep.carry(job, session, inputs, table(), output.format);
  }

  /** Returns the table that has a row for each line of the result, if there is one. */
  private @Nullable InputPath table() {
    return rows != null ? rows : points.choice().path();
  }

  private PlannedJob onRows(JobSession session, CommandInputs inputs, InputPath table) {
    if (inputs.domains().size() > 1) {
      throw new InputException("--rows takes one modulus; run eval once for each");
    }
    HeldPoints held = points.choice().held(session, inputs);
    return RowsJob.evaluate(
        session, inputs.domain(), inputs.table(table), polynomials.descending(), held);
  }

  private PlannedJob inOneVariable(JobSession session, CommandInputs inputs) {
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
