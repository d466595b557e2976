package io.polyeval.matrix.plan;

import io.polyeval.matrix.horner.FixedSizeHorner;
import io.polyeval.matrix.horner.HornerSetup;
import io.polyeval.matrix.horner.PreparationNotes;
import io.polyeval.matrix.horner.SplitHorner;
import io.polyeval.matrix.krylov.KrylovBasis;
import io.polyeval.matrix.storage.Denominators;
import io.polyeval.matrix.storage.PolynomialChunks;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.Elements;
import io.polyeval.support.Workers;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The map from v to g(A)v: split Horner, or a product with g(A), on cleared denominators. */
public final class PreparedFunction implements Serializable {
  private static final long serialVersionUID = 1;

  private final HornerSetup stage;
  private final @Nullable Denominators denominators;

  private PreparedFunction(HornerSetup stage, @Nullable Denominators denominators) {
    this.stage = stage;
    this.denominators = denominators;
  }

  /** Prepares g(A) with the precomputation dealt out to workers, and notes what happens. */
  public static PreparedFunction of(
      StoredMatrix matrix,
      Elements polynomial,
      MatrixSchedule plan,
      Workers workers,
      PreparationNotes done) {
    Vectors.requireDomain(matrix.domain(), polynomial, "the polynomial");
    Elements g = polynomial.trimmed();
    StoredMatrix a = matrix;
    Denominators denominators = null;
    if (matrix.isExact()) {
      denominators = Denominators.of(matrix, g);
      g = Denominators.cleared(g, matrix);
      a = Denominators.cleared(matrix);
    }
    PolynomialChunks chunks = new PolynomialChunks(a, g, plan.splitDegree());
    boolean needsPower = chunks.splitDegree > 1 && chunks.giantSteps() > 0;
    a = plan.sparse() && !needsPower ? a : a.densified();
    long free = Math.max(plan.memory().allowedBytes(), plan.memory().taskBytes());
    if (plan.method() != MatrixMethod.EXPLICIT) {
      return new PreparedFunction(
          done.noting(HornerSetup.split(a, chunks, free, workers)), denominators);
    }
    MatrixSchedule fallback = plan.fallback();
    if (fallback != null) {
      return KrylovBasis.columns(a, chunks, free, workers, done)
          .map(columns -> explicit(matrix, columns, free, null))
          .orElseGet(
              () -> {
                done.fellBack = true;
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
            && SplitHorner.fitsWhole(
                a.size(), a.cost().planes(), chunks.width, chunks.count(), free);
    Elements columns =
        whole
            ? new FixedSizeHorner(new HornerSetup(a, a, chunks, free)).applyToIdentity()
            : done.noting(HornerSetup.split(a, chunks, free, workers)).columns(workers);
    return explicit(a, columns, free, denominators);
  }

  private static PreparedFunction explicit(
      StoredMatrix a, Elements columns, long memoryBytes, @Nullable Denominators denominators) {
    StoredMatrix function = StoredMatrix.ofColumns(a.domain(), a.size(), columns);
    return new PreparedFunction(HornerSetup.product(function, memoryBytes), denominators);
  }

  /** Deals the vectors out to workers or, if they are few and exact, the primes. */
  public Elements apply(Elements vectors, Workers workers) {
    stage.matrix.count(vectors);
    return denominators == null
        ? stage.apply(vectors, workers)
        : denominators.apply(vectors, stage.matrix.size(), block -> stage.apply(block, workers));
  }

  /** Returns g(A)M, row after row, for a matrix M of any number of columns, given likewise. */
  public Elements times(Elements matrix) {
    int size = stage.matrix.size();
    int columns = stage.matrix.count(matrix);
    return Vectors.transpose(
        apply(Vectors.transpose(matrix, size, columns), Workers.LOCAL), columns, size);
  }
}
