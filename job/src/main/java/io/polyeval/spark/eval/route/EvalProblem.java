package io.polyeval.spark.eval.route;

import io.polyeval.input.fault.InputWarnings;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.eval.block.BlockEvaluator;
import io.polyeval.spark.eval.block.BlockOutline;
import io.polyeval.spark.eval.block.BlockPlan;
import io.polyeval.spark.eval.block.EvalColumns;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.TaskCapacity;
import io.polyeval.spark.source.NumberBlock;
import io.polyeval.spark.source.NumberStream;
import io.polyeval.spark.source.PointSource;
import io.polyeval.spark.source.PolynomialSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.CollectionAccumulator;

/**
 * What every route is given, and the steps that routes share.
 *
 * @param polynomials a list for each domain
 * @param count the number of points; for a large file, an estimate
 */
public record EvalProblem(
    JobSession session,
    List<Domain> domains,
    List<List<PolynomialSource>> polynomials,
    PointSource points,
    long count,
    BlockPlan.Wishes wishes,
    EvalColumns columns) {
  /** What to say of a result without rows. */
  public static final String NO_POINTS =
      "there are no points, so there are no values; check that this is the file";

  /** Parsing, checking and reducing a coefficient, for each byte of its transform. */
  private static final double SECONDS_PER_REDUCED_BYTE = 8e-9;

  /** A growing array, and its copy. */
  private static final int READING_COPIES = 3;

  /** Less work than this is over before the JIT would pay for itself. */
  private static final double WARM_UP_SECONDS = 0.05;

  /** Reaches every kernel of a tree, and takes milliseconds once they are compiled. */
  private static final int WARM_UP_LENGTH = 1024;

  /** Returns every polynomial in every domain. */
  public List<PolynomialSource> all() {
    return polynomials.stream().flatMap(List::stream).toList();
  }

  /** Returns the length of the longest polynomial; for a large file, an estimate. */
  public long length() {
    return all().stream().mapToLong(PolynomialSource::length).max().orElseThrow();
  }

  ClusterResources resources() {
    return session.resources();
  }

  /** Returns the work of reading every polynomial and reducing it once. */
  double reductionSeconds() {
    return SECONDS_PER_REDUCED_BYTE
        * all().stream()
            .mapToDouble(
                g -> (double) g.length() * (double) TaskCapacity.transformBytes(g.domain()))
            .sum();
  }

  /** Refuses tasks of this size that read the polynomials as streams, if they do not fit. */
  void requireStreams(long taskBytes) {
    long shared = all().stream().mapToLong(PolynomialSource::sharedBytes).sum();
    resources().requireOnExecutor("reducing the polynomials", shared, taskBytes);
  }

  /** Returns work that costs as much as that with the remainders, which are yet to be computed. */
  BlockPlan.Work onRemainders(int length, long pointCount) {
    List<List<Elements>> standIns = new ArrayList<>();
    for (Domain domain : domains) {
      Elements ones = domain.elements(1).gather(length, i -> 0);
      standIns.add(Collections.nCopies(polynomials.get(0).size(), ones));
    }
    return new BlockPlan.Work(domains, standIns, pointCount);
  }

  /** Returns every polynomial, read on the driver. */
  List<List<Elements>> whole() {
    return polynomials.stream()
        .map(list -> list.stream().map(PolynomialSource::whole).toList())
        .toList();
  }

  /** Returns the size of {@link #whole}; for large files, an estimate. */
  long polynomialBytes() {
    return all().stream().mapToLong(PolynomialSource::bytes).sum();
  }

  /** Returns the heap that the driver needs for {@link #whole}. */
  long readingBytes() {
    return READING_COPIES * polynomialBytes();
  }

  /** Describes blocks that run under a plan. */
  BlockOutline outline(BlockPlan plan) {
    return plan.outline(polynomials.get(0).size(), length());
  }

  /**
   * Returns the parts that {@link #streamPoints} makes: a huge file has more than are asked for.
   */
  int partitions(int parts) {
    return points.stream(columns.read(), parts, session::hadoop).parts();
  }

  /** Returns the points for tasks to read, in about so many parts. */
  NumberStream streamPoints(int parts) {
    return points.stream(columns.read(), parts, session.taskAccess());
  }

  /** Has the JIT compile the kernels while Spark starts. */
  void warmUp(BlockPlan.Work work, BlockPlan plan) {
    Domain domain = domains.get(0);
    if (plan.seconds(work.points(), 1) < WARM_UP_SECONDS
        || Rings.kind(domain).asIntegersMod().isEmpty()) {
      return;
    }
    Elements whole = work.polynomials().get(0).get(0);
    // Cold code is slow, and the first pass must reach the check long before Spark has started.
    int width = Rings.modular(domain).width();
    int length = WARM_UP_LENGTH / Math.min(width, 4);
    Elements start = whole.slice(0, Math.min(whole.size(), length));
    List<List<Elements>> g = List.of(List.of(start));
    int size = length * Math.max(2, 16 / width);
    BlockPlan.Work small = new BlockPlan.Work(List.of(domain), g, size, work.progression());
    BlockPlan quick =
        BlockPlan.ofTask(small, new BlockPlan.Wishes(wishes.algorithm(), 0), resources());
    NumberBlock block =
        work.progression().apply(domain).isPresent()
            ? points.stream(List.of(domain), 1, session::hadoop).open(0).next(size)
            : new NumberBlock.Held(
                List.of(Rings.kind(domain).integers(LongStream.range(0, size).toArray())));
    session.warmUp(() -> BlockEvaluator.of(quick, g).evaluate(block));
  }

  /** Returns the values at a stream of points, of polynomials that every executor can hold. */
  JobResult evaluate(NumberStream stream, BlockPlan plan, List<List<Elements>> held) {
    return evaluate(
        stream,
        plan.pointsPerCall(),
        session.share(held).map(shared -> BlockEvaluator.of(plan, shared)));
  }

  /** Returns the values at a stream of points, which tasks take so many at a time. */
  JobResult evaluate(
      NumberStream stream, int pointsPerCall, BroadcastValue<BlockEvaluator> evaluator) {
    EvalColumns shown = columns;
    CollectionAccumulator<InputWarnings.Doubt> doubts = session.taskWarnings();
    JavaRDD<RowBlock> rows =
        stream
            .blocks(session.spark(), pointsPerCall)
            .mapPartitions(blocks -> shown.rows(blocks, evaluator.value()))
            .map(block -> warningOfOverflow(block, doubts));
    return JobResult.of(columns.columns(), rows, () -> stream.sizes(session.spark()));
  }

  /** Returns the rows, and leaves a warning if one of their doubles is not finite. */
  public static RowBlock warningOfOverflow(
      RowBlock rows, CollectionAccumulator<InputWarnings.Doubt> doubts) {
    if (doubts.isZero() && !rows.isFinite()) {
      doubts.add(
          new InputWarnings.Doubt(
              "overflow",
              "a value overflows the range of a double, and is printed as Infinity or NaN; drop --float to compute exactly"));
    }
    return rows;
  }
}
