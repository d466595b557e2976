package io.polyeval.spark.eval.staged;

import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.spark.eval.block.BlockEvaluator;
import io.polyeval.spark.eval.block.BlockPlan;
import io.polyeval.spark.eval.block.EvalColumns;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.source.CountedStream;
import io.polyeval.spark.source.NumberBlock;
import io.polyeval.spark.source.NumberStream;
import io.polyeval.spark.source.PolynomialSource;
import io.polyeval.spark.spread.SpreadShape;
import io.polyeval.spark.spread.StreamedPolynomial;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/**
 * Evaluates when neither g nor the points fit a task. The points are dealt into leaves, a {@link
 * TreeTop} brings each leaf its remainder of g, and the leaf evaluates that. A {@link StageAudit}
 * proves each remainder.
 */
public final class StagedEvaluation {
  private final JobSession session;
  private final BlockPlan plan;
  private final EvalColumns columns;
  private final int capacity;

  public StagedEvaluation(JobSession session, BlockPlan plan, EvalColumns columns, int capacity) {
    this.session = session;
    this.plan = plan;
    this.columns = columns;
    this.capacity = capacity;
  }

  /** Takes a list of polynomials for each domain. */
  public JobResult run(List<List<PolynomialSource>> given, NumberStream sequence) {
    CountedStream points = CountedStream.of(session.spark(), sequence);
    List<List<StreamedPolynomial>> polynomials =
        given.stream()
            .map(
                list ->
                    list.stream().map(g -> StreamedPolynomial.of(session, g, capacity)).toList())
            .toList();
    long length =
        polynomials.get(0).stream().mapToLong(StreamedPolynomial::length).max().orElseThrow();
    StageForest forest = StageForest.of(length, points.length(), capacity);
    List<Domain> read = columns.read();
    JavaRDD<NumberBlock.Held> leaves =
        points
            .chunks(session.spark(), capacity, forest.leaves())
            .received()
            .map(parts -> CountedStream.joined(read, parts));
    List<JavaRDD<Elements>> remainders = new ArrayList<>();
    for (int domain = 0; domain < polynomials.size(); domain++) {
      remainders.addAll(remainders(polynomials.get(domain), domain, leaves, forest));
    }
    long[] sizes = new long[forest.leaves()];
    for (int leaf = 0; leaf < sizes.length; leaf++) {
      sizes[leaf] = Math.max(0, Math.min(capacity, points.length() - (long) leaf * capacity));
    }
    return JobResult.of(columns.columns(), evaluate(leaves, remainders), () -> sizes);
  }

  private List<JavaRDD<Elements>> remainders(
      List<StreamedPolynomial> polynomials,
      int index,
      JavaRDD<NumberBlock.Held> leaves,
      StageForest forest) {
    Domain domain = plan.domains().get(index);
    JavaRDD<Elements> points = leaves.map(leaf -> leaf.in(index));
    try (TreeTop top = new TreeTop(domain, forest, points);
        StageAudit audit = new StageAudit(session, forest, points, top.nodes())) {
      SpreadShape shape = forest.shape(domain, 1, forest.length());
      return polynomials.stream()
          .map(g -> g.reversed(forest.length()))
          .map(g -> audit.remainders(g, top.descend(g.spread(session.spark(), shape))))
          .toList();
    }
  }

  private JavaRDD<RowBlock> evaluate(
      JavaRDD<NumberBlock.Held> leaves, List<JavaRDD<Elements>> remainders) {
    JavaRDD<List<Elements>> together = remainders.get(0).map(List::of);
    for (JavaRDD<Elements> next : remainders.subList(1, remainders.size())) {
      together =
          together
              .zip(next)
              .map(two -> Stream.concat(two._1().stream(), Stream.of(two._2())).toList());
    }
    BlockPlan blocks = plan;
    EvalColumns shown = columns;
    return together.zip(leaves).flatMap(leaf -> rows(leaf._2(), leaf._1(), blocks, shown));
  }

  private static Iterator<RowBlock> rows(
      NumberBlock leaf, List<Elements> remainders, BlockPlan plan, EvalColumns columns) {
    int each = remainders.size() / plan.domains().size();
    List<List<Elements>> byDomain = new ArrayList<>();
    for (int from = 0; from < remainders.size(); from += each) {
      byDomain.add(remainders.subList(from, from + each));
    }
    NumberStream points =
        new NumberStream.Indexed(
            (from, count) -> leaf.slice((int) from, (int) from + count), leaf.size(), 1);
    return columns.rows(points.blocks(0, plan.pointsPerCall()), BlockEvaluator.of(plan, byDomain));
  }
}
