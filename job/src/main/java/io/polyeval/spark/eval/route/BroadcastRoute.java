package io.polyeval.spark.eval.route;

import io.polyeval.output.formats.Result;
import io.polyeval.ring.Elements;
import io.polyeval.spark.eval.block.BlockPlan;
import io.polyeval.spark.eval.block.ExactValueSizes;
import io.polyeval.spark.source.PolynomialSource;
import java.util.List;

/** Broadcasts g itself, and lets the points stream past it. */
public final class BroadcastRoute implements EvalRoute {
  /** A growing array, and its copy. */
  private static final int READING_COPIES = 3;

  private final EvalProblem problem;
  private final BlockPlan.Work work;
  private final BlockPlan blocks;

  /** Reads the polynomials, and refuses what does not fit. */
  public BroadcastRoute(EvalProblem problem) {
    this.problem = problem;
    long bytes = problem.all().stream().mapToLong(PolynomialSource::bytes).sum();
    problem.resources().requireOnDriver("reading the polynomials", READING_COPIES * bytes);
    List<List<Elements>> whole =
        problem.polynomials().stream()
            .map(list -> list.stream().map(PolynomialSource::whole).toList())
            .toList();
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
    int parts =
        problem.points().stream(problem.columns().read(), blocks.parts(), problem.session()::hadoop)
            .parts();
    return new Outline(
        "broadcast g", blocks, parts, problem.count(), 0, work.polynomialBytes(), 0, 0);
  }

  @Override
  public Result compute() {
    problem.warmUp(work, blocks);
    return problem.evaluate(problem.streamPoints(blocks.parts()), blocks, work.polynomials());
  }
}
