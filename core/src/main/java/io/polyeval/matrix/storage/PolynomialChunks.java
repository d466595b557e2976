package io.polyeval.matrix.storage;

import io.polyeval.ring.Elements;
import java.io.Serializable;
import java.util.stream.IntStream;

/** A polynomial cut every d coefficients. Chunks that are all zero are left out. */
public final class PolynomialChunks implements Serializable {
  private static final long serialVersionUID = 1;

  /** The split degree d, or the length of a shorter polynomial. */
  public final int splitDegree;

  /** The baby steps that some chunk needs: d, unless g has few terms. */
  public final int width;

  /** For each chunk, ascending, the power of x^d that multiplies it. */
  public final int[] exponents;

  /** A row of {@link #width} coefficients for each chunk. */
  public final Elements coefficients;

  /** Tells whether the polynomial is x, which takes one product and no sums. */
  public final boolean isX;

  /** Takes a trimmed polynomial. */
  public PolynomialChunks(StoredMatrix matrix, Elements polynomial, int splitDegree) {
    int length = polynomial.size();
    int d = Math.max(1, Math.min(splitDegree, length));
    int[] kept = nonzero(polynomial).map(i -> i / d).distinct().toArray();
    int used = 1 + nonzero(polynomial).map(i -> i % d).max().orElse(0);
    this.splitDegree = d;
    width = used;
    exponents = kept;
    coefficients =
        polynomial.gather(
            kept.length * used,
            i -> {
              int at = kept[i / used] * d + i % used;
              return at < length ? at : -1;
            });
    isX = length == 2 && polynomial.equals(matrix.domain().elements(0, 1));
  }

  /** Returns the exponents of the terms. */
  public static IntStream nonzero(Elements polynomial) {
    return IntStream.range(0, polynomial.size()).filter(i -> !polynomial.isZero(i));
  }

  public int count() {
    return exponents.length;
  }

  /** Returns the number of products with A^d. */
  public int giantSteps() {
    return count() == 0 ? 0 : exponents[count() - 1];
  }
}
