package io.polyeval.cli.option;

import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.numbers.ReducedIntegers;
import io.polyeval.ring.Domain;
import io.polyeval.spark.source.PointSource;
import java.math.BigInteger;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give the points of {@code eval}. */
public final class PointOptions {
  private static final BigInteger MAX_COUNT = BigInteger.ONE.shiftLeft(62);

  /** Commas outside brackets, since {@code Mod(3, 7)} has one of its own. */
  private static final String SEPARATOR = ",(?![^()]*\\))";

  @Option(
      names = "--points",
      paramLabel = "PATH",
      description = "A file, directory or glob that lists the points.")
  private InputPath.@Nullable OfList path;

  @Option(names = "--range", paramLabel = "A..B", description = "The integers from A to B.")
  private @Nullable String range;

  @Option(
      names = "--geometric",
      paramLabel = "FIRST,RATIO,COUNT",
      description = "COUNT points: FIRST, FIRST*RATIO, FIRST*RATIO^2, ...")
  private @Nullable String geometric;

  public void validate() {
    if (Stream.of(path, range, geometric).filter(Objects::nonNull).count() != 1) {
      throw new InputException("give exactly one of --points, --range and --geometric");
    }
    if (range != null) {
      range(range);
    } else if (geometric != null) {
      geometricCount(geometricParts(geometric));
    }
  }

  /** Returns the points of whichever option is given. */
  public PointSource source(CommandInputs inputs) {
    if (path != null) {
      return PointSource.listed(inputs.table(path));
    }
    Domain main = inputs.domains().get(0);
    if (range != null) {
      for (String end : range.split("\\.\\.", -1)) {
        ReducedIntegers.warn(ValueExpressions.integer("--range", end), main);
      }
      return range(range);
    }
    String[] parts = geometricParts(Objects.requireNonNull(geometric));
    return PointSource.geometric(
        domain -> ValueExpressions.number("--geometric", parts[0], domain),
        domain -> ValueExpressions.number("--geometric", parts[1], domain),
        geometricCount(parts),
        main);
  }

  private static PointSource range(String text) {
    String[] ends = text.split("\\.\\.", -1);
    if (ends.length != 2 || ends[0].isBlank() || ends[1].isBlank() || ends[1].startsWith(".")) {
      throw new InputException(
          "--range " + text + ": give the first and last integer, as in 1..10");
    }
    BigInteger first = ValueExpressions.integer("--range", ends[0]);
    BigInteger last = ValueExpressions.integer("--range", ends[1]);
    BigInteger count = last.subtract(first).add(BigInteger.ONE);
    if (count.signum() <= 0) {
      throw new InputException("--range " + text + ": the end lies before the start; swap them");
    }
    return PointSource.range(first, limited("--range", count));
  }

  private static String[] geometricParts(String text) {
    String[] parts = text.split(SEPARATOR, -1);
    if (parts.length != 3) {
      throw new InputException("--geometric " + text + ": give FIRST,RATIO,COUNT, as in 1,3,16");
    }
    return parts;
  }

  private static long geometricCount(String[] parts) {
    BigInteger count = ValueExpressions.integer("--geometric", parts[2]);
    if (count.signum() < 0) {
      throw new InputException("--geometric: COUNT is " + count + ", but must not be negative");
    }
    return limited("--geometric", count);
  }

  private static long limited(String option, BigInteger count) {
    if (count.compareTo(MAX_COUNT) > 0) {
      throw new InputException(option + ": more points than the limit of 2^62");
    }
    return count.longValueExact();
  }
}
