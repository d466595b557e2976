package io.polyeval.spark.spectral;

import io.polyeval.matrix.SquareMatrix;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.notation.Formula;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.runtime.SparkWorkers;
import io.polyeval.spectral.CharacteristicPolynomial;
import io.polyeval.spectral.Eigenstructure;
import io.polyeval.spectral.blocks.DiagonalBlock;
import io.polyeval.spectral.check.DeterminantCheck;
import io.polyeval.spectral.work.Labour;
import io.polyeval.spectral.work.OutOfRoomException;
import io.polyeval.spectral.work.SpectralCosts;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Plans {@code charpoly} and {@code eigen}. Tasks take the diagonal blocks of the matrix or, for a
 * large block, its primes, factors and vectors. The driver holds the result.
 */
public final class SpectralJob {
  /** The matrix as read, cut into blocks, with cleared denominators, under a prime, and loaded. */
  private static final int MATRIX_COPIES = 5;

  private final JobSession session;
  private final SquareMatrix matrix;
  private final ClusterResources resources;
  private final List<DiagonalBlock> blocks;
  private final int largest;
  private final Labour labour;

  private SpectralJob(JobSession session, SquareMatrix matrix, List<DiagonalBlock> blocks) {
    this.session = session;
    this.matrix = matrix;
    this.blocks = blocks;
    largest = blocks.stream().mapToInt(block -> block.places().length).max().orElseThrow();
    resources = session.resources();
    resources.requireOnDriver("the matrix", MATRIX_COPIES * matrix.bytes());
    long taskBytes = Math.min(resources.taskBytes(0), resources.driverBytes());
    labour =
        Labour.on(
            resources.driverBytes(),
            taskBytes,
            seconds -> SparkWorkers.beforeStart(session, seconds));
    if (SparkWorkers.beforeStart(session, seconds()).count() > 1) {
      long blockBytes = blocks.stream().mapToLong(block -> block.matrix().bytes()).max().orElse(0);
      resources.requireOnExecutor("the matrix", matrix.bytes(), MATRIX_COPIES * blockBytes);
    }
  }

  /** Plans det(xI - A). */
  public static PlannedJob characteristicPolynomial(JobSession session, SquareMatrix matrix) {
    SpectralJob job = new SpectralJob(session, matrix, DiagonalBlock.triangular(matrix.stored()));
    if (matrix.stored().isExact()) {
      job.resources.requireOnDriver(
          "the check of a block of " + job.largest + " rows",
          (long) ((double) DeterminantCheck.ENTRY_BYTES * job.largest * job.largest));
    }
    return job.explained(
        "Wiedemann",
        () ->
            JobResult.polynomials(
                List.of(
                    Formula.dense(
                        matrix.domain(), "x", CharacteristicPolynomial.of(matrix, job.labour)))));
  }

  /** Plans one of the {@link EigenTables}. */
  public static PlannedJob eigen(
      JobSession session, SquareMatrix matrix, Function<EigenTables, JobResult> table) {
    SpectralJob job = new SpectralJob(session, matrix, DiagonalBlock.independent(matrix.stored()));
    return job.explained(
        "Tajima, Ohara and Terui",
        () -> table.apply(new EigenTables(matrix, Eigenstructure.of(matrix, job.labour))));
  }

  private double seconds() {
    return blocks.stream().mapToDouble(block -> SpectralCosts.whole(block.matrix())).sum();
  }

  private PlannedJob explained(String algorithm, Supplier<JobResult> computation) {
    return new PlannedJob(() -> withinMemory(computation))
        .with("algorithm", algorithm)
        .with("matrix", (matrix.isSparse() ? "sparse, " : "dense, ") + matrix.size() + " rows")
        .with("ring", matrix.domain())
        .with("diagonal blocks", blocks.size())
        .with("rows of the largest block", largest)
        .with("partitions", SparkWorkers.beforeStart(session, seconds()).count())
        .with("memory per task, at most", ClusterResources.size(labour.taskBytes()));
  }

  /** Turns a lack of memory, here or in a task, into the refusal that names the setting. */
  private JobResult withinMemory(Supplier<JobResult> computation) {
    try {
      return computation.get();
    } catch (Exception failure) { // Spark throws a checked exception without declaring it
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof OutOfRoomException lack) {
          if (!(failure instanceof OutOfRoomException)) {
            resources.requireOnExecutor(lack.what, 0, lack.bytes);
          }
          resources.requireOnDriver(lack.what, lack.bytes);
        }
      }
      throw failure;
    }
  }
}
