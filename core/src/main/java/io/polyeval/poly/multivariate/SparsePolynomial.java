package io.polyeval.poly.multivariate;

import io.polyeval.ring.Elements;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Terms with distinct monomials, in descending lex order. The arrays are shared, so nobody may
 * write to them.
 *
 * @param exponents one for each variable, term after term
 */
@SuppressWarnings("ArrayRecordComponent") // Flat and shared; equals and hashCode look inside.
public record SparsePolynomial(int variables, int[] exponents, Elements coefficients)
    implements Serializable {
  /** Refuses arrays that disagree in length, and no variables. */
  public SparsePolynomial {
    if (variables < 1 || exponents.length != (long) variables * coefficients.size()) {
      throw new IllegalArgumentException("each term needs an exponent for each variable");
    }
  }

  /** Returns the number of terms. */
  public int size() {
    return coefficients.size();
  }

  /** Returns the same polynomial without the terms that are zero. */
  public SparsePolynomial withoutZeros() {
    int[] kept = IntStream.range(0, size()).filter(i -> !coefficients.isZero(i)).toArray();
    if (kept.length == size()) {
      return this;
    }
    int[] keptExponents = new int[kept.length * variables];
    Arrays.setAll(keptExponents, i -> exponent(kept[i / variables], i % variables));
    return new SparsePolynomial(
        variables, keptExponents, coefficients.gather(kept.length, i -> kept[i]));
  }

  int exponent(int term, int variable) {
    return exponents[term * variables + variable];
  }

  /** Returns the degree in each variable. */
  int[] degrees() {
    int[] degrees = new int[variables];
    for (int i = 0; i < exponents.length; i++) {
      degrees[i % variables] = Math.max(degrees[i % variables], exponents[i]);
    }
    return degrees;
  }

  SparsePolynomial with(Elements newCoefficients) {
    return new SparsePolynomial(variables, exponents, newCoefficients);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SparsePolynomial that
        && variables == that.variables
        && Arrays.equals(exponents, that.exponents)
        && coefficients.equals(that.coefficients);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(exponents) ^ coefficients.hashCode();
  }

  @Override
  public String toString() {
    return coefficients + " at " + Arrays.toString(exponents);
  }
}
