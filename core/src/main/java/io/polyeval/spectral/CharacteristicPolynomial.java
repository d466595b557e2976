package io.polyeval.spectral;

import io.polyeval.matrix.SquareMatrix;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.spectral.blocks.BlockCharacteristics;
import io.polyeval.spectral.blocks.BlockPolynomials;
import io.polyeval.spectral.blocks.DiagonalBlock;
import io.polyeval.spectral.work.Labour;
import io.polyeval.support.Internal;

/**
 * The polynomial det(xI - A), over the rationals or a prime field. It is checked: a wrong one
 * throws {@link CheckFailedException}, but for a chance below 2^-40.
 */
public final class CharacteristicPolynomial {
  private CharacteristicPolynomial() {}

  /**
   * Returns the coefficients, constant first. It works within half of the heap.
   *
   * @throws IllegalArgumentException unless the entries are rational or modulo a prime
   */
  public static Elements of(SquareMatrix matrix) {
    return of(matrix, Labour.local(Runtime.getRuntime().maxMemory() / 2));
  }

  /**
   * As {@link #of(SquareMatrix)}, with blocks and primes dealt out to workers.
   *
   * @hidden
   */
  @Internal
  public static Elements of(SquareMatrix matrix, Labour labour) {
    BlockPolynomials.requireField(matrix.stored());
    return BlockCharacteristics.product(
        DiagonalBlock.triangular(matrix.stored()).stream().map(DiagonalBlock::matrix).toList(),
        labour);
  }
}
