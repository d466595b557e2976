package io.polyeval.spark.eval.block;

import io.polyeval.input.fault.InputException;
import io.polyeval.poly.ChebyshevSeries;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.source.NumberBlock;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;

/** One broadcast polynomial, which tasks of a caller's own job evaluate at points in memory. */
public record BroadcastEvaluator(BroadcastValue<BlockEvaluator> evaluator, int pointsPerCall)
    implements Serializable {
  /** The length of a partition is unknown, so blocks are planned for a long one. */
  private static final long PLANNED_POINTS = 1L << 24;

  /**
   * The values of Chebyshev series in a call: enough to repay it, and few enough to stay in cache.
   */
  public static final int SERIES_VALUES = 1 << 15;

  /** Broadcasts a Chebyshev series. */
  public static BroadcastEvaluator of(JavaSparkContext spark, ChebyshevSeries series) {
    return new BroadcastEvaluator(
        BroadcastValue.of(spark, List.of(series)).map(BlockEvaluator::ofSeries), SERIES_VALUES);
  }

  /** Plans and broadcasts; throws IllegalArgumentException if memory is too short. */
  public static BroadcastEvaluator of(
      JavaSparkContext spark, Domain domain, Elements coefficients, BlockPlan.Wishes wishes) {
    List<List<Elements>> polynomials = List.of(List.of(coefficients));
    BlockPlan.Work work = new BlockPlan.Work(List.of(domain), polynomials, PLANNED_POINTS);
    try {
      BlockPlan plan = BlockPlan.ofTask(work, wishes, ClusterResources.of(spark));
      return new BroadcastEvaluator(
          BroadcastValue.of(spark, polynomials).map(shared -> BlockEvaluator.of(plan, shared)),
          plan.pointsPerCall());
    } catch (InputException refusal) {
      throw new IllegalArgumentException(refusal.getMessage());
    }
  }

  /** Returns the checked values. */
  public Elements evaluate(Elements points) {
    BlockEvaluator blocks = evaluator.value();
    List<Elements> values =
        blocks.cut(new NumberBlock.Held(List.of(points))).stream()
            .map(block -> blocks.evaluate(block).get(0))
            .toList();
    return points.slice(0, 0).concat(values);
  }
}
