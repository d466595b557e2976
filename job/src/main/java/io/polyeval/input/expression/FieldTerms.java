package io.polyeval.input.expression;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.GaloisField;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The constants of an expression over a field whose elements are integers. Each is held as the
 * polynomial in t that it stands for, with t as variable 0, so brackets multiply out as ever.
 */
final class FieldTerms {
  private final GaloisField field;
  private final ModularKind kind;

  FieldTerms(GaloisField field) {
    this.field = field;
    kind = Rings.modular(field);
  }

  /** Returns the element that a number stands for. */
  List<ExpressionTerm> literal(Fraction value) {
    try {
      return terms(field.builder().add(value).build());
    } catch (ArithmeticException outside) {
      throw new BadValueException(String.valueOf(outside.getMessage()));
    }
  }

  /** Returns a power of a polynomial, if that is an element other than zero. */
  Optional<List<ExpressionTerm>> power(List<ExpressionTerm> base, BigInteger exponent) {
    int generators = kind.degree() > 1 ? 1 : 0;
    if (base.stream().anyMatch(term -> term.monomial().length() > generators)) {
      return Optional.empty();
    }
    UnivariateTerms sum = new UnivariateTerms(field);
    base.forEach(sum);
    WordArray element = (WordArray) sum.dense();
    if (element.size() == 0) {
      if (exponent.signum() < 0) {
        throw new BadValueException("the divisor is 0 in " + field);
      }
      return Optional.empty();
    }
    BigInteger reduced = exponent.mod(field.order().subtract(BigInteger.ONE));
    return Optional.of(
        terms(new WordArray(kind.plain().power(element.words(), reduced), field.width())));
  }

  private List<ExpressionTerm> terms(Elements element) {
    WordArray digits = kind.coefficients(element);
    List<ExpressionTerm> terms = new ArrayList<>();
    for (int i = 0; i < digits.size(); i++) {
      if (!digits.isZero(i)) {
        Monomial power = i == 0 ? Monomial.ONE : Monomial.variable(0).power(BigInteger.valueOf(i));
        terms.add(new ExpressionTerm(Fraction.of(digits.get(i)), power));
      }
    }
    return terms;
  }
}
