package io.polyeval.matrix.plan;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A way to apply g(A), with its estimated costs.
 *
 * @param seconds one core's time
 * @param fallback if g(A) is to be formed from a Krylov basis, the way for when there is none
 */
public record MatrixSchedule(
    MatrixMethod method,
    int splitDegree,
    boolean sparse,
    MatrixMemory memory,
    double seconds,
    @Nullable MatrixSchedule fallback)
    implements Serializable {

  /** Returns the memory of one task together with what it shares. */
  public long bytes() {
    return memory.sharedBytes() + memory.taskBytes();
  }

  /** Returns the fastest that fits or, if none does, the smallest; and so for its fallback. */
  public static MatrixSchedule choose(List<MatrixSchedule> allowed) {
    MatrixSchedule best = best(allowed.stream());
    if (best.fallback == null) {
      return best;
    }
    MatrixSchedule sure =
        best(allowed.stream().map(plan -> plan.fallback == null ? plan : plan.fallback));
    return new MatrixSchedule(
        best.method, best.splitDegree, best.sparse, best.memory, best.seconds, sure);
  }

  static MatrixSchedule best(Stream<MatrixSchedule> plans) {
    return plans
        .min(
            Comparator.comparingLong((MatrixSchedule plan) -> plan.memory.fits() ? 0 : plan.bytes())
                .thenComparingDouble(MatrixSchedule::seconds))
        .orElseThrow();
  }
}
