package io.polyeval.spark.eval.route;

import io.polyeval.output.formats.JobResult;
import io.polyeval.ring.Domain;
import io.polyeval.ring.modular.StridedProduct;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.eval.block.BlockPlan;
import io.polyeval.spark.eval.staged.StageAudit;
import io.polyeval.spark.eval.staged.StageForest;
import io.polyeval.spark.eval.staged.StagedEvaluation;
import io.polyeval.spark.runtime.PackedWords;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.runtime.TaskCapacity;
import io.polyeval.spark.source.NumberStream;
import io.polyeval.spark.source.PolynomialSource;
import io.polyeval.support.Counts;
import java.util.List;

/**
 * When neither g nor the points fit a task: a {@link StagedEvaluation} brings each its remainder.
 */
public final class StagedRoute implements EvalRoute {
  /** Writing and reading a shuffled byte, with its share of the products. */
  private static final double SECONDS_PER_SHUFFLED_BYTE = 1.2e-8;

  /** The cores wait about this long at the end of a stage. */
  private static final double STAGE_SECONDS = 0.05;

  /** Three up, three down and three to check, or about as many in a Newton step. */
  private static final int STAGES_PER_LEVEL = 10;

  private final EvalProblem problem;
  private final StageForest forest;
  private final BlockPlan.Work work;
  private final BlockPlan blocks;
  private final Outline outline;

  /** Takes the number of points in a leaf, and refuses what does not fit. */
  public StagedRoute(EvalProblem problem, int capacity) {
    this.problem = problem;
    forest = StageForest.of(problem.length(), problem.count(), capacity);
    work = problem.onRemainders(capacity, capacity);
    blocks = BlockPlan.ofTask(work, problem.wishes(), problem.resources());
    outline = costs();
    problem.requireStreams(outline.taskBytes());
  }

  private Outline costs() {
    long broadcast = 0;
    double shuffled = 0;
    long task = 0;
    int stages = STAGES_PER_LEVEL * Counts.ceilLog(2L * forest.classes()) * problem.all().size();
    for (List<PolynomialSource> polynomials : problem.polynomials()) {
      Domain domain = polynomials.get(0).domain();
      double element = PackedWords.elementBytes(domain);
      long fingerprint = StageAudit.fingerprintBytes(domain, forest);
      int count = polynomials.size();
      double tree = 2.0 * (double) (forest.degree() + forest.capacity()) * element;
      // The audit moves each level's nodes, and the U of each g, once more.
      tree += (1.0 + count) * (forest.levels() + 1) * (double) forest.degree() * element;
      for (long size = 2L * forest.capacity(); size <= forest.length(); size *= 2) {
        double transform = StridedProduct.bytes(Rings.modular(domain), size, forest.classes());
        // A level: two transforms and a product up; a transform and two products down for each g.
        tree +=
            size <= forest.degree() ? (3 + 3.0 * count) * (double) forest.degree() * transform : 0;
        // A Newton step: three transforms and two products. The last one divides each g instead.
        tree += (size < forest.length() ? 5 : 2 + 6.0 * count) * (double) size * transform;
      }
      for (PolynomialSource g : polynomials) {
        tree += (double) (g.length() + forest.degree()) * element;
        broadcast += g.sharedBytes() / 2 + 2L * forest.leaves() * fingerprint;
      }
      shuffled += (double) problem.count() * element + forest.trees() * tree;
      task = Math.max(task, forest.capacity() * TaskCapacity.productBytes(domain));
    }
    double idle = STAGE_SECONDS * stages * problem.resources().slots();
    double seconds = problem.reductionSeconds() + idle + SECONDS_PER_SHUFFLED_BYTE * shuffled;
    return new Outline(
        "tree in stages",
        problem.outline(blocks),
        forest.leaves(),
        problem.count(),
        seconds,
        broadcast,
        (long) shuffled,
        task);
  }

  @Override
  public Outline outline() {
    return outline;
  }

  @Override
  public PlannedJob explain(PlannedJob job) {
    return job.with("points per task", forest.capacity()).with("levels in stages", forest.levels());
  }

  @Override
  public JobResult compute() {
    problem.warmUp(work, blocks);
    NumberStream points =
        problem.streamPoints(Math.max(problem.resources().slots(), forest.leaves()));
    return new StagedEvaluation(problem.session(), blocks, problem.columns(), forest.capacity())
        .run(problem.polynomials(), points);
  }
}
