package io.polyeval.cli.option;

import io.polyeval.input.Table;
import io.polyeval.input.formats.MatrixData;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.ring.Domain;
import io.polyeval.spark.runtime.JobSession;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code matrix} and {@code minpoly} share. */
public final class MatrixOptions {
  @Option(
      names = "--matrix",
      required = true,
      paramLabel = "PATH",
      description = "The square matrix A.")
  private String matrix = "";

  @Option(names = "--vectors", paramLabel = "PATH", description = "A vector to a row.")
  private @Nullable String vectors;

  public boolean hasVectors() {
    return vectors != null;
  }

  public Table openMatrix(TableOptions tables, JobSession session) {
    return tables.open(matrix, session.hadoop());
  }

  public Optional<Table> openVectors(TableOptions tables, JobSession session) {
    return Optional.ofNullable(vectors).map(path -> tables.open(path, session.hadoop()));
  }

  public static SquareMatrix read(Table table, Domain domain) {
    MatrixData data = table.squareMatrix(domain);
    return data instanceof MatrixData.Sparse sparse
        ? SquareMatrix.sparse(
            domain, data.rows(), sparse.rowOf(), sparse.columnOf(), sparse.entries())
        : SquareMatrix.dense(domain, data.rows(), data.dense());
  }
}
