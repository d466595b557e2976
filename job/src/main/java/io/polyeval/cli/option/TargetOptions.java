package io.polyeval.cli.option;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give the second set of points of {@code extend}. */
public final class TargetOptions {
  @Option(
      names = "--to-points",
      paramLabel = "PATH",
      description = "The new points, listed as for --points.")
  private InputPath.@Nullable OfList path;

  @Option(names = "--to-range", paramLabel = "A..B", description = "The new points, as --range.")
  private @Nullable String range;

  @Option(
      names = "--to-geometric",
      paramLabel = "FIRST,RATIO,COUNT",
      description = "The new points, as --geometric.")
  private @Nullable String geometric;

  @Option(names = "--to-roots", paramLabel = "N", description = "The new points, as --roots.")
  private @Nullable String roots;

  @Option(
      names = "--to-generator",
      paramLabel = "G",
      description = "The G of --to-roots. Default: that of --generator.")
  private @Nullable String generator;

  @Option(names = "--to-coset", paramLabel = "S", description = "Multiply each of --to-roots by S.")
  private @Nullable String coset;

  @Option(names = "--to-bit-reversed", description = "Take --to-roots in bit-reversed order.")
  private boolean bitReversed;

  /** Returns the new points. Roots of unity in both sets share a generator unless each has one. */
  public PointChoice choice(PointChoice given) {
    String chosen = generator == null && roots != null ? given.generator() : generator;
    return new PointChoice("--to-", path, range, geometric, roots, chosen, coset, bitReversed);
  }

  /** Returns the given points, without a generator that only the new ones can take. */
  public PointChoice beside(PointChoice given) {
    return given.roots() == null && roots != null && generator == null
        ? new PointChoice(
            given.prefix(),
            given.path(),
            given.range(),
            given.geometric(),
            null,
            null,
            given.coset(),
            given.bitReversed())
        : given;
  }
}
