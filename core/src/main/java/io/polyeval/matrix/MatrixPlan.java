package io.polyeval.matrix;

import io.polyeval.ring.Elements;
import io.polyeval.support.Internal;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A way to apply g(A), with its estimated costs. Immutable. */
public final class MatrixPlan implements Serializable {
  private static final long serialVersionUID = 1;

  private final Strategy strategy;
  private final int splitDegree;
  private final boolean sparse;
  private final Memory memory;
  private final double seconds;
  private final @Nullable MatrixPlan fallback;

  /**
   * A plan's use of memory.
   *
   * @param vectorsPerBlock how many vectors to hand to {@link MatrixFunction#apply} at a time
   * @param entryBytes the size of one entry of a result
   * @param sharedBytes what the tasks of one JVM share
   * @param taskBytes what each task needs beside that
   * @param allowedBytes what each task may take
   */
  @Internal
  public record Memory(
      int vectorsPerBlock, long entryBytes, long sharedBytes, long taskBytes, long allowedBytes)
      implements Serializable {
    /** Tells whether the tasks fit the memory for which they were planned. */
    public boolean fits() {
      return taskBytes <= allowedBytes;
    }
  }

  MatrixPlan(
      Strategy strategy,
      int splitDegree,
      boolean sparse,
      Memory memory,
      double seconds,
      @Nullable MatrixPlan fallback) {
    this.strategy = strategy;
    this.splitDegree = splitDegree;
    this.sparse = sparse;
    this.memory = memory;
    this.seconds = seconds;
    this.fallback = fallback;
  }

  /**
   * Returns the fastest plan that fits the memory or, if none does, the smallest: compare {@link
   * #bytes} to refuse early.
   *
   * @param vectors about how many vectors will come
   * @param splitDegree the split degree to force, which makes AUTO mean SPLIT; or 0 to choose it
   */
  public static MatrixPlan choose(
      SquareMatrix matrix,
      Elements polynomial,
      long vectors,
      Strategy strategy,
      int splitDegree,
      long memoryBytes) {
    List<MatrixPlan> candidates =
        candidates(matrix, polynomial, vectors, splitDegree, memoryBytes, 1, 1);
    return choose(candidates, strategy, splitDegree);
  }

  /** Picks from what {@link #candidates} returned for the same split degree. */
  @Internal
  public static MatrixPlan choose(List<MatrixPlan> candidates, Strategy strategy, int splitDegree) {
    if (strategy == Strategy.HORNER && splitDegree > 1) {
      throw new IllegalArgumentException("Horner's rule has split degree 1, not " + splitDegree);
    }
    Strategy wanted = strategy == Strategy.AUTO && splitDegree > 0 ? Strategy.SPLIT : strategy;
    List<MatrixPlan> allowed =
        candidates.stream()
            .filter(plan -> wanted == Strategy.AUTO || plan.strategy == wanted)
            .toList();
    MatrixPlan best = best(allowed.stream());
    if (best.fallback == null) {
      return best;
    }
    MatrixPlan sure =
        best(allowed.stream().map(plan -> plan.fallback == null ? plan : plan.fallback));
    return new MatrixPlan(
        best.strategy, best.splitDegree, best.sparse, best.memory, best.seconds, sure);
  }

  /**
   * Returns the best Horner, split and explicit plans for {@code tasks} that share a heap, of
   * {@code slots} that run at once in all.
   */
  @Internal
  public static List<MatrixPlan> candidates(
      SquareMatrix matrix,
      Elements polynomial,
      long vectors,
      int splitDegree,
      long memoryBytes,
      int tasks,
      int slots) {
    if (splitDegree < 0) {
      throw new IllegalArgumentException("the split degree is negative: " + splitDegree);
    }
    Vectors.requireDomain(matrix.domain(), polynomial, "the polynomial");
    CostModel model =
        new CostModel(matrix, polynomial.trimmed(), Math.max(1, vectors), memoryBytes, tasks);
    MatrixPlan explicit = best(model.plans(Strategy.EXPLICIT, splitDegree));
    if (splitDegree == 0) {
      explicit = best(Stream.concat(Stream.of(explicit), model.krylovPlans(explicit, slots)));
    }
    return List.of(
        best(model.plans(Strategy.HORNER, 1)),
        best(model.plans(Strategy.SPLIT, splitDegree)),
        explicit);
  }

  private static MatrixPlan best(Stream<MatrixPlan> plans) {
    return plans
        .min(
            Comparator.comparingLong((MatrixPlan plan) -> plan.memory.fits() ? 0 : plan.bytes())
                .thenComparingDouble(MatrixPlan::seconds))
        .orElseThrow();
  }

  /** Returns the strategy, which is never {@link Strategy#AUTO}. */
  public Strategy strategy() {
    return strategy;
  }

  /** Returns d; for {@link Strategy#EXPLICIT}, that with which g(A) is formed. */
  public int splitDegree() {
    return splitDegree;
  }

  /** If g(A) is to be formed by {@link Krylov}, returns the plan for when that finds no basis. */
  @Nullable MatrixPlan fallback() {
    return fallback;
  }

  /** Tells whether g(A) is to be formed from a Krylov basis. */
  @Internal
  public boolean usesKrylovBasis() {
    return fallback != null;
  }

  /** Tells whether A is multiplied as a sparse matrix. */
  public boolean sparse() {
    return sparse;
  }

  /** Returns the estimated work, in seconds of one core. */
  public double seconds() {
    return seconds;
  }

  /** Returns the estimated memory of one task together with what it shares. */
  public long bytes() {
    return memory.sharedBytes + memory.taskBytes;
  }

  /** Returns the details of {@link #bytes}. */
  @Internal
  public Memory memory() {
    return memory;
  }
}
