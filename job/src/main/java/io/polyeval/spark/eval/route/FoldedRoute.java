package io.polyeval.spark.eval.route;

import io.polyeval.multipoint.folded.FoldPlan;
import io.polyeval.multipoint.folded.FoldedEvaluation;
import io.polyeval.output.formats.JobResult;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.eval.block.BlockEvaluator;
import io.polyeval.spark.eval.block.BlockOutline;
import io.polyeval.spark.eval.block.BlockPlan;
import io.polyeval.spark.eval.block.FewTermColumns;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.support.Counts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * For a g that every executor holds, but that is longer than a task's tree: the points stream, and
 * each block folds g into its own remainder by a {@link FoldedEvaluation}. Nothing is shuffled.
 */
public final class FoldedRoute implements EvalRoute {
  private static final double NANOS = 1e9;

  /** Reaches every kernel, the check included, and takes milliseconds once they are compiled. */
  private static final int WARM_UP_BLOCK = 1 << 11;

  private static final int WARM_UP_PIECES = 16;

  /** A polynomial is read into one array, which holds 2^30 words. */
  private static final long MAX_BYTES = 7L << 30;

  private final EvalProblem problem;
  private final List<FoldPlan> plans;
  private final int pointsPerCall;
  private final int parts;
  private final Outline outline;

  private FoldedRoute(EvalProblem problem, List<FoldPlan> plans) {
    this.problem = problem;
    this.plans = plans;
    int slots = problem.resources().slots();
    long each = pointsPerSlot(problem);
    double secondsPerPoint =
        plans.stream().mapToDouble(plan -> plan.nanos(each)).sum() / NANOS / (double) each
            + BlockOutline.SECONDS_PER_VALUE * problem.all().size()
            + problem.wishes().fewTerms().secondsPerPoint();
    pointsPerCall = plans.stream().mapToInt(FoldPlan::block).max().orElseThrow();
    parts =
        BlockPlan.parts(
            problem.count(), pointsPerCall, secondsPerPoint * (double) problem.count(), slots);
    BlockOutline blocks =
        new BlockOutline(
            "transposed",
            BlockOutline.describe(plans, FoldPlan::block),
            1,
            secondsPerPoint,
            plans.stream().mapToLong(FoldPlan::bytes).sum());
    outline =
        new Outline(
            "fold g in each task",
            blocks,
            problem.partitions(parts),
            problem.count(),
            0,
            problem.polynomialBytes(),
            0,
            0);
  }

  /** Plans blocks of up to so many points, unless the polynomials leave no room for them. */
  public static Optional<FoldedRoute> of(EvalProblem problem, int maxBlock) {
    ClusterResources resources = problem.resources();
    if (problem.readingBytes() > resources.driverBytes() || problem.polynomialBytes() > MAX_BYTES) {
      return Optional.empty();
    }
    long memory =
        resources.taskBytes(resources.heldBytes(problem.polynomialBytes()))
            / problem.domains().size();
    int polynomials = problem.polynomials().get(0).size();
    List<FoldPlan> plans = new ArrayList<>();
    for (Domain domain : problem.domains()) {
      FoldPlan.choose(
              Rings.modular(domain),
              problem.length(),
              polynomials,
              pointsPerSlot(problem),
              maxBlock,
              memory)
          .ifPresent(plans::add);
    }
    return plans.size() < problem.domains().size()
        ? Optional.empty()
        : Optional.of(new FoldedRoute(problem, List.copyOf(plans)));
  }

  private static long pointsPerSlot(EvalProblem problem) {
    return Math.max(1, Counts.ceilDiv(problem.count(), problem.resources().slots()));
  }

  @Override
  public Outline outline() {
    return outline;
  }

  @Override
  public JobResult compute() {
    warmUp();
    List<List<Elements>> whole = problem.whole();
    List<Domain> domains = problem.domains();
    List<FoldPlan> sent = plans;
    FewTermColumns fewTerms = problem.wishes().fewTerms();
    return problem.evaluate(
        problem.streamPoints(parts),
        pointsPerCall,
        problem
            .session()
            .share(whole)
            .map(g -> BlockEvaluator.folding(domains, sent, g, fewTerms)));
  }

  private void warmUp() {
    ModularKind kind = Rings.modular(problem.domains().get(0));
    int block = Math.min(WARM_UP_BLOCK, plans.get(0).block());
    int length = WARM_UP_PIECES * block;
    FoldPlan small = FoldPlan.choose(kind, length, 1, block, block, Long.MAX_VALUE).orElseThrow();
    Elements g = kind.integers(LongStream.range(0, length).toArray());
    problem
        .session()
        .warmUp(
            () -> new FoldedEvaluation(kind, List.of(g), small).checkedValues(g.slice(0, block)));
  }
}
