package io.polyeval.input.expression;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.ring.Domain;
import io.polyeval.ring.registry.Rings;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Gathers the terms of a polynomial in any number of variables, over any ring. In an extension,
 * variable 0 is t, which goes into the coefficients.
 */
public final class MultivariateTerms implements Consumer<ExpressionTerm> {
  /** A monomial and its entry in the map, without its exponents. */
  private static final int BYTES_PER_MONOMIAL = 96;

  private final Domain domain;
  private final int first;
  private final Map<Monomial, Integer> numbers = new LinkedHashMap<>();

  /** Takes the number of each monomial for a degree, and so adds the terms that are alike. */
  private final UnivariateTerms sums;

  private double bytes;

  public MultivariateTerms(Domain domain) {
    this.domain = domain;
    first = Rings.notation(domain).inExpressions().isPolynomial() ? 1 : 0;
    sums = new UnivariateTerms(domain);
  }

  @Override
  public void accept(ExpressionTerm term) {
    Monomial whole = term.monomial();
    long[] exponents = new long[Math.max(0, whole.length() - first)];
    Arrays.setAll(exponents, i -> whole.exponent(first + i));
    int number = numbers.computeIfAbsent(Monomial.of(exponents), this::number);
    sums.accept(
        new ExpressionTerm(
            term.coefficient(),
            first == 0 ? Monomial.of(number) : Monomial.of(whole.exponent(0), number)));
  }

  private int number(Monomial monomial) {
    for (int i = 0; i < monomial.length(); i++) {
      if (Long.compareUnsigned(monomial.exponent(i), Integer.MAX_VALUE) > 0) {
        throw new BadValueException(
            ("the degree " + Monomial.unsigned(monomial.exponent(i)))
                + (" is past this command's limit of " + Integer.MAX_VALUE)
                + "; only eval and matrix take few terms of any degree, in one variable");
      }
    }
    bytes += BYTES_PER_MONOMIAL + (double) Long.BYTES * monomial.length();
    InputLimits.requireHeap(bytes, "the polynomial");
    return numbers.size();
  }

  /** Returns the terms, once the parser has met all the variables. */
  public TermList list(String name, ExpressionVariables variables) {
    List<String> names = variables.names().subList(first, variables.names().size());
    List<Monomial> monomials = List.copyOf(numbers.keySet());
    int count = names.size();
    InputLimits.requireHeap((double) count * monomials.size() * Integer.BYTES, "the polynomial");
    int[] exponents =
        new int[InputLimits.arrayLength((long) count * monomials.size(), "exponents")];
    Arrays.setAll(exponents, i -> (int) monomials.get(i / count).exponent(i % count));
    return new TermList(name, domain, names, exponents, sums.dense().slice(0, monomials.size()));
  }
}
