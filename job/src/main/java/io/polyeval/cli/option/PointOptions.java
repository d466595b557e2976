package io.polyeval.cli.option;

import io.polyeval.spark.source.PointSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a set of points. {@link PointChoice} reads them. */
public final class PointOptions {
  @Option(
      names = "--points",
      paramLabel = "PATH",
      description =
          "A file, directory or glob that lists the points, with a column for each variable.")
  private InputPath.@Nullable OfList path;

  @Option(names = "--range", paramLabel = "A..B", description = "The integers from A to B.")
  private @Nullable String range;

  @Option(
      names = "--geometric",
      paramLabel = "FIRST,RATIO,COUNT",
      description = "COUNT points: FIRST, FIRST*RATIO, FIRST*RATIO^2, ...")
  private @Nullable String geometric;

  @Option(
      names = "--roots",
      paramLabel = "N",
      description =
          "The N roots of unity 1, w, w^2, ... modulo a prime p, where N divides p-1 and"
              + " w = G^((p-1)/N). Fastest for a power of two, such as 2^20.")
  private @Nullable String roots;

  @Option(
      names = "--generator",
      paramLabel = "G",
      description = "The G of --roots. Default: the least primitive root.")
  private @Nullable String generator;

  @Option(names = "--coset", paramLabel = "S", description = "Multiply each of --roots by S.")
  private @Nullable String coset;

  @Option(names = "--bit-reversed", description = "Take --roots in bit-reversed order.")
  private boolean bitReversed;

  /** Returns what the options say. */
  public PointChoice choice() {
    return new PointChoice("--", path, range, geometric, roots, generator, coset, bitReversed);
  }

  public void validate() {
    choice().validate();
  }

  /** Returns the points of whichever option is given. */
  public PointSource source(CommandInputs inputs) {
    return choice().source(inputs);
  }
}
