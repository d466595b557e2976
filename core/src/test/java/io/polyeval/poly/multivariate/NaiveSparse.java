package io.polyeval.poly.multivariate;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.Rationals;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The oracle: exact schoolbook arithmetic on a sorted map of terms. */
final class NaiveSparse {
  private final int variables;
  private final TreeMap<int[], Fraction> terms = new TreeMap<>((a, b) -> Arrays.compare(b, a));

  NaiveSparse(int variables) {
    this.variables = variables;
  }

  NaiveSparse plus(Fraction coefficient, int... exponents) {
    if (terms.merge(exponents, coefficient, Fraction::add).equals(Fraction.ZERO)) {
      terms.remove(exponents);
    }
    return this;
  }

  private NaiveSparse plusMultiple(NaiveSparse other, Fraction factor, int[] shift) {
    other.terms.forEach((monomial, value) -> plus(value.multiply(factor), sum(monomial, 1, shift)));
    return this;
  }

  private int[] sum(int[] a, int sign, int[] b) {
    return IntStream.range(0, variables).map(i -> a[i] + sign * b[i]).toArray();
  }

  List<NaiveSparse> apply(Operation operation, NaiveSparse other) {
    int[] one = new int[variables];
    NaiveSparse rest = new NaiveSparse(variables).plusMultiple(this, Fraction.ONE, one);
    NaiveSparse product = new NaiveSparse(variables);
    return switch (operation) {
      case ADD -> List.of(rest.plusMultiple(other, Fraction.ONE, one));
      case SUB -> List.of(rest.plusMultiple(other, Fraction.ONE.negate(), one));
      case MUL -> {
        terms.forEach((monomial, value) -> product.plusMultiple(other, value, monomial));
        yield List.of(product);
      }
      case DIV -> rest.consumeBy(other);
    };
  }

  private List<NaiveSparse> consumeBy(NaiveSparse divisor) {
    NaiveSparse quotient = new NaiveSparse(variables);
    NaiveSparse remainder = new NaiveSparse(variables);
    while (!terms.isEmpty()) {
      Map.Entry<int[], Fraction> top = terms.firstEntry();
      int[] shift = sum(top.getKey(), -1, divisor.terms.firstKey());
      if (Arrays.stream(shift).anyMatch(exponent -> exponent < 0)) {
        remainder.plus(top.getValue(), top.getKey());
        terms.pollFirstEntry();
      } else {
        Fraction factor = top.getValue().divide(divisor.leading());
        quotient.plus(factor, shift);
        plusMultiple(divisor, factor.negate(), shift);
      }
    }
    return List.of(quotient, remainder);
  }

  Fraction leading() {
    return terms.firstEntry().getValue();
  }

  SparsePolynomial exact() {
    return in(Rationals.INSTANCE);
  }

  SparsePolynomial in(Domain domain) {
    Elements.Builder coefficients = domain.builder();
    terms.values().forEach(coefficients::add);
    int[] exponents = terms.keySet().stream().flatMapToInt(Arrays::stream).toArray();
    return new SparsePolynomial(variables, exponents, coefficients.build()).withoutZeros();
  }
}
