package io.polyeval.spark.matrix;

import io.polyeval.input.fault.InputException;
import io.polyeval.matrix.ChebyshevFunction;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.matrix.chebyshev.MatrixClenshaw;
import io.polyeval.matrix.check.FreivaldsCheck;
import io.polyeval.matrix.product.BlockSizes;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.ResultColumn;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.poly.ChebyshevSeries;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.runtime.SparkWorkers;
import io.polyeval.support.Workers;
import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;

/**
 * The command {@code matrix --basis chebyshev}: A is broadcast, and partitions take blocks of
 * vectors through Clenshaw's recurrence. A line has the images under all series side by side.
 */
public final class ChebyshevMatrixJob {
  /** Beside the recurrence's arrays: a vector, its image, and that as text at 2.5 times. */
  private static final int COPIES = MatrixClenshaw.ARRAYS + 5;

  /** A step takes this long for each byte of A and each vector, in a block that fills the lanes. */
  private static final double SECONDS_PER_BYTE = 2e-11;

  private final JobSession session;
  private final SquareMatrix matrix;
  private final List<ChebyshevSeries> series;
  private final Blocks blocks;

  /** The function, with the size of the blocks that fit a task. */
  record Blocks(ChebyshevFunction function, int size, int series, int vectors)
      implements Serializable {
    /** Refuses a matrix for which not even one vector fits. */
    static Blocks of(
        SquareMatrix matrix, List<ChebyshevSeries> series, ClusterResources resources) {
      long memory = resources.taskBytes(sharedBytes(matrix)) / 2;
      int tracks =
          BlockSizes.vectors(matrix.size(), matrix.isSparse(), COPIES * Double.BYTES, memory);
      Blocks blocks =
          new Blocks(
              ChebyshevFunction.of(matrix, series),
              matrix.size(),
              series.size(),
              Math.max(1, tracks / series.size()));
      resources.requireOnExecutor("Clenshaw's recurrence", sharedBytes(matrix), blocks.bytes());
      return blocks;
    }

    long bytes() {
      return (long) COPIES * Double.BYTES * size * series * vectors;
    }

    /** Throws ArithmeticException if an image is not finite. */
    Elements apply(Elements block) {
      Elements images = FaultSite.IMAGES.pass(function.apply(block, bytes()));
      FreivaldsCheck.requireFinite(images);
      return images;
    }
  }

  private record Work(Blocks blocks, Elements vectors) implements Serializable {}

  /** Refuses what does not fit. */
  public ChebyshevMatrixJob(JobSession session, SquareMatrix matrix, List<ChebyshevSeries> series) {
    this.session = session;
    this.matrix = matrix;
    this.series = series;
    blocks = Blocks.of(matrix, series, session.resources());
  }

  /** A dense matrix is held packed as well. */
  private static long sharedBytes(SquareMatrix matrix) {
    return (matrix.isSparse() ? 1 : 2) * matrix.bytes();
  }

  /** Plans g(A)v, a row for each vector. */
  public PlannedJob onVectors(VectorSource source) {
    return explained(() -> stream(source), source.count())
        .with("partitions", source.partitions(session));
  }

  private JobResult stream(VectorSource source) {
    BroadcastValue<Blocks> shared = session.share(blocks);
    int size = matrix.size();
    return source.map(
        session,
        blocks.vectors,
        ResultColumn.vector(matrix.domain(), Math.multiplyExact(size, series.size())),
        block -> RowBlock.of(block.size() / size, images(shared.value(), block)));
  }

  /** Plans the rows of g(A)M, whose columns the tasks compute and the driver joins. */
  public PlannedJob times(Elements factor) {
    int columns = factor.size() / matrix.size();
    session
        .resources()
        .requireOnDriver("the whole result", COPIES * factor.bytes() * series.size());
    double steps = (double) degree() * columns * series.size();
    Workers workers =
        SparkWorkers.forWork(session, SECONDS_PER_BYTE * steps * (double) matrix.bytes());
    return explained(() -> product(factor, workers), columns).with("partitions", workers.count());
  }

  private JobResult product(Elements factor, Workers workers) {
    int size = matrix.size();
    int columns = factor.size() / size;
    int count = series.size();
    int tasks = Math.min(columns, workers.count());
    Elements images =
        Vectors.join(
            workers.map(
                new Work(blocks, Vectors.transpose(factor, size, columns)),
                tasks,
                (work, task) ->
                    images(
                        work.blocks,
                        work.vectors.slice(
                            Workers.start(columns, task, tasks) * size,
                            Workers.start(columns, task + 1, tasks) * size))));
    // From (column, series, row) to (row, series, column).
    Elements entries =
        images.gather(
            images.size(),
            i -> (i % columns * count + i / columns % count) * size + i / columns / count);
    return MatrixJob.held(matrix.domain(), entries, count * columns);
  }

  private static Elements images(Blocks blocks, Elements vectors) {
    try {
      return blocks.apply(vectors);
    } catch (ArithmeticException overflow) {
      throw new InputException(
          overflow.getMessage() + "; give an --interval that holds the spectrum of A, or scale v");
    }
  }

  private int degree() {
    return series.stream().mapToInt(g -> g.coefficients().size()).max().orElseThrow() - 1;
  }

  private PlannedJob explained(Supplier<JobResult> computation, long vectors) {
    return new PlannedJob(
            () -> {
              blocks
                  .function
                  .growthWarning()
                  .ifPresent(
                      text -> session.warn(text + "; give an --interval that holds the spectrum"));
              return computation.get();
            })
        .sampled(1) // Rounded numbers satisfy no identity; they are only checked to be finite.
        .with("strategy", "clenshaw")
        .with("interval", series.get(0).interval())
        .with("matrix", (matrix.isSparse() ? "sparse, " : "dense, ") + matrix.size() + " rows")
        .with("ring", matrix.domain())
        .with("polynomials", series.size())
        .with("degree", degree())
        .with("vectors, estimated", vectors)
        .with("vectors per block", blocks.vectors)
        .with("memory per executor, shared", ClusterResources.size(sharedBytes(matrix)))
        .with("memory per task", ClusterResources.size(blocks.bytes()));
  }
}
