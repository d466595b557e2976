package io.polyeval.spark.rows;

import io.polyeval.input.TableInput;
import io.polyeval.input.fault.InputWarnings;
import io.polyeval.input.table.TableSplit;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.ResultColumn;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.rows.RowMap;
import io.polyeval.rows.problem.FlatRows;
import io.polyeval.rows.problem.RowProblem;
import io.polyeval.rows.route.RowCost;
import io.polyeval.rows.route.RowPlan;
import io.polyeval.spark.eval.route.EvalProblem;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.source.NumberStream;
import io.polyeval.support.Counts;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.CollectionAccumulator;

/**
 * The commands with {@code --rows}: the points are broadcast, each executor prepares what depends
 * on them, and the rows stream past in blocks. Nothing is shuffled.
 */
public final class RowsJob {
  /** Less work than this is over before the JIT would pay for itself. */
  private static final double WARM_UP_SECONDS = 0.05;

  /** The work of one round of the warm-up, short enough to repeat often. */
  private static final double ROUND_NANOS = 5e6;

  /** Short enough to even out slow tasks and to show progress; a task costs Spark about 10 ms. */
  private static final double TASK_SECONDS = 2;

  /** A part is an output file, so longer jobs get longer tasks. */
  private static final int MAX_WAVES = 64;

  private final JobSession session;
  private final RowProblem problem;
  private final TableInput table;
  private final long rows;
  private final RowMap map;

  private RowsJob(JobSession session, RowProblem problem, TableInput table) {
    this.session = session;
    this.problem = problem;
    this.table = table;
    rows = table.estimatedRows(problem.domain(), problem.length());
    ClusterResources resources = session.resources();
    // Each executor prepares for its own share of the rows.
    long share =
        Counts.ceilDiv(rows, Math.max(1, resources.slots() / resources.slotsPerExecutor()));
    map = BroadcastRows.fitting(problem, share, resources);
  }

  /** Plans the values of each row of coefficients, whose length is that of the first. */
  public static PlannedJob evaluate(
      JobSession session, Domain domain, TableInput table, boolean descending, HeldPoints points) {
    int length = Math.max(1, table.rowLength(domain));
    return new RowsJob(session, RowProblem.evaluation(domain, length, points.notEmpty()), table)
        .plan(() -> {}, descending);
  }

  /** Plans the coefficients of each row of values. */
  public static PlannedJob interpolate(
      JobSession session, Domain domain, TableInput table, HeldPoints points) {
    return new RowsJob(session, RowProblem.interpolation(domain, points.notEmpty()), table)
        .plan(points::requireDistinct, false);
  }

  /** Plans the values on a second set, for each row of values on the first. */
  public static PlannedJob extend(
      JobSession session, Domain domain, TableInput table, HeldPoints from, HeldPoints to) {
    return new RowsJob(session, RowProblem.extension(domain, from.notEmpty(), to.notEmpty()), table)
        .plan(from::requireDistinct, false);
  }

  private PlannedJob plan(Runnable testOfPoints, boolean descending) {
    RowPlan plan = map.plan();
    double seconds = plan.cost().nanos(rows) / 1e9;
    int slots = session.resources().slots();
    long waves =
        Math.min(
            Math.min(MAX_WAVES, rows / slots / plan.rowsPerBlock()),
            (long) (seconds / slots / TASK_SECONDS));
    List<TableSplit> splits =
        table.rowSplits(problem.domain(), problem.length(), (int) Math.max(1, waves) * slots);
    PlannedJob job =
        new PlannedJob(
                () -> {
                  testOfPoints.run();
                  return stream(splits, descending);
                })
            .warningIfEmpty("there are no rows, so there is no result; check that this is the file")
            .with("algorithm", plan.route().name())
            .with("rows per block", plan.rowsPerBlock())
            .with("partitions", splits.size())
            .with("row length", problem.length())
            .with("result length", problem.resultLength())
            .with("estimated rows", rows)
            .with("core seconds", (long) Math.ceil(seconds))
            .with("memory per executor, shared", ClusterResources.size(plan.cost().sharedBytes()))
            .with("memory per task", ClusterResources.size(plan.cost().taskBytes()))
            .with("bytes shuffled", 0);
    long step = plan.checkStep();
    return step > 1 ? job.sampled(1 - 1.0 / (double) step) : job;
  }

  private JobResult stream(List<TableSplit> splits, boolean descending) {
    warmUp();
    BroadcastValue<RowMap> shared = session.share(map);
    CollectionAccumulator<InputWarnings.Doubt> doubts = session.taskWarnings();
    NumberStream stream = new NumberStream.Files(splits, session.taskAccess());
    int length = problem.length();
    JavaRDD<RowBlock> results =
        stream
            .blocks(session.spark(), map.plan().rowsPerBlock())
            .map(
                block -> {
                  Elements given =
                      descending ? FlatRows.reversed(block.in(0), length) : block.in(0);
                  RowBlock found = RowBlock.of(given.size() / length, shared.value().apply(given));
                  return EvalProblem.warningOfOverflow(found, doubts);
                });
    return JobResult.of(
        List.of(ResultColumn.vector(problem.domain(), problem.resultLength())),
        results,
        () -> stream.sizes(session.spark()));
  }

  /** While Spark starts, prepares the map, and has the JIT compile its kernels. */
  private void warmUp() {
    RowCost cost = map.plan().cost();
    if (cost.nanos(rows) / 1e9 >= WARM_UP_SECONDS && cost.rowNanos() / 1e9 < WARM_UP_SECONDS) {
      int count =
          Math.min(map.plan().rowsPerBlock(), (int) Math.max(1, ROUND_NANOS / cost.rowNanos()));
      Elements some = problem.kind().integers(1, 2, 3).gather(count * problem.length(), i -> i % 3);
      RowMap prepared = map;
      session.warmUp(() -> prepared.apply(some));
    }
  }
}
