package io.polyeval.spark.matrix;

import io.polyeval.matrix.MatrixCheck;
import io.polyeval.matrix.MatrixFunction;
import io.polyeval.matrix.MatrixPlan;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.matrix.Strategy;
import io.polyeval.matrix.horner.PreparationNotes;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.support.Workers;
import java.io.Serializable;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** g(A) together with its check: what the tasks of a matrix job share. Thread-safe. */
public final class CheckedMatrixFunction implements Serializable {
  private static final long serialVersionUID = 1;

  private final MatrixFunction function;
  private final MatrixPlan plan;
  private final int size;
  private final CheckSource source;
  private transient @Nullable CompletableFuture<MatrixCheck> check;

  private interface CheckSource extends Supplier<MatrixCheck>, Serializable {}

  public CheckedMatrixFunction(
      SquareMatrix matrix,
      Elements polynomial,
      MatrixPlan wanted,
      Workers workers,
      CheckMode mode) {
    PreparationNotes done = new PreparationNotes();
    function = MatrixFunction.of(matrix, polynomial, wanted, workers, done);
    plan = wanted.after(done);
    size = matrix.size();
    long seed = new SplittableRandom().nextLong();
    if (plan.strategy() == Strategy.HORNER) {
      // No power of A shortens the check's own Horner run, so it goes on beside the first block.
      source = () -> MatrixCheck.of(matrix, polynomial, seed, mode, new PreparationNotes());
    } else {
      MatrixCheck ready = MatrixCheck.of(matrix, polynomial, seed, mode, done);
      source = () -> ready;
    }
  }

  /** Returns the plan that runs, which is another than was wanted if that found no basis. */
  MatrixPlan plan() {
    return plan;
  }

  /** Returns g(A)v for each vector, checked. Throws ArithmeticException if doubles overflow. */
  public Elements apply(Elements vectors, Workers workers) {
    CompletableFuture<MatrixCheck> pending = startCheck();
    Elements results = FaultSite.IMAGES.pass(function.apply(vectors, workers));
    await(pending).verify(vectors, results);
    return results;
  }

  /** Returns g(A)M, row after row like M, checked as {@link #apply} is. */
  Elements times(Elements factor, Workers workers) {
    CompletableFuture<MatrixCheck> pending = startCheck();
    int columns = factor.size() / size;
    Elements images = function.apply(Vectors.transpose(factor, size, columns), workers);
    Elements product = FaultSite.IMAGES.pass(Vectors.transpose(images, columns, size));
    await(pending).verifyProduct(factor, product);
    return product;
  }

  private synchronized CompletableFuture<MatrixCheck> startCheck() {
    if (check == null) {
      check = CompletableFuture.supplyAsync(source);
    }
    return check;
  }

  private static MatrixCheck await(CompletableFuture<MatrixCheck> pending) {
    try {
      return pending.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
