package io.polyeval.spark.eval.route;

import io.polyeval.output.formats.JobResult;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.eval.block.BlockPlan;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.TaskCapacity;
import io.polyeval.spark.source.NumberBlock;
import io.polyeval.spark.source.NumberStream;
import io.polyeval.spark.source.PolynomialSource;
import java.util.ArrayList;
import java.util.List;

/** For a long g at few points: broadcasts g mod Γ, which a {@link SpreadReduction} computes. */
public final class ReducedRoute implements EvalRoute {
  private final EvalProblem problem;
  private final NumberBlock.Held points;
  private final int degree;
  private final int capacity;
  private final BlockPlan.Work work;
  private final BlockPlan blocks;
  private final Outline outline;

  /** Takes all the points, and the length of the longest piece that a task can reduce. */
  public ReducedRoute(EvalProblem problem, NumberBlock.Held points, int capacity) {
    this.problem = problem;
    this.points = points;
    this.capacity = capacity;
    degree = Math.max(1, points.size());
    work = problem.onRemainders(degree, points.size());
    blocks = BlockPlan.spread(work, problem.wishes(), problem.resources());
    outline = costs();
    problem
        .resources()
        .requireOnDriver("the product of z - h over the points", outline.taskBytes());
    problem.requireStreams(outline.taskBytes());
  }

  private Outline costs() {
    int piece = SpreadReduction.pieceLength(degree, capacity);
    long broadcast = 0;
    long shuffled = 0;
    long task = 0;
    for (List<PolynomialSource> polynomials : problem.polynomials()) {
      Domain domain = polynomials.get(0).domain();
      long gamma = degree * Rings.kind(domain).elementBytes();
      broadcast += (2 + polynomials.size()) * gamma;
      task = Math.max(task, Math.max(degree, piece / 2) * TaskCapacity.productBytes(domain));
      for (PolynomialSource g : polynomials) {
        broadcast += g.sharedBytes() / 2;
        int segments = g.length() <= degree ? 0 : g.parts(piece, problem.resources().slots());
        for (; segments > 1; segments = SpreadReduction.groups(segments)) {
          shuffled += 2 * gamma * segments;
        }
      }
    }
    double seconds = problem.reductionSeconds();
    return new Outline(
        "reduce g first",
        problem.outline(blocks),
        blocks.parts(),
        points.size(),
        seconds,
        broadcast,
        shuffled,
        task);
  }

  @Override
  public Outline outline() {
    return outline;
  }

  @Override
  public JobResult compute() {

    JobSession session = problem.session();
    problem.warmUp(work, blocks);
    List<List<Elements>> remainders = new ArrayList<>();
    for (List<PolynomialSource> polynomials : problem.polynomials()) {
      Domain domain = polynomials.get(0).domain();
      Elements roots = points.in(remainders.size()).slice(0, degree);
      try (SpreadReduction reduction = new SpreadReduction(session, domain, roots, capacity)) {
        remainders.add(
            polynomials.stream()
                .map(g -> g.length() <= degree ? g.whole() : reduction.remainder(g))
                .toList());
      }
    }
    NumberStream stream = NumberStream.Indexed.of(session.share(points.numbers()), blocks.parts());
    return problem.evaluate(stream, blocks, remainders);
  }
}
