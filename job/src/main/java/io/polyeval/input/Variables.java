package io.polyeval.input;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Extension;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The variables of an expression, numbered as they appear, and how many it may have. */
final class Variables {
  /** The variable of an extension ring. Where it is allowed, it has the number 0. */
  static final String GENERATOR = "t";

  private final List<String> names = new ArrayList<>();
  private final int max;
  private final String rule;

  private Variables(boolean hasGenerator, int others, String rule) {
    if (hasGenerator) {
      names.add(GENERATOR);
    }
    max = names.size() + others;
    this.rule = rule;
  }

  static Variables ofNumber() {
    return new Variables(false, 0, "is not a number; correct it");
  }

  static Variables ofElement() {
    return new Variables(true, 0, "cannot stand here; write numbers and the variable t");
  }

  static Variables ofUnivariate(Domain domain) {
    return new Variables(
        domain instanceof Extension,
        1,
        "is a second variable, but this command takes polynomials in one; correct its name");
  }

  static Variables ofMultivariate() {
    return new Variables(
        false, Limits.MAX_VARIABLES, "is past the limit of " + Limits.MAX_VARIABLES + " variables");
  }

  /** Numbers a name; {@code doubt} may explain why there is one too many. */
  int indexOf(String name, Supplier<Optional<String>> doubt) {
    if (!names.contains(name)) {
      if (names.size() == max) {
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

  List<String> names() {
    return List.copyOf(names);
  }
}
