package io.polyeval.input.expression;

import static io.polyeval.input.fault.BadValueException.quote;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.numbers.ByteCursor;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Judges the names in an expression, which other tools also use for functions and constants. */
final class NameDoubts {
  private static final Set<String> NOT_NUMBERS =
      words(
          "nan NaN inf Inf infinity Infinity ComplexInfinity Indeterminate oo zoo None NULL"
              + " unlucky");

  /** Also written with a space before the argument, or with no brackets. */
  private static final Set<String> FUNCTIONS =
      words("sqrt Sqrt exp Exp log Log ln sin Sin cos Cos tan Tan sinh cosh tanh abs Abs");

  private static final Set<String> CONSTANTS =
      words("pi Pi PI \u03c0 Euler EulerGamma euler_gamma Catalan GoldenRatio golden_ratio");

  /** Constants, unless the letter before is a variable too, as in a, b, c, d, e. */
  private static final Set<String> LETTER_CONSTANTS = words("e E i I j");

  private static final Set<String> USUAL_VARIABLES = words("x y z t");
  private static final Set<String> USUAL_FUNCTIONS = words("f g h O");

  /** Singular writes x3y2 for x^3*y^2, and never an exponent of 0 or 1. */
  private static final Pattern SHORT_FORM =
      Pattern.compile("(?:\\p{L}{1,3}+(?:[2-9]|[1-9]\\d)\\d*+){1,9}+\\p{L}{0,3}+");

  private static final Pattern FIRST_INDEX = Pattern.compile("\\p{L}++[01]");

  private final Set<String> names = new LinkedHashSet<>();
  private final Set<String> beforeBrackets = new LinkedHashSet<>();
  private boolean digitsAreIndices;

  private static Set<String> words(String text) {
    return Set.of(text.split(" "));
  }

  /** Takes a name that is about to become a variable. */
  void add(String name) {
    if (NOT_NUMBERS.contains(name)) {
      throw new BadValueException(name + " is neither a number nor a variable; replace it");
    }
    if (name.contains(".")) {
      throw new BadValueException(quote(name) + " is not a variable; for a product write *");
    }
    names.add(name);
    digitsAreIndices |= endsInDigit(name) && FIRST_INDEX.matcher(name).matches();
  }

  /** Hears that a power or product sign follows a name, which the short form never has. */
  void signFollows(String name) {
    digitsAreIndices |= endsInDigit(name);
  }

  private static boolean endsInDigit(String name) {
    return ByteCursor.isDigit(name.charAt(name.length() - 1));
  }

  static boolean isFunction(String name) {
    return FUNCTIONS.contains(name);
  }

  /**
   * Tells whether a new name, before a bracket that does not hold it, is a factor. Only a sum with
   * a variable needs a bracket, so Z(7) and f(x) are calls.
   */
  boolean isFactor(String name, List<ExpressionTerm> bracket, boolean adjacent) {
    if (bracket.size() < 2 || (adjacent && USUAL_FUNCTIONS.contains(name))) {
      return false;
    }
    if (adjacent && !USUAL_VARIABLES.contains(name)) {
      beforeBrackets.add(name);
    }
    return true;
  }

  static BadValueException call(String name, char bracket) {
    return new BadValueException(
        quote(name + bracket)
            + (name.equals("O")
                ? " marks a series that was cut off; truncate it to a polynomial"
                : " is a call, but a polynomial has no functions; write its value as a number,"
                    + " or * for a product"));
  }

  /** Says how a name is read, if its writer may have meant something else. */
  Optional<String> doubt(String name) {
    String read = quote(name) + " is read as one variable";
    if (CONSTANTS.contains(name)
        || (LETTER_CONSTANTS.contains(name)
            && !names.contains(Character.toString(name.charAt(0) - 1)))) {
      return Optional.of(read + ", not as a constant");
    }
    if (beforeBrackets.contains(name)) {
      return Optional.of(read + " that multiplies its bracket, not as a function");
    }
    if (name.length() == 1) {
      return Optional.empty();
    }
    if (!digitsAreIndices && SHORT_FORM.matcher(name).matches()) {
      String meant = name.replaceAll("(?<=.)(?=\\p{L})", "*").replaceAll("\\d++", "^$0");
      return Optional.of(read + "; if it is Singular's short form, write " + meant);
    }
    boolean joined = name.chars().allMatch(c -> names.contains(Character.toString(c)));
    return joined ? Optional.of(read + "; for a product write *") : Optional.empty();
  }

  /** Returns the first doubt: one is enough to make the writer look. */
  Optional<String> first() {
    return names.stream().flatMap(name -> doubt(name).stream()).findFirst();
  }
}
