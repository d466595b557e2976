package io.polyeval.spark.eval.route;

import io.polyeval.output.formats.JobResult;
import io.polyeval.ring.Elements;
import io.polyeval.spark.eval.block.BlockPlan;
import io.polyeval.spark.eval.block.ExactValueSizes;
import java.util.List;

/** Broadcasts g itself, and lets the points stream past it. */
public final class BroadcastRoute implements EvalRoute {

  private final EvalProblem problem;
  private final BlockPlan.Work work;
  private final BlockPlan blocks;

  /** Reads the polynomials, and refuses what does not fit. */
  public BroadcastRoute(EvalProblem problem) {
    this.problem = problem;
    problem.resources().requireOnDriver("reading the polynomials", problem.readingBytes());
    List<List<Elements>> whole = problem.whole();
    work =
        new BlockPlan.Work(
            problem.domains(), whole, problem.count(), problem.points()::progression);
    blocks = BlockPlan.spread(work, problem.wishes(), problem.resources());
    if (blocks.isExact()) {
      ExactValueSizes.of(whole.get(0), blocks.taskBytes())
          .pointsAtOnce(problem.points().largestBits());
    }
  }

  @Override
  public Outline outline() {
    return new Outline(
        "broadcast g",
        problem.outline(blocks),
        problem.partitions(blocks.parts()),
        problem.count(),
        0,
        work.polynomialBytes(),
        0,
        0);
  }

  @Override
  public JobResult compute() {
    problem.warmUp(work, blocks);
    return problem.evaluate(problem.streamPoints(blocks.parts()), blocks, work.polynomials());
  }
}
