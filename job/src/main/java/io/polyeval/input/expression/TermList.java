package io.polyeval.input.expression;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.poly.multivariate.SparsePolynomial;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A polynomial in any number of variables as it was read, with its terms in no order. */
public final class TermList {
  private final String name;
  private final Domain domain;
  private final List<String> variables;
  private final int[] exponents;
  private final Elements coefficients;

  /** Takes an exponent for each variable, term after term. */
  public TermList(
      String name, Domain domain, List<String> variables, int[] exponents, Elements coefficients) {
    this.name = name;
    this.domain = domain;
    this.variables = variables;
    this.exponents = exponents;
    this.coefficients = coefficients;
  }

  /** Returns the variables of all the polynomials in alphabetical order: x if they have none. */
  public static List<String> variables(List<TermList> polynomials) {
    List<String> all =
        polynomials.stream()
            .flatMap(polynomial -> polynomial.variables.stream())
            .distinct()
            .sorted(String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder()))
            .toList();
    return all.isEmpty() ? List.of("x") : all;
  }

  /** Sorts the terms in the lex order of these variables, adds those alike and drops zeros. */
  public SparsePolynomial over(List<String> all) {
    try {
      InputLimits.requireHeap(
          (double) coefficients.size() * all.size() * Integer.BYTES, "the polynomial");
      return sorted(all.stream().mapToInt(variables::indexOf).toArray());
    } catch (BadValueException e) {
      throw new InputException(name, 0, e.reason());
    }
  }

  private SparsePolynomial sorted(int[] own) {
    int width = own.length;
    int[] wide = new int[InputLimits.arrayLength((long) coefficients.size() * width, "exponents")];
    Arrays.setAll(
        wide,
        i -> own[i % width] < 0 ? 0 : exponents[i / width * variables.size() + own[i % width]]);
    Comparator<Integer> descending =
        (i, j) ->
            Arrays.compare(wide, j * width, (j + 1) * width, wide, i * width, (i + 1) * width);
    Integer[] order = new Integer[coefficients.size()];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, descending);
    int[] target = new int[order.length];
    int[] distinct = new int[wide.length];
    int count = 0;
    for (int i = 0; i < order.length; i++) {
      if (i == 0 || descending.compare(order[i - 1], order[i]) != 0) {
        System.arraycopy(wide, order[i] * width, distinct, count++ * width, width);
      }
      target[order[i]] = count - 1;
    }
    Elements sums = ScatteredSums.sum(domain, coefficients, count, i -> target[i]);
    return new SparsePolynomial(width, Arrays.copyOf(distinct, count * width), sums).withoutZeros();
  }
}
