package io.polyeval.ring.batch;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import java.util.Optional;

/**
 * Arithmetic in a {@link Domain} on whole {@link Batch}es; every polynomial algorithm is written
 * once against this. Rings are immutable and thread-safe. Results are new batches of the current
 * {@link Scope} unless stated. Where column counts differ, the narrower operand has a power of two
 * of them, and they repeat. Transforms take powers of two as size and column count.
 */
public interface BatchRing {
  /** Returns what the elements are. */
  Domain domain();

  /** Returns the number of doubles that hold an element. */
  int planes();

  /** Returns the elements from index {@code from} on, row after row; zeros past their end. */
  Batch load(Elements elements, int from, int rows, int columns);

  /** Returns the elements, row after row. */
  Elements store(Batch batch);

  /** Returns the sums. */
  Batch add(Batch a, Batch b);

  /** Returns the differences. */
  Batch subtract(Batch a, Batch b);

  /** Returns the additive inverses. */
  Batch negate(Batch a);

  /** Returns the products, entry by entry. */
  Batch multiply(Batch a, Batch b);

  /** Returns a column times a single element. */
  default Batch scale(Batch column, Batch factor) {
    return multiply(column.reshaped(1, column.rows()), factor).reshaped(column.rows(), 1);
  }

  /**
   * Returns one row: {@code sum} times the last row of {@code powers}, plus the first rows of those
   * each times its row of the one column of {@code weights}.
   */
  default Batch hornerStep(Batch sum, Batch powers, Batch weights) {
    try (Scope scope = Scope.open()) {
      Batch result = multiply(sum, powers.rows(powers.rows() - 1, powers.rows()));
      for (int row = 0; row < weights.rows(); row++) {
        result = add(result, multiply(powers.rows(row, row + 1), weights.rows(row, row + 1)));
        scope.retain(result);
      }
      return scope.keep(result);
    }
  }

  /** Adds 1 or -1 to the first row in place, at most once to any result, and returns the batch. */
  Batch addUnit(Batch batch, int sign);

  /** Transforms polynomials of at most {@code size} coefficients. */
  Spectrum forward(Batch polynomials, int size);

  /** Transforms z^n + low at size 2n, where n is the number of rows. */
  Spectrum forwardMonic(Batch low);

  /** Returns coefficients {@code from} to {@code to}, exclusive, and destroys the spectrum. */
  Batch inverse(Spectrum spectrum, int from, int to);

  /** Returns the first {@code length} coefficients of the products modulo z^size - 1. */
  default Batch cyclicProduct(Batch a, Batch b, int size, int length) {
    Spectrum left = forward(a, size);
    return inverse(left.timesRecycling(a == b ? left : forward(b, size)), 0, length);
  }

  /** Tells whether {@link #cyclicProduct} of these costs by their lengths, and not by its size. */
  default boolean truncates(Batch a, Batch b) {
    return false;
  }

  /** Returns the ring's own way through the lowest levels of a product tree, if it has one. */
  default Optional<TreeFoot> treeFoot() {
    return Optional.empty();
  }

  /** Returns a row of ones. */
  default Batch ones(int columns) {
    return addUnit(Batch.zeros(planes(), 1, columns), 1);
  }

  /** Returns the low coefficients of monic polynomials of degree size; destroys the spectrum. */
  default Batch inverseMonic(Spectrum cyclic) {
    return addUnit(inverse(cyclic, 0, cyclic.size()), -1);
  }

  /** Takes siblings as {@link #forwardMonic} gives them, and returns their products likewise. */
  default Spectrum parents(Spectrum children) {
    try (Scope scope = Scope.open()) {
      return scope.keep(forwardMonic(inverseMonic(children.left().times(children.right()))));
    }
  }

  /** Returns the upper half of the coefficients at half the size, and destroys the spectrum. */
  default Spectrum upperHalf(Spectrum spectrum) {
    int half = spectrum.size() / 2;
    return forward(inverse(spectrum, half, 2 * half), half);
  }
}
