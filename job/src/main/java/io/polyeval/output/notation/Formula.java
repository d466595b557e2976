package io.polyeval.output.notation;

import io.polyeval.input.fault.InputException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A polynomial to print as GP and Sage read it, or a word in its place. */
public abstract class Formula implements Serializable {
  private static final long serialVersionUID = 1;

  private Formula() {}

  /** Returns a polynomial in one variable from its coefficients, constant first. */
  public static Formula dense(Domain domain, String variable, Elements coefficients) {
    return new Dense(domain, variable, coefficients.trimmed());
  }

  /**
   * Returns a polynomial whose terms print in the given order; those that are zero are left out.
   *
   * @param exponents one for each variable, term after term
   */
  public static Formula sparse(
      Domain domain, List<String> variables, int[] exponents, Elements coefficients) {
    if (exponents.length != (long) variables.size() * coefficients.size()) {
      throw new IllegalArgumentException("each term needs an exponent for each variable");
    }
    return new Sparse(domain, List.copyOf(variables), exponents, coefficients);
  }

  /** Returns a word of letters, such as {@code unlucky}; the empty word is a missing cell. */
  public static Formula word(String word) {
    if (!word.chars().allMatch(Character::isLetter)) {
      throw new IllegalArgumentException("not a word: " + word);
    }
    return new Word(word);
  }

  /** Returns counts joined by commas, such as {@code 3,1}. */
  public static Formula counts(List<Integer> counts) {
    return new Word(counts.stream().map(String::valueOf).collect(Collectors.joining(",")));
  }

  final void print(TextBuffer text) {
    print(text, false);
  }

  /** Prints the polynomial; in a cell of CSV, so that a spreadsheet takes it for text. */
  public abstract void print(TextBuffer text, boolean inCell);

  /** Prints a coefficient to a line, constant first. */
  public abstract void printCoefficients(TextBuffer text);

  /** Returns the coefficients, constant first and at least one, for a format that lists them. */
  public abstract Listed listed(String format);

  /** The coefficients of a polynomial in one variable. */
  public record Listed(Domain domain, Elements coefficients) {}

  public boolean isMissing() {
    return false;
  }

  @Override
  public final String toString() {
    return TextBuffer.capture(this::print);
  }

  private static final class Dense extends Formula {
    private static final long serialVersionUID = 1;

    private final Domain domain;
    private final String variable;
    private final Elements coefficients;

    Dense(Domain domain, String variable, Elements coefficients) {
      this.domain = domain;
      this.variable = variable;
      this.coefficients = coefficients;
    }

    @Override
    public void print(TextBuffer text, boolean inCell) {
      new TermPrinter(text, ElementPrinter.of(domain, coefficients), coefficients, inCell)
          .dense(variable, 0, coefficients.size());
    }

    @Override
    public void printCoefficients(TextBuffer text) {
      Elements listed = listed("coeffs").coefficients();
      ElementPrinter.of(domain, listed).printLines(text, listed.size());
    }

    @Override
    public Listed listed(String format) {
      return new Listed(domain, coefficients.slice(0, Math.max(1, coefficients.size())));
    }
  }

  private static final class Sparse extends Formula {
    private static final long serialVersionUID = 1;

    private final Domain domain;
    private final List<String> variables;
    private final int[] exponents;
    private final Elements coefficients;

    Sparse(Domain domain, List<String> variables, int[] exponents, Elements coefficients) {
      this.domain = domain;
      this.variables = variables;
      this.exponents = exponents;
      this.coefficients = coefficients;
    }

    private int exponent(int term, int variable) {
      return exponents[term * variables.size() + variable];
    }

    @Override
    public void print(TextBuffer text, boolean inCell) {
      TermPrinter terms =
          new TermPrinter(text, ElementPrinter.of(domain, coefficients), coefficients, inCell);
      for (int term = 0; term < coefficients.size(); term++) {
        boolean constant = true;
        for (int variable = 0; variable < variables.size(); variable++) {
          constant &= exponent(term, variable) == 0;
        }
        if (terms.begin(term, constant)) {
          for (int variable = 0; variable < variables.size(); variable++) {
            terms.power(variables.get(variable), exponent(term, variable));
          }
        }
      }
      terms.end();
    }

    @Override
    public void printCoefficients(TextBuffer text) {
      int variable = onlyVariable("coeffs");
      ElementPrinter numbers = ElementPrinter.of(domain, coefficients);
      long degree = 0;
      for (int term = coefficients.size() - 1; term >= 0; term--) {
        if (!coefficients.isZero(term)) {
          for (; variable >= 0 && degree < exponent(term, variable); degree++) {
            text.put("0\n");
          }
          numbers.print(text, term);
          text.put('\n');
          degree++;
        }
      }
      text.put(degree == 0 ? "0\n" : "");
    }

    @Override
    public Listed listed(String format) {
      int variable = onlyVariable(format);
      Map<Integer, Integer> terms = new HashMap<>();
      for (int term = 0; term < coefficients.size(); term++) {
        if (!coefficients.isZero(term)) {
          terms.put(variable < 0 ? 0 : exponent(term, variable), term);
        }
      }
      int degree = terms.keySet().stream().max(Integer::compare).orElse(0);
      if (degree > InputLimits.MAX_DEGREE) {
        throw new InputException(
            "--format " + format + " cannot list the degree " + degree + ": use --format text");
      }
      return new Listed(domain, coefficients.gather(degree + 1, i -> terms.getOrDefault(i, -1)));
    }

    /** Returns the one variable that occurs, or -1 for a constant. */
    private int onlyVariable(String format) {
      int found = -1;
      for (int at = 0; at < exponents.length; at++) {
        int variable = at % variables.size();
        if (exponents[at] != 0 && !coefficients.isZero(at / variables.size())) {
          if (found >= 0 && found != variable) {
            throw new InputException(
                ("--format " + format + " needs a result in one variable, but this one has ")
                    + variables.get(found)
                    + " and "
                    + variables.get(variable)
                    + ": use --format text");
          }
          found = variable;
        }
      }
      return found;
    }
  }

  private static final class Word extends Formula {
    private static final long serialVersionUID = 1;

    private final String word;

    Word(String word) {
      this.word = word;
    }

    @Override
    public boolean isMissing() {
      return word.isEmpty();
    }

    @Override
    public void print(TextBuffer text, boolean inCell) {
      text.put(inCell && word.contains(",") ? '"' + word + '"' : word);
    }

    @Override
    public void printCoefficients(TextBuffer text) {
      throw unlisted("coeffs");
    }

    @Override
    public Listed listed(String format) {
      throw unlisted(format);
    }

    private InputException unlisted(String format) {
      return new InputException(
          "--format " + format + " cannot show \"" + word + "\": use --format text");
    }
  }
}
