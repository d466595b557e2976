package io.polyeval.matrix;

import io.polyeval.ring.Elements;
import io.polyeval.ring.Rationals;
import io.polyeval.support.Internal;
import io.polyeval.support.Workers;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The map from v to g(A)v, with its precomputation done. Immutable and thread-safe; it may be
 * broadcast. {@link MatrixCheck} checks its results.
 */
public final class MatrixFunction implements Serializable {
  private static final long serialVersionUID = 1;

  private final Stage stage;
  private final @Nullable Denominators denominators;

  private MatrixFunction(Stage stage, @Nullable Denominators denominators) {
    this.stage = stage;
    this.denominators = denominators;
  }

  /** Prepares g(A), constant first, for about this many vectors, within half of the heap. */
  public static MatrixFunction of(SquareMatrix matrix, Elements polynomial, long vectors) {
    long memoryBytes = Runtime.getRuntime().maxMemory() / 2;
    MatrixPlan plan = MatrixPlan.choose(matrix, polynomial, vectors, Strategy.AUTO, 0, memoryBytes);
    return of(matrix, polynomial, plan);
  }

  /** Prepares g and A by a plan that was chosen for them. */
  public static MatrixFunction of(SquareMatrix matrix, Elements polynomial, MatrixPlan plan) {
    return of(matrix, polynomial, plan, Workers.LOCAL);
  }

  /** Prepares g(A) with the precomputation dealt out to workers. */
  @Internal
  public static MatrixFunction of(
      SquareMatrix matrix, Elements polynomial, MatrixPlan plan, Workers workers) {
    return of(matrix, polynomial, plan, workers, new Preparation());
  }

  /** The same, and notes what happens on the way. */
  @Internal
  public static MatrixFunction of(
      SquareMatrix matrix,
      Elements polynomial,
      MatrixPlan plan,
      Workers workers,
      Preparation done) {
    Vectors.requireDomain(matrix.domain(), polynomial, "the polynomial");
    Elements g = polynomial.trimmed();
    SquareMatrix a = matrix;
    Denominators denominators = null;
    if (matrix.domain() instanceof Rationals) {
      denominators = Denominators.of(matrix, g);
      g = Denominators.cleared(g, matrix);
      a = Denominators.cleared(matrix);
    }
    Chunks chunks = new Chunks(a, g, plan.splitDegree());
    boolean needsPower = chunks.splitDegree > 1 && chunks.giantSteps() > 0;
    a = plan.sparse() && !needsPower ? a : a.densified();
    long free = Math.max(plan.memory().allowedBytes(), plan.memory().taskBytes());
    if (plan.strategy() != Strategy.EXPLICIT) {
      return new MatrixFunction(done.noting(Stage.split(a, chunks, free, workers)), denominators);
    }
    MatrixPlan fallback = plan.fallback();
    if (fallback != null) {
      return Krylov.columns(a, chunks, free, workers, done)
          .map(columns -> explicit(matrix, columns, free, null))
          .orElseGet(
              () -> {
                done.fallback = fallback;
                return of(matrix, polynomial, fallback, workers, done);
              });
    }
    boolean whole =
        workers.count() == 1
            && denominators == null
            && !a.isSparse()
            && chunks.width > 1
            && chunks.width == chunks.splitDegree
            && !chunks.isX
            && CostModel.fitsWhole(
                a.size(), CostModel.planes(a), chunks.width, chunks.count(), free);
    Elements columns =
        whole
            ? new RingEngine(new Stage(a, a, chunks, free)).applyToIdentity()
            : done.noting(Stage.split(a, chunks, free, workers)).columns(workers);
    return explicit(a, columns, free, denominators);
  }

  private static MatrixFunction explicit(
      SquareMatrix a, Elements columns, long memoryBytes, @Nullable Denominators denominators) {
    SquareMatrix function = SquareMatrix.ofColumns(a.domain(), a.size(), columns);
    return new MatrixFunction(Stage.product(function, memoryBytes), denominators);
  }

  /** Returns g(A)v for each of the vectors, which follow one another. */
  public Elements apply(Elements vectors) {
    return apply(vectors, Workers.LOCAL);
  }

  /** Deals the vectors out to workers or, if they are few and exact, the primes. */
  @Internal
  public Elements apply(Elements vectors, Workers workers) {
    Vectors.count(stage.matrix, vectors);
    return denominators == null
        ? stage.apply(vectors, workers)
        : denominators.apply(vectors, stage.matrix.size(), block -> stage.apply(block, workers));
  }

  /** Returns g(A)M, row after row, for a matrix M of any number of columns, given likewise. */
  public Elements times(Elements matrix) {
    int size = stage.matrix.size();
    int columns = Vectors.count(stage.matrix, matrix);
    return Vectors.transpose(apply(Vectors.transpose(matrix, size, columns)), columns, size);
  }
}
