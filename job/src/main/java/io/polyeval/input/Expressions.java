package io.polyeval.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Reads the values of options, which may be arithmetic such as {@code 2^61-1}. */
public final class Expressions {
  private Expressions() {}

  /** Reads an integer. */
  public static BigInteger integer(String option, String text) {
    return at(option, () -> integer(text));
  }

  static BigInteger integer(String text) {
    if (text.length() <= PlainDigits.SIGNED_DIGITS && text.matches(" ?\\d++")) {
      return BigInteger.valueOf(Long.parseLong(text.strip()));
    }
    Expander.Sum sum = new Expander(Optional.empty()).new Sum();
    parse(cursor(text), Rationals.INSTANCE, Variables.ofNumber(), sum);
    return Expander.constantOf(sum.terms())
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
        (WordArray) at(option, () -> dense(cursor(text), base, Variables.ofElement()));
    try {
      return new Extension(base, polynomial);
    } catch (IllegalArgumentException e) {
      throw new InputException(option, 0, e.getMessage() + " modulo " + base.modulus());
    }
  }

  /** Returns the coefficients in t of the element in a cell. */
  static WordArray element(Cell cell, Extension domain, boolean negated) {
    String text = Numbers.tidy(cell.text());
    if (text.isEmpty() || Numbers.MISSING.matcher(text).matches()) {
      throw Numbers.notNumber(text);
    }
    UnivariateTerms terms = new UnivariateTerms(domain);
    parse(
        cursor(text),
        domain,
        Variables.ofElement(),
        term -> terms.accept(negated ? term.negate() : term));
    return domain.coefficients((WordArray) terms.dense().slice(0, 1), 0);
  }

  private static Elements element(ByteCursor text, Domain domain) {
    Variables variables =
        domain instanceof Extension ? Variables.ofElement() : Variables.ofNumber();
    return dense(text, domain, variables).slice(0, 1);
  }

  private static Elements dense(ByteCursor text, Domain domain, Variables variables) {
    UnivariateTerms terms = new UnivariateTerms(domain);
    parse(text, domain, variables, terms);
    return terms.dense();
  }

  private static void parse(
      ByteCursor text, Domain domain, Variables variables, Consumer<Term> terms) {
    Consumer<BigInteger> check = stated -> Numbers.requireModulus(stated, domain);
    new ExpressionParser(new Lexer(text), domain, variables, check).parse(terms);
  }

  static ByteCursor cursor(String text) {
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
