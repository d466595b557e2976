package io.polyeval.output.notation;

import io.polyeval.ring.Elements;

/** Prints a sum term by term, as in {@code x^3 - 1/2*x + 7} and {@code (t + 1)*x + t}. */
final class TermPrinter {
  private final TextBuffer text;
  private final Elements coefficients;
  private final ElementPrinter numbers;
  private final boolean inCell;
  private boolean guarding;
  private boolean empty = true;
  private boolean afterFactor;

  /** In a cell, a first term such as -x is bracketed: a spreadsheet would run it as a formula. */
  TermPrinter(TextBuffer text, ElementPrinter numbers, Elements coefficients, boolean inCell) {
    this.inCell = inCell;
    this.text = text;
    this.coefficients = coefficients;
    this.numbers = numbers;
  }

  /** Continues a sum of which a term is already printed. */
  void resume() {
    empty = false;
  }

  /** Prints the whole sum whose coefficients, constant first, start at {@code from}. */
  void dense(String variable, int from, int count) {
    for (int degree = count - 1; degree >= 0; degree--) {
      if (begin(from + degree, degree == 0)) {
        power(variable, degree);
      }
    }
    end();
  }

  /** Prints a term's sign and coefficient, or returns false if the term is zero. */
  boolean begin(int index, boolean constant) {
    if (coefficients.isZero(index)) {
      return false;
    }
    closeGuard();
    if (numbers.isNegative(index)) {
      guarding = inCell && empty && !constant;
      text.put(guarding ? "(-" : empty ? "-" : " - ");
    } else if (!empty) {
      text.put(' ', '+', ' ');
    }
    afterFactor = constant || !numbers.hasMagnitudeOne(index);
    if (afterFactor) {
      if (numbers.isSum(index) && !(constant && empty)) {
        text.put('(');
        numbers.printMagnitude(text, index);
        text.put(')');
      } else {
        numbers.printMagnitude(text, index);
      }
    }
    empty = false;
    return true;
  }

  /** Multiplies the current term by a power. */
  void power(String variable, long exponent) {
    if (exponent == 0) {
      return;
    }
    if (afterFactor) {
      text.put('*');
    }
    text.put(variable);
    if (exponent > 1) {
      text.put('^');
      text.putUnsigned(exponent);
    }
    afterFactor = true;
  }

  private void closeGuard() {
    if (guarding) {
      text.put(')');
      guarding = false;
    }
  }

  void end() {
    closeGuard();
    if (empty) {
      text.put('0');
    }
  }
}
