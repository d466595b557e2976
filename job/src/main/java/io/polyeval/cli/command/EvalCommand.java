package io.polyeval.cli.command;

import io.polyeval.cli.option.PointOptions;
import io.polyeval.cli.option.PolynomialOptions;
import io.polyeval.cli.option.RingOptions;
import io.polyeval.cli.option.TableOptions;
import io.polyeval.input.Input;
import io.polyeval.input.PolynomialInput;
import io.polyeval.input.Table;
import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.fault.InputException;
import io.polyeval.multipoint.Algorithm;
import io.polyeval.output.formats.Format;
import io.polyeval.ring.Domain;
import io.polyeval.spark.eval.EvalJob;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.source.PointSource;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
  @Mixin private final PointOptions points = new PointOptions();
  @Mixin private final RingOptions ring = new RingOptions();
  @Mixin private final TableOptions tables = new TableOptions();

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
  public void validate() {
    polynomials.requireCount(1, Integer.MAX_VALUE);
    points.validate();
    ring.validate();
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
  public PlannedJob plan(JobSession session) {
    List<PolynomialInput> given = polynomials.open(tables, session.hadoop());
    Optional<Table> listed =
        Optional.ofNullable(points.path).map(path -> tables.open(path, session.hadoop()));
    List<Input> inputs = new ArrayList<>(given);
    listed.ifPresent(inputs::add);
    tables.requireColumns(inputs);
    List<Domain> domains = ring.domains(inputs);
    PointSource where =
        listed.map(PointSource::listed).orElseGet(() -> points.progression(domains.get(0)));
    boolean showsPoints = output.format == Format.CSV || output.format == Format.PARQUET;
    return EvalJob.plan(
        session,
        new EvalJob.Request(
            domains, given, where, algorithm, blockSize(), showsPoints, output.check));
  }
}
