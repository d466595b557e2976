package io.polyeval.input.expression;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.numbers.ByteCursor;
import io.polyeval.input.numbers.Cell;
import io.polyeval.input.numbers.NumberText;
import io.polyeval.input.numbers.PlainDigits;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Reads the values of options, which may be arithmetic such as {@code 2^61-1}. */
public final class ValueExpressions {
  private ValueExpressions() {}

  /** Reads an integer. */
  public static BigInteger integer(String option, String text) {
    return at(option, () -> integer(text));
  }

  /** Reads an integer, or throws {@link BadValueException}. */
  public static BigInteger integer(String text) {
    if (text.length() <= PlainDigits.SIGNED_DIGITS && text.matches(" ?\\d++")) {
      return BigInteger.valueOf(Long.parseLong(text.strip()));
    }
    BracketExpander.Sum sum = new BracketExpander(Optional.empty()).new Sum();
    parse(cursor(text), Rationals.INSTANCE, ExpressionVariables.ofNumber(), sum);
    return BracketExpander.constantOf(sum.terms())
        .filter(Fraction::isInteger)
        .orElseThrow(() -> new BadValueException(BadValueException.quote(text) + " is not whole"))
        .numerator();
  }

  /** Reads one element of a domain: in an extension, an expression in t. */
  public static Elements number(String option, String text, Domain domain) {
    return at(option, () -> element(cursor(text), domain));
  }

  /** Reads the polynomial F of (Z/M)[t]/(F). */
  public static Extension extension(String option, String text, IntegersMod base) {
    WordArray polynomial =
        (WordArray) at(option, () -> dense(cursor(text), base, ExpressionVariables.ofElement()));
    try {
      return new Extension(base, polynomial);
    } catch (IllegalArgumentException e) {
      throw new InputException(option, 0, e.getMessage() + " modulo " + base.modulus());
    }
  }

  /** Reads the element in a cell, which is an expression in t. */
  public static Elements element(Cell cell, Domain domain, boolean negated) {
    String text = NumberText.tidy(cell.text());
    if (text.isEmpty() || NumberText.MISSING.matcher(text).matches()) {
      throw NumberText.notNumber(text);
    }
    UnivariateTerms terms = new UnivariateTerms(domain);
    parse(
        cursor(text),
        domain,
        ExpressionVariables.ofElement(),
        term -> terms.accept(negated ? term.negate() : term));
    return terms.dense().slice(0, 1);
  }

  private static Elements element(ByteCursor text, Domain domain) {
    ExpressionVariables variables =
        Rings.notation(domain).inExpressions().isPolynomial()
            ? ExpressionVariables.ofElement()
            : ExpressionVariables.ofNumber();
    return dense(text, domain, variables).slice(0, 1);
  }

  private static Elements dense(ByteCursor text, Domain domain, ExpressionVariables variables) {
    UnivariateTerms terms = new UnivariateTerms(domain);
    parse(text, domain, variables, terms);
    return terms.dense();
  }

  private static void parse(
      ByteCursor text,
      Domain domain,
      ExpressionVariables variables,
      Consumer<ExpressionTerm> terms) {
    Consumer<BigInteger> check = stated -> StatedModulus.require(stated, domain);
    new ExpressionParser(new ExpressionLexer(text), domain, variables, check).parse(terms);
  }

  public static ByteCursor cursor(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return new ByteCursor(bytes, 0, bytes.length);
  }

  private static <T> T at(String option, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (BadValueException e) {
      throw new InputException(option, 0, e.reason());
    }
  }
}
