package io.polyeval.cli.option;

import io.polyeval.matrix.SquareMatrix;
import io.polyeval.spark.matrix.VectorSource;
import io.polyeval.spark.runtime.JobSession;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code matrix} and {@code minpoly} share. */
public final class MatrixOptions extends SquareMatrixOption {
  @Option(names = "--vectors", paramLabel = "PATH", description = "A vector to a row.")
  private InputPath.@Nullable OfRows vectors;

  public boolean hasVectors() {
    return vectors != null;
  }

  public @Nullable InputPath vectorsPath() {
    return vectors;
  }

  /** Returns the rows of {@code --vectors}, if that is given. */
  public Optional<VectorSource> vectors(JobSession session, CommandInputs inputs, SquareMatrix a) {
    return Optional.ofNullable(vectors)
        .map(path -> VectorSource.rows(session, inputs.table(path), a));
  }
}
