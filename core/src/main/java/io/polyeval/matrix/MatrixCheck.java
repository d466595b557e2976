package io.polyeval.matrix;

import io.polyeval.matrix.check.FreivaldsCheck;
import io.polyeval.matrix.horner.PreparationNotes;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.support.Internal;
import java.io.Serializable;
import java.util.List;

/**
 * Checks results g(A)v against random rows, in integer arithmetic. A wrong result passes with a
 * chance below 2^-40. Doubles are only checked to be finite. Immutable.
 */
public final class MatrixCheck implements Serializable {
  private static final long serialVersionUID = 3;

  private final FreivaldsCheck check;

  private MatrixCheck(FreivaldsCheck check) {
    this.check = check;
  }

  /** Prepares the check, at the cost of at most deg g products of A with a few vectors. */
  public static MatrixCheck of(SquareMatrix matrix, Elements polynomial, long seed) {
    return of(matrix, polynomial, seed, CheckMode.ALL, new PreparationNotes());
  }

  /**
   * Prepares the check with the help of what the computation has left, if it holds.
   *
   * @hidden
   */
  @Internal
  public static MatrixCheck of(
      SquareMatrix matrix, Elements polynomial, long seed, CheckMode mode, PreparationNotes done) {
    return new MatrixCheck(
        FreivaldsCheck.ofEach(matrix.stored, List.of(polynomial), seed, mode, done.power).get(0));
  }

  /**
   * Checks the results for a block of vectors.
   *
   * @throws CheckFailedException if an exact result is wrong
   * @throws ArithmeticException if a double is infinite or NaN
   */
  public void verify(Elements vectors, Elements results) {
    check.verify(vectors, results);
  }

  /**
   * Checks g(A)M, row after row like M.
   *
   * @hidden
   */
  @Internal
  public void verifyProduct(Elements factor, Elements product) {
    check.verifyProduct(factor, product);
  }
}
