package io.polyeval.input.expression;

import io.polyeval.ring.Fraction;

/** A coefficient times a monomial. */
public record ExpressionTerm(Fraction coefficient, Monomial monomial) {
  ExpressionTerm negate() {
    return new ExpressionTerm(coefficient.negate(), monomial);
  }

  long bits() {
    return (long) coefficient.numerator().bitLength() + coefficient.denominator().bitLength();
  }
}
