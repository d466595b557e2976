package io.polyeval.spectral;

import io.polyeval.ring.Elements;
import java.io.Serializable;
import java.util.List;

/**
 * A root t of an irreducible factor of the characteristic polynomial. It stands for all roots of
 * that factor, since they have the same Jordan blocks.
 *
 * @param polynomial the monic factor, constant first
 * @param blockSizes the sizes of the Jordan blocks of t, largest first
 */
public record Eigenvalue(Elements polynomial, List<Integer> blockSizes) implements Serializable {
  /** Copies the sizes. */
  public Eigenvalue {
    blockSizes = List.copyOf(blockSizes);
  }

  /** Returns the degree of the factor. */
  public int degree() {
    return polynomial.size() - 1;
  }

  /** Returns the power of the factor in the characteristic polynomial. */
  public int multiplicity() {
    return blockSizes.stream().mapToInt(Integer::intValue).sum();
  }
}
