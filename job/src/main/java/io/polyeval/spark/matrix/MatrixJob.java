package io.polyeval.spark.matrix;

import io.polyeval.input.fault.InputException;
import io.polyeval.matrix.MatrixFunction;
import io.polyeval.matrix.MatrixPlan;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.matrix.Strategy;
import io.polyeval.matrix.check.FreivaldsCheck;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.ResultColumn;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.runtime.SparkWorkers;
import io.polyeval.support.Workers;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The command {@code matrix}: A and A^d are computed once and broadcast, and partitions map blocks
 * of vectors against them.
 */
public final class MatrixJob {
  /** A result on the driver exists in parts, joined, and transposed, beside the input. */
  private static final int DRIVER_COPIES = 4;

  /** The driver prints about this many entries at a time. */
  private static final int PRINTED_ENTRIES = 1 << 12;

  /** Large enough that the warm-up takes whole tiles, and small enough to repeat often. */
  private static final int WARM_UP_SIZE = 48;

  private final JobSession session;
  private final SquareMatrix matrix;
  private final Elements polynomial;
  private final long vectors;
  private final List<MatrixPlan> candidates;
  private final MatrixPlan plan;
  private final CheckMode check;

  /**
   * What the user asked for.
   *
   * @param splitDegree 0 to choose it
   */
  public record Wishes(Strategy strategy, int splitDegree, CheckMode check) {}

  private MatrixJob(
      JobSession session, SquareMatrix matrix, Elements polynomial, long vectors, Wishes wishes) {
    this.session = session;
    this.matrix = matrix;
    this.polynomial = polynomial;
    this.vectors = vectors;
    check = wishes.check;
    ClusterResources resources = session.resources();
    candidates = candidates(matrix, polynomial, vectors, wishes, resources);
    plan = choose(matrix, candidates, wishes, resources);
    resources.requireOnDriver(describe(plan), sharedBytes(matrix, plan));
  }

  /** The check holds the matrix once more: transposed, or under its spare prime. */
  private static long sharedBytes(SquareMatrix matrix, MatrixPlan plan) {
    return plan.memory().sharedBytes() + matrix.bytes();
  }

  public static List<MatrixPlan> candidates(
      SquareMatrix matrix,
      Elements polynomial,
      long vectors,
      Wishes wishes,
      ClusterResources resources) {
    return MatrixPlan.candidates(
        matrix,
        polynomial,
        vectors,
        wishes.splitDegree,
        resources.executorBytes() - matrix.bytes(),
        resources.slotsPerExecutor(),
        resources.slots());
  }

  /** Picks a plan, and refuses it if it does not fit the executors. */
  public static MatrixPlan choose(
      SquareMatrix matrix, List<MatrixPlan> candidates, Wishes wishes, ClusterResources resources) {
    MatrixPlan plan = MatrixPlan.choose(candidates, wishes.strategy, wishes.splitDegree);
    boolean otherFits = candidates.stream().anyMatch(other -> other.memory().fits());
    resources.requireOnExecutor(
        describe(plan) + (otherFits ? ", unlike auto," : ""),
        sharedBytes(matrix, plan),
        plan.memory().taskBytes());
    return plan;
  }

  /** Plans g(A)v, a row for each vector. */
  public static PlannedJob onVectors(
      JobSession session,
      SquareMatrix matrix,
      Elements polynomial,
      VectorSource source,
      Wishes wishes) {
    MatrixJob job = new MatrixJob(session, matrix, polynomial, source.count(), wishes);
    boolean few = job.vectors < (long) Workers.MIN_VECTORS_PER_TASK * session.resources().slots();
    if (few && Rings.kind(matrix.domain()).family() == RingKind.Family.EXACT) {
      return job.onDriver(
          function -> function.apply(source.all(session), job.workers()), matrix.size());
    }
    return job.explained(function -> job.stream(function, source))
        .with("partitions", source.partitions(session));
  }

  /** Plans the rows of g(A)M, whose columns the tasks compute and the driver joins. */
  public static PlannedJob times(
      JobSession session,
      SquareMatrix matrix,
      Elements polynomial,
      Elements factor,
      Wishes wishes) {
    int columns = factor.size() / matrix.size();
    MatrixJob job = new MatrixJob(session, matrix, polynomial, columns, wishes);
    return job.onDriver(function -> function.times(factor, job.workers()), columns);
  }

  private PlannedJob onDriver(
      Function<CheckedMatrixFunction, Elements> computation, int rowLength) {
    double entries = (double) vectors * matrix.size();
    double bytes = plan.bytes() + DRIVER_COPIES * entries * plan.memory().entryBytes();
    session.resources().requireOnDriver("the whole result", (long) bytes);
    return explained(
            function ->
                held(
                    matrix.domain(),
                    refusingOverflow(matrix.domain(), () -> computation.apply(function)),
                    rowLength))
        .with("partitions", workers().count());
  }

  private PlannedJob explained(Function<CheckedMatrixFunction, JobResult> computation) {
    AtomicReference<PlannedJob> self = new AtomicReference<>();
    PlannedJob job =
        new PlannedJob(() -> computation.apply(prepare(Objects.requireNonNull(self.get()))));
    self.set(job);
    showPlan(job, plan);
    if (Rings.kind(matrix.domain()).family() == RingKind.Family.FLOATING) {
      job.sampled(1); // Rounded numbers satisfy no identity; they are only checked to be finite.
    } else if (check == CheckMode.SAMPLE) {
      job.sampled(FreivaldsCheck.SAMPLE_MISS_CHANCE);
    }
    for (MatrixPlan other : candidates) {
      job.with(
          "estimate for " + name(other),
          String.format(
              Locale.ROOT,
              "%.3g s of one core at split degree %d, %s%s",
              other.seconds(),
              other.splitDegree(),
              ClusterResources.size(other.bytes()),
              other.memory().fits() ? "" : " (does not fit)"));
    }
    return job;
  }

  private void showPlan(PlannedJob job, MatrixPlan shown) {
    job.with("strategy", name(shown))
        .with("split degree", shown.splitDegree())
        .with("matrix", (shown.sparse() ? "sparse, " : "dense, ") + matrix.size() + " rows")
        .with("Krylov basis", shown.usesKrylovBasis())
        .with("ring", matrix.domain())
        .with("degree", polynomial.size() - 1)
        .with("vectors, estimated", vectors)
        .with("vectors per block", shown.memory().vectorsPerBlock())
        .with("memory per executor, shared", ClusterResources.size(sharedBytes(matrix, shown)))
        .with("memory per task", ClusterResources.size(shown.memory().taskBytes()));
  }

  private static String name(MatrixPlan plan) {
    return plan.strategy().name().toLowerCase(Locale.ROOT);
  }

  private static String describe(MatrixPlan plan) {
    return "the strategy " + name(plan) + " at split degree " + plan.splitDegree();
  }

  private Workers workers() {
    return SparkWorkers.forWork(session, plan.seconds());
  }

  /** Does the precomputation, and corrects the job's plan if another has taken its place. */
  private CheckedMatrixFunction prepare(PlannedJob job) {
    warmUp();
    CheckedMatrixFunction function =
        new CheckedMatrixFunction(matrix, polynomial, plan, workers(), check);
    if (plan.usesKrylovBasis() && !function.plan().usesKrylovBasis()) {
      showPlan(job, function.plan());
      job.with("fallback", "no Krylov basis was found for " + describe(plan));
    }
    return function;
  }

  /** Returns rows of this length that the driver holds. */
  static JobResult held(Domain domain, Elements entries, int length) {
    int count = entries.size() / length;
    int step = Math.max(1, PRINTED_ENTRIES / length);
    return JobResult.of(
        List.of(ResultColumn.vector(domain, length)),
        IntStream.iterate(0, row -> row < count, row -> row + step)
            .mapToObj(
                row -> {
                  int end = Math.min(count, row + step);
                  return RowBlock.of(end - row, entries.slice(row * length, end * length));
                })
            .toList());
  }

  private JobResult stream(CheckedMatrixFunction function, VectorSource source) {
    BroadcastValue<CheckedMatrixFunction> shared = session.share(function);
    int size = matrix.size();
    Domain domain = matrix.domain();
    return source.map(
        session,
        function.plan().memory().vectorsPerBlock(),
        ResultColumn.vector(domain, size),
        block ->
            RowBlock.of(
                block.size() / size,
                refusingOverflow(domain, () -> shared.value().apply(block, Workers.LOCAL))));
  }

  private static Elements refusingOverflow(Domain domain, Supplier<Elements> computation) {
    try {
      return computation.get();
    } catch (ArithmeticException overflow) {
      if (Rings.kind(domain).family() != RingKind.Family.FLOATING) {
        throw overflow;
      }
      throw new InputException(
          overflow.getMessage()
              + "; scale the input, drop --float to compute exactly, or, if only a power of A is"
              + " too large, give --strategy horner");
    }
  }

  private void warmUp() {
    if (workers() instanceof SparkWorkers) {
      Domain domain = matrix.domain();
      Elements entries =
          Rings.kind(domain).integers(LongStream.range(0, WARM_UP_SIZE * WARM_UP_SIZE).toArray());
      SquareMatrix small = SquareMatrix.dense(domain, WARM_UP_SIZE, entries);
      session.warmUp(
          () -> MatrixFunction.of(small, domain.elements(1, 1, 1), WARM_UP_SIZE).apply(entries));
    }
  }
}
