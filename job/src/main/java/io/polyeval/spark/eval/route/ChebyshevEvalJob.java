package io.polyeval.spark.eval.route;

import io.polyeval.multipoint.Algorithm;
import io.polyeval.output.formats.JobResult;
import io.polyeval.poly.ChebyshevSeries;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Doubles;
import io.polyeval.spark.eval.block.BlockEvaluator;
import io.polyeval.spark.eval.block.BlockOutline;
import io.polyeval.spark.eval.block.BlockPlan;
import io.polyeval.spark.eval.block.BroadcastEvaluator;
import io.polyeval.spark.eval.block.EvalColumns;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.source.PointSource;
import java.util.List;

/** The command {@code eval --basis chebyshev}: the series are broadcast, and the points stream. */
public final class ChebyshevEvalJob {
  /** One step of Clenshaw's recurrence at one point. */
  private static final double STEP_SECONDS = 0.2e-9;

  private ChebyshevEvalJob() {}

  /** Takes one or more series on one interval, and refuses them if they do not fit. */
  public static PlannedJob plan(
      JobSession session, List<ChebyshevSeries> series, PointSource points, boolean showsPoints) {
    List<Domain> domains = List.of(Doubles.INSTANCE);
    long count = points.estimate(Doubles.INSTANCE);
    EvalColumns columns = EvalColumns.of(domains, series.size(), showsPoints, false);
    EvalProblem problem =
        new EvalProblem(
            session,
            domains,
            List.of(),
            points,
            count,
            new BlockPlan.Wishes(Algorithm.AUTO, 0),
            columns);
    ClusterResources resources = session.resources();
    long bytes = series.stream().mapToLong(g -> g.coefficients().bytes()).sum();
    resources.requireOnExecutor("Clenshaw's recurrence", resources.heldBytes(bytes), 0);
    double each =
        STEP_SECONDS * (double) bytes / Double.BYTES
            + BlockOutline.SECONDS_PER_VALUE * series.size();
    double seconds = each * (double) count;
    int block = Math.max(1, BroadcastEvaluator.SERIES_VALUES / series.size());
    int parts = BlockPlan.partsFor(count, block, seconds, resources.slots());
    PlannedJob job =
        new PlannedJob(() -> compute(problem, series, parts, block))
            .warningIfEmpty(EvalProblem.NO_POINTS)
            .with("algorithm", "clenshaw")
            .with("interval", series.get(0).interval())
            .with("partitions", problem.partitions(parts))
            .with("estimated points", count)
            .with("core seconds", (long) Math.ceil(seconds))
            .with("bytes broadcast", bytes);
    int step = series.stream().mapToInt(ChebyshevSeries::checkStep).max().orElseThrow();
    return step > 1 ? job.sampled(1 - 1.0 / step) : job;
  }

  private static JobResult compute(
      EvalProblem problem, List<ChebyshevSeries> series, int parts, int block) {
    return problem.evaluate(
        problem.streamPoints(parts),
        block,
        problem.session().share(series).map(BlockEvaluator::ofSeries));
  }
}
