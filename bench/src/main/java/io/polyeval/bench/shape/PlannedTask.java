package io.polyeval.bench.shape;

import io.polyeval.bench.Tsv;
import io.polyeval.matrix.MatrixFunction;
import io.polyeval.matrix.MatrixPlan;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.matrix.Strategy;
import io.polyeval.multipoint.Algorithm;
import io.polyeval.multipoint.CheckedEvaluator;
import io.polyeval.multipoint.folded.FoldPlan;
import io.polyeval.multipoint.folded.FoldedEvaluation;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.eval.block.BlockPlan;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.support.Counts;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One task of a job on a shape, with the memory that its plan states. The arguments are the bytes
 * that the planner may use, a choice, and the shape. It prints the plan, its bytes and those that
 * are taken beside it; with {@code run} after them it does the task instead, to be tried in a heap
 * of that size.
 *
 * @param step the elements of the streamed input that one call takes
 */
record PlannedTask(String plan, long bytes, int step, Supplier<Consumer<Elements>> worker) {
  /** Later calls need no more than the first few. */
  private static final int CALLS = 3;

  /** Drawing the input takes room for so many more copies, which the task must not inherit. */
  private static final int DRAWING_COPIES = 2;

  public static void main(String[] args) {
    long memory = Long.parseLong(args[0]);
    String choice = args[1].toUpperCase(Locale.ROOT);
    WorkShape shape = WorkShape.parse(args[2]);
    Workload workload = new Workload(shape);
    List<Elements> inputs = workload.inputs();
    Elements streamed = inputs.get(inputs.size() - 1);
    PlannedTask task =
        shape.task().equals("matrix")
            ? matrix(workload.matrix(), inputs.get(1), shape.size(2), choice, memory)
            : choice.equals("FOLDED")
                ? folded(workload.domain(), inputs.get(0), streamed.size(), memory)
                : blocks(workload.domain(), inputs.get(0), streamed.size(), choice, memory);
    if (args.length == 3) {
      Tsv.row(
          task.plan.toLowerCase(Locale.ROOT),
          task.bytes,
          (1 + DRAWING_COPIES) * workload.inputBytes());
      return;
    }
    byte[] ballast = new byte[Math.toIntExact(DRAWING_COPIES * workload.inputBytes())];
    try {
      task.run(streamed);
    } finally {
      Reference.reachabilityFence(ballast);
    }
  }

  private void run(Elements streamed) {
    Consumer<Elements> call = worker.get();
    long end = Math.min(streamed.size(), (long) CALLS * step);
    for (long from = 0; from < end; from += step) {
      call.accept(streamed.slice((int) from, (int) Math.min(end, from + step)));
    }
  }

  private static PlannedTask blocks(
      Domain domain, Elements g, int points, String algorithm, long memory) {
    BlockPlan blocks =
        BlockPlan.ofTask(
            new BlockPlan.Work(List.of(domain), List.of(List.of(g)), points),
            new BlockPlan.Wishes(Algorithm.valueOf(algorithm), 0),
            new ClusterResources(1, 1, memory + g.bytes(), memory, true));
    return new PlannedTask(
        blocks.plans().get(0).algorithm() + "/" + blocks.plans().get(0).blockSize(),
        blocks.bytesPerTask(),
        blocks.pointsPerCall(),
        () ->
            new CheckedEvaluator(domain, List.of(g), blocks.plans().get(0), blocks.check())
                ::evaluate);
  }

  private static PlannedTask folded(Domain domain, Elements g, int points, long memory) {
    ModularKind kind = Rings.modular(domain);
    FoldPlan plan =
        FoldPlan.choose(kind, g.size(), 1, points, Counts.powerOfTwo(2L * points), memory)
            .orElseThrow();
    return new PlannedTask(
        "folded/" + plan.block(),
        plan.bytes(),
        plan.block(),
        () -> new FoldedEvaluation(kind, List.of(g), plan)::checkedValues);
  }

  private static PlannedTask matrix(
      SquareMatrix matrix, Elements g, int vectors, String strategy, long memory) {
    MatrixPlan plan = MatrixPlan.choose(matrix, g, vectors, Strategy.valueOf(strategy), 0, memory);
    return new PlannedTask(
        plan.strategy() + "/" + plan.splitDegree(),
        plan.bytes(),
        Math.min(vectors, plan.memory().vectorsPerBlock()) * matrix.size(),
        () -> MatrixFunction.of(matrix, g, plan)::apply);
  }
}
