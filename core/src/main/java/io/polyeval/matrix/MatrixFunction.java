package io.polyeval.matrix;

import io.polyeval.matrix.horner.PreparationNotes;
import io.polyeval.matrix.plan.PreparedFunction;
import io.polyeval.ring.Elements;
import io.polyeval.support.Internal;
import io.polyeval.support.Workers;
import java.io.Serializable;

/**
 * The map from v to g(A)v, with its precomputation done. Immutable and thread-safe; it may be
 * broadcast. {@link MatrixCheck} checks its results.
 */
public final class MatrixFunction implements Serializable {
  private static final long serialVersionUID = 2;

  private final PreparedFunction prepared;

  private MatrixFunction(PreparedFunction prepared) {
    this.prepared = prepared;
  }

  /** Prepares g(A), constant first, for about this many vectors, within half of the heap. */
  public static MatrixFunction of(SquareMatrix matrix, Elements polynomial, long vectors) {
    long memoryBytes = Runtime.getRuntime().maxMemory() / 2;
    MatrixPlan plan = MatrixPlan.choose(matrix, polynomial, vectors, Strategy.AUTO, 0, memoryBytes);
    return of(matrix, polynomial, plan);
  }

  /** Prepares g and A by a plan that was chosen for them. */
  public static MatrixFunction of(SquareMatrix matrix, Elements polynomial, MatrixPlan plan) {
    return of(matrix, polynomial, plan, Workers.LOCAL, new PreparationNotes());
  }

  /**
   * Prepares g(A) on workers, and notes what happens on the way.
   *
   * @hidden
   */
  @Internal
  public static MatrixFunction of(
      SquareMatrix matrix,
      Elements polynomial,
      MatrixPlan plan,
      Workers workers,
      PreparationNotes done) {
    return new MatrixFunction(
        PreparedFunction.of(matrix.stored, polynomial, plan.schedule, workers, done));
  }

  /** Returns g(A)v for each of the vectors, which follow one another. */
  public Elements apply(Elements vectors) {
    return apply(vectors, Workers.LOCAL);
  }

  /**
   * Deals the vectors out to workers or, if they are few and exact, the primes.
   *
   * @hidden
   */
  @Internal
  public Elements apply(Elements vectors, Workers workers) {
    return prepared.apply(vectors, workers);
  }

  /** Returns g(A)M, row after row, for a matrix M of any number of columns, given likewise. */
  public Elements times(Elements matrix) {
    return prepared.times(matrix);
  }
}
