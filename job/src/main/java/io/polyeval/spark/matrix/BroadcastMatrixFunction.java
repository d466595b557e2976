package io.polyeval.spark.matrix;

import io.polyeval.input.fault.InputException;
import io.polyeval.matrix.MatrixPlan;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.poly.ChebyshevSeries;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.spark.runtime.ArrayFunction;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.support.Workers;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaSparkContext;
import org.slf4j.LoggerFactory;

/**
 * A broadcast g(A), which tasks of a caller's own job apply to about {@code block} vectors at a
 * time. Each executor does the precomputation when its first task asks for it.
 */
public record BroadcastMatrixFunction(
    BroadcastValue<UnaryOperator<Elements>> function, int size, int block)
    implements ArrayFunction {
  private record Given(SquareMatrix matrix, Elements coefficients) implements Serializable {}

  /** Plans and broadcasts; throws IllegalArgumentException if memory is too short. */
  public static BroadcastMatrixFunction of(
      JavaSparkContext spark,
      SquareMatrix matrix,
      Elements coefficients,
      long vectors,
      MatrixJob.Wishes wishes) {
    ClusterResources resources = ClusterResources.of(spark);
    CheckMode mode = wishes.check();
    try {
      MatrixPlan plan =
          MatrixJob.choose(
              matrix,
              MatrixJob.candidates(matrix, coefficients, vectors, wishes, resources),
              wishes,
              resources);
      return new BroadcastMatrixFunction(
          BroadcastValue.of(spark, new Given(matrix, coefficients))
              .map(
                  given -> {
                    CheckedMatrixFunction checked =
                        new CheckedMatrixFunction(
                            given.matrix, given.coefficients, plan, Workers.LOCAL, mode);
                    return block -> checked.apply(block, Workers.LOCAL);
                  }),
          matrix.size(),
          plan.memory().vectorsPerBlock());
    } catch (InputException refusal) {
      throw new IllegalArgumentException(refusal.getMessage());
    }
  }

  /** The same for a Chebyshev series. A spectrum outside its interval is logged as a warning. */
  public static BroadcastMatrixFunction of(
      JavaSparkContext spark, SquareMatrix matrix, ChebyshevSeries series) {
    try {
      ChebyshevMatrixJob.Blocks blocks =
          ChebyshevMatrixJob.Blocks.of(matrix, List.of(series), ClusterResources.of(spark));
      blocks.function().growthWarning().ifPresent(LoggerFactory.getLogger("io.polyeval")::warn);
      return new BroadcastMatrixFunction(
          BroadcastValue.of(spark, blocks).map(shared -> shared::apply),
          matrix.size(),
          blocks.vectors());
    } catch (InputException refusal) {
      throw new IllegalArgumentException(refusal.getMessage());
    }
  }

  @Override
  public String sizeReason() {
    return "the matrix has " + size + " rows";
  }

  @Override
  public int resultSize() {
    return size;
  }

  @Override
  public Elements apply(Elements vectors) {
    return function.value().apply(vectors);
  }
}
