package io.polyeval.input.expression;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.ring.Domain;
import io.polyeval.ring.kind.Notation;
import io.polyeval.ring.registry.Rings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The variables of an expression, numbered as they appear after any t, and their limit. */
public final class ExpressionVariables {

  private final List<String> names = new ArrayList<>();
  private final int max;
  private final String rule;
  private boolean overflowed;

  private ExpressionVariables(boolean hasGenerator, int others, String rule) {
    if (hasGenerator) {
      names.add(Notation.GENERATOR);
    }
    max = names.size() + others;
    this.rule = rule;
  }

  static ExpressionVariables ofNumber() {
    return new ExpressionVariables(false, 0, "is not a number; correct it");
  }

  static ExpressionVariables ofElement() {
    return new ExpressionVariables(true, 0, "cannot stand here; write numbers and the variable t");
  }

  public static ExpressionVariables ofUnivariate(Domain domain) {
    return new ExpressionVariables(
        Rings.notation(domain).inExpressions().isPolynomial(),
        1,
        "is a second variable, but this command takes polynomials in one; correct its name");
  }

  public static ExpressionVariables ofMultivariate(Domain domain) {
    return new ExpressionVariables(
        Rings.notation(domain).inExpressions().isPolynomial(),
        InputLimits.MAX_VARIABLES,
        "is past the limit of " + InputLimits.MAX_VARIABLES + " variables");
  }

  /** Numbers a name; {@code doubt} may explain why there is one too many. */
  int indexOf(String name, Supplier<Optional<String>> doubt) {
    if (!names.contains(name)) {
      if (names.size() == max) {
        overflowed = true;
        throw new BadValueException(
            BadValueException.quote(name)
                + " "
                + rule
                + doubt.get().map(text -> " (" + text + ")").orElse(""));
      }
      names.add(name);
    }
    return names.indexOf(name);
  }

  /** Tells whether the parser has stopped at one variable too many. */
  public boolean overflowed() {
    return overflowed;
  }

  public List<String> names() {
    return List.copyOf(names);
  }
}
