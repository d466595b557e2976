package io.polyeval.multipoint.table;

import io.polyeval.poly.multivariate.SparsePolynomial;
import io.polyeval.ring.Elements;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * The terms of a polynomial in any order. A monomial may occur more than once.
 *
 * @param exponents one for each variable, term after term
 */
@SuppressWarnings("ArrayRecordComponent") // Flat and shared, and never compared.
public record TermTable(int variables, int[] exponents, Elements coefficients)
    implements Serializable {
  /** Refuses no variables, negative exponents, and arrays that disagree in length. */
  public TermTable {
    if (variables < 1 || exponents.length != (long) variables * coefficients.size()) {
      throw new IllegalArgumentException(
          "there must be a variable, and each term needs an exponent for each variable");
    }
    if (IntStream.of(exponents).anyMatch(exponent -> exponent < 0)) {
      throw new IllegalArgumentException("an exponent is negative");
    }
  }

  public static TermTable of(SparsePolynomial g) {
    return new TermTable(g.variables(), g.exponents(), g.coefficients());
  }

  /** Returns an estimate of the heap that the terms take. */
  public long bytes() {
    return (long) Integer.BYTES * exponents.length + coefficients.bytes();
  }

  int size() {
    return coefficients.size();
  }

  int exponent(int term, int variable) {
    return exponents[term * variables + variable];
  }

  /** Returns the distinct exponents of a variable, ascending. */
  int[] exponentsOf(int variable) {
    return IntStream.range(0, size())
        .map(term -> exponent(term, variable))
        .sorted()
        .distinct()
        .toArray();
  }

  /** Returns the degree in each variable. */
  int[] degrees() {
    int[] degrees = new int[variables];
    for (int i = 0; i < exponents.length; i++) {
      degrees[i % variables] = Math.max(degrees[i % variables], exponents[i]);
    }
    return degrees;
  }
}
