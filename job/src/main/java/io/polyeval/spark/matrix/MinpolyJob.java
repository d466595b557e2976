package io.polyeval.spark.matrix;

import io.polyeval.matrix.Annihilators;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.ResultColumn;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.output.notation.Formula;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.runtime.SparkWorkers;
import io.polyeval.support.Workers;
import java.util.List;
import java.util.function.Supplier;

/** The command {@code minpoly}. */
public final class MinpolyJob {
  /** The matrix as read, with cleared denominators, under a prime, transposed, and loaded. */
  private static final int MATRIX_COPIES = 5;

  /** A block of vectors is copied for scouting and for its proof, beside sequences of 2n terms. */
  private static final int BLOCK_COPIES = 16;

  /** An exact entry, or a residue of a few words. */
  private static final int ENTRY_BYTES = 72;

  /** Vectors of a block share the rows u A^i and, if their polynomials agree, one lifting. */
  private static final int MAX_BLOCK = 4096;

  /** Matrices smaller than this take less time on the driver than Spark's jobs would. */
  private static final int MIN_SPREAD_SIZE = 100;

  private final JobSession session;
  private final SquareMatrix matrix;
  private final long taskBytes;
  private final int block;

  private MinpolyJob(JobSession session, SquareMatrix matrix) {
    this.session = session;
    this.matrix = matrix;
    ClusterResources resources = session.resources();
    long vectorBytes = (long) BLOCK_COPIES * ENTRY_BYTES * matrix.size();
    long needed = MATRIX_COPIES * matrix.bytes() + vectorBytes;
    resources.requireOnExecutor("the minimal polynomial", 0, needed);
    resources.requireOnDriver("the minimal polynomial", needed);
    taskBytes = Math.min(resources.taskBytes(0), resources.driverBytes());
    block = (int) Math.min(MAX_BLOCK, 1 + (taskBytes - needed) / 2 / vectorBytes);
  }

  /** Plans the minimal polynomial of the matrix. */
  public static PlannedJob ofMatrix(JobSession session, SquareMatrix matrix) {
    MinpolyJob job = new MinpolyJob(session, matrix);
    return job.onDriver(() -> List.of(job.annihilators().ofMatrix(job.workers())));
  }

  /** Plans the minimal annihilating polynomial of each vector. */
  public static PlannedJob ofVectors(JobSession session, SquareMatrix matrix, VectorSource source) {
    MinpolyJob job = new MinpolyJob(session, matrix);
    if (Rings.kind(matrix.domain()).family() == RingKind.Family.EXACT
        && source.count() <= job.block) {
      // Lifting costs the most. One block lifts each polynomial once, with its primes as tasks.
      return job.onDriver(() -> job.annihilators().ofVectors(source.all(session), job.workers()));
    }
    return job.explained(() -> job.stream(source))
        .with("partitions", source.partitions(session))
        .with("vectors per block", job.block);
  }

  private Annihilators annihilators() {
    return Annihilators.of(matrix, taskBytes);
  }

  private Workers workers() {
    return matrix.size() < MIN_SPREAD_SIZE ? Workers.LOCAL : new SparkWorkers(session);
  }

  private PlannedJob onDriver(Supplier<List<Elements>> computation) {
    return explained(() -> JobResult.polynomials(formulas(matrix.domain(), computation.get())))
        .with("partitions", workers().count());
  }

  private PlannedJob explained(Supplier<JobResult> computation) {
    return new PlannedJob(computation)
        .with("algorithm", "Wiedemann, checked in plain arithmetic")
        .with("matrix", (matrix.isSparse() ? "sparse, " : "dense, ") + matrix.size() + " rows")
        .with("ring", matrix.domain())
        .with("memory per task, at most", ClusterResources.size(taskBytes));
  }

  private JobResult stream(VectorSource source) {
    BroadcastValue<Annihilators> shared = session.share(annihilators());
    Domain domain = matrix.domain();
    return source.map(
        session,
        block,
        ResultColumn.polynomial("polynomial"),
        vectors -> {
          List<Formula> found = formulas(domain, shared.value().ofVectors(vectors));
          return RowBlock.of(found.size()).with(found);
        });
  }

  private static List<Formula> formulas(Domain domain, List<Elements> polynomials) {
    return polynomials.stream().map(f -> Formula.dense(domain, "x", f)).toList();
  }
}
