package io.polyeval.poly.multivariate;

import io.polyeval.ring.Elements;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A polynomial in one variable whose degree is far above its number of terms.
 *
 * @param exponents ascending and distinct, from 0 to 2^63
 * @param coefficients one for each exponent, none of them zero
 */
public record FewTerms(List<BigInteger> exponents, Elements coefficients) implements Serializable {
  /** Copies the list, and refuses one that does not match the coefficients. */
  public FewTerms {
    exponents = List.copyOf(exponents);
    if (exponents.size() != coefficients.size()) {
      throw new IllegalArgumentException("each term needs an exponent");
    }
  }

  /** Returns the largest exponent, or 0 if there are no terms. */
  public BigInteger degree() {
    return exponents.isEmpty() ? BigInteger.ZERO : exponents.get(exponents.size() - 1);
  }

  /** Returns every coefficient, constant first, for a degree that an array holds. */
  public Elements dense() {
    int[] source = new int[size() == 0 ? 0 : degree().intValueExact() + 1];
    Arrays.fill(source, -1);
    for (int term = 0; term < size(); term++) {
      source[exponents.get(term).intValue()] = term;
    }
    return coefficients.gather(source.length, i -> source[i]);
  }

  /** Returns the number of terms. */
  public int size() {
    return exponents.size();
  }

  /** Returns how far a term lies above the one before it, or above the constant. */
  public BigInteger gap(int term) {
    return exponents.get(term).subtract(term == 0 ? BigInteger.ZERO : exponents.get(term - 1));
  }

  /** Returns the products that one point takes, with its check. */
  public double products() {
    return IntStream.range(0, size())
        .mapToDouble(term -> 1 + gap(term).bitLength() + 2 * gap(term).bitCount())
        .sum();
  }
}
