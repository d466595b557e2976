package io.polyeval.output.notation;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;

/**
 * Prints a polynomial in x a piece at a time, as {@link Formula} prints it whole.
 *
 * @param length its number of coefficients, of which the top one is zero only if it is alone
 */
public record LongSumPrinter(Domain domain, long length) {
  /** Prints the terms with these coefficients, highest first, after so many higher ones. */
  public void print(TextBuffer text, Elements coefficients, long before) {
    TermPrinter terms =
        new TermPrinter(text, ElementPrinter.of(domain, coefficients), coefficients, false);
    if (before > 0) {
      terms.resume();
    }
    for (int i = 0; i < coefficients.size(); i++) {
      long degree = length - 1 - before - i;
      if (terms.begin(i, degree == 0)) {
        terms.power("x", degree);
      }
    }
    terms.end();
  }
}
