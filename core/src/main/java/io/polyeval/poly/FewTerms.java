package io.polyeval.poly;

import io.polyeval.ring.Elements;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;

/**
 * Internal. A polynomial in one variable whose degree is far above its number of terms.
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
}
