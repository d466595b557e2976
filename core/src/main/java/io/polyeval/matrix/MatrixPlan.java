package io.polyeval.matrix;

import io.polyeval.matrix.horner.PreparationNotes;
import io.polyeval.matrix.plan.MatrixCostModel;
import io.polyeval.matrix.plan.MatrixMemory;
import io.polyeval.matrix.plan.MatrixSchedule;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.Elements;
import io.polyeval.support.Internal;
import java.io.Serializable;
import java.util.List;

/** A way to apply g(A), with its estimated costs. Immutable. */
public final class MatrixPlan implements Serializable {
  private static final long serialVersionUID = 2;

  final MatrixSchedule schedule;

  private MatrixPlan(MatrixSchedule schedule) {
    this.schedule = schedule;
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

  /**
   * Picks from what {@link #candidates} returned for the same split degree.
   *
   * @hidden
   */
  @Internal
  public static MatrixPlan choose(List<MatrixPlan> candidates, Strategy strategy, int splitDegree) {
    if (strategy == Strategy.HORNER && splitDegree > 1) {
      throw new IllegalArgumentException("Horner's rule has split degree 1, not " + splitDegree);
    }
    Strategy wanted = strategy == Strategy.AUTO && splitDegree > 0 ? Strategy.SPLIT : strategy;
    return new MatrixPlan(
        MatrixSchedule.choose(
            candidates.stream()
                .filter(plan -> wanted == Strategy.AUTO || plan.strategy() == wanted)
                .map(plan -> plan.schedule)
                .toList()));
  }

  /**
   * Returns the best Horner, split and explicit plans for {@code tasks} that share a heap, of
   * {@code slots} that run at once in all.
   *
   * @hidden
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
    return new MatrixCostModel(matrix.stored, polynomial.trimmed(), vectors, memoryBytes, tasks)
        .candidates(splitDegree, slots).stream().map(MatrixPlan::new).toList();
  }

  /** Returns the strategy, which is never {@link Strategy#AUTO}. */
  public Strategy strategy() {
    return Strategy.valueOf(schedule.method().name());
  }

  /** Returns d; for {@link Strategy#EXPLICIT}, that with which g(A) is formed. */
  public int splitDegree() {
    return schedule.splitDegree();
  }

  /**
   * Returns the plan that ran, which is another if this one found no Krylov basis.
   *
   * @hidden
   */
  @Internal
  public MatrixPlan after(PreparationNotes done) {
    MatrixSchedule fallback = schedule.fallback();
    return done.fellBack && fallback != null ? new MatrixPlan(fallback) : this;
  }

  /**
   * Tells whether g(A) is to be formed from a Krylov basis.
   *
   * @hidden
   */
  @Internal
  public boolean usesKrylovBasis() {
    return schedule.fallback() != null;
  }

  /** Tells whether A is multiplied as a sparse matrix. */
  public boolean sparse() {
    return schedule.sparse();
  }

  /** Returns the estimated work, in seconds of one core. */
  public double seconds() {
    return schedule.seconds();
  }

  /** Returns the estimated memory of one task together with what it shares. */
  public long bytes() {
    return schedule.bytes();
  }

  /**
   * Returns the details of {@link #bytes}.
   *
   * @hidden
   */
  @Internal
  public MatrixMemory memory() {
    return schedule.memory();
  }
}
