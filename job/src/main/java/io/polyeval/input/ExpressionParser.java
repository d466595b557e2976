package io.polyeval.input;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Extension;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.IntegersMod;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/**
 * The one parser of expressions. The terms of the outermost sum stream out as they are read, so a
 * long polynomial takes linear time and no more memory than its coefficients.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = factor {["*" | "/"] factor}
 * factor  = {"+" | "-"} atom ["^" factor]
 * atom    = number | name | "(" sum ")" | "Mod(" sum "," sum ")" | "Poly(" sum {"," setting} ")"
 * </pre>
 */
final class ExpressionParser {
  /** Names of values that are not numbers, and of the error term of a series. */
  private static final List<String> NOT_VARIABLES =
      List.of("nan", "NaN", "inf", "Inf", "Infinity", "oo", "None", "NULL", "unlucky");

  /** Deeper brackets, as in Horner's form, might overflow the caller's stack. */
  private static final int OWN_STACK_DEPTH = 64;

  /** A level takes under 2 KB. Untouched stack costs no memory. */
  private static final long STACK_BYTES = 8192L * Limits.MAX_NESTING;

  private final Lexer lexer;
  private final Domain domain;
  private final Consumer<BigInteger> statedModuli;
  private final Variables variables;
  private final Map<String, List<Term>> atoms = new HashMap<>();
  private final Expander exact = new Expander(Optional.empty());
  private Expander expander;
  private int depth;

  /** Parses for a domain; {@code statedModuli} may refuse each modulus that the text states. */
  ExpressionParser(
      Lexer lexer, Domain domain, Variables variables, Consumer<BigInteger> statedModuli) {
    this.lexer = lexer;
    this.domain = domain;
    this.variables = variables;
    this.statedModuli = statedModuli;
    Domain base = domain instanceof Extension extension ? extension.base() : domain;
    expander = base instanceof IntegersMod ring ? new Expander(Optional.of(ring)) : exact;
  }

  /** Reads the whole text. Terms that are alike may come more than once. */
  void parse(Consumer<Term> terms) {
    lexer.advance();
    if (lexer.kind == Lexer.END) {
      throw new BadValueException("no polynomial is given; write 0 for the zero polynomial");
    }
    sum(terms);
    boolean bracketed = accept('(');
    if (bracketed || isName("mod")) {
      expectName("mod");
      statedModuli.accept(integer(this::sum, "the modulus"));
    }
    if (bracketed) {
      expect(')');
    }
    accept(';');
    if (lexer.kind != Lexer.END) {
      throw unexpected(
          lexer.startsLine
              ? "one polynomial is needed: join its lines by + or -, or put # before a title"
              : "an operator is missing, or a bracket is not opened");
    }
  }

  private void sum(Consumer<Term> terms) {
    do {
      product().forEach(terms);
    } while (lexer.kind == '+' || lexer.kind == '-');
  }

  private List<Term> sum() {
    Expander.Sum sum = expander.new Sum();
    sum(sum);
    return sum.terms();
  }

  private List<Term> product() {
    List<List<Term>> factors = new ArrayList<>(2);
    factors.add(factor());
    while (true) {
      if (accept('/')) {
        List<Term> divisor = factor();
        // The dividend comes first, since only one that is still exact may cancel a zero divisor.
        List<Term> dividend = expander.product(factors);
        factors = new ArrayList<>(List.of(dividend, expander.reciprocal(divisor)));
      } else if (accept('*') || continuesProduct()) {
        factors.add(factor());
      } else {
        return expander.product(factors);
      }
    }
  }

  private boolean continuesProduct() {
    boolean sameLine = !lexer.startsLine || depth > 0;
    return sameLine
        && ((lexer.kind == '(' && !lexer.seesModulus())
            || (lexer.kind == Lexer.NAME && !isName("mod")));
  }

  private List<Term> factor() {
    boolean negative = false;
    while (lexer.kind == '+' || lexer.kind == '-') {
      negative ^= lexer.kind == '-';
      lexer.advance();
    }
    List<Term> value = atom();
    if (lexer.kind == Lexer.SUPERSCRIPT) {
      value = expander.power(value, number().numerator());
    } else if (accept('^')) {
      value = expander.power(value, integer(this::factor, "an exponent"));
    }
    if (negative && value.size() == 1) {
      return List.of(value.get(0).negate());
    }
    return negative ? value.stream().map(Term::negate).toList() : value;
  }

  /** A rule of the grammar. */
  @FunctionalInterface
  private interface Rule {
    List<Term> parse();
  }

  /** Exponents and moduli are integers, whatever the ring. */
  private BigInteger integer(Rule rule, String what) {
    Expander outer = expander;
    expander = exact;
    List<Term> value = nested(rule);
    expander = outer;
    return Expander.constantOf(value)
        .filter(Fraction::isInteger)
        .orElseThrow(() -> new BadValueException(what + " must be a whole number"))
        .numerator();
  }

  private List<Term> nested(Rule rule) {
    if (++depth > Limits.MAX_NESTING) {
      throw Limits.exceeded("the depth of brackets and exponents", Limits.MAX_NESTING);
    }
    List<Term> value = depth == OWN_STACK_DEPTH ? onLargeStack(rule) : rule.parse();
    depth--;
    return value;
  }

  private static List<Term> onLargeStack(Rule rule) {
    Executor thread = task -> new Thread(null, task, "polyeval-parser", STACK_BYTES).start();
    try {
      return CompletableFuture.supplyAsync(rule::parse, thread).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException fault ? fault : e;
    }
  }

  private List<Term> atom() {
    if (lexer.kind == Lexer.NUMBER) {
      return Expander.constant(number());
    }
    if (accept('(')) {
      List<Term> value = nested(this::sum);
      expect(')');
      return value;
    }
    if (lexer.kind != Lexer.NAME) {
      throw unexpected("a number, a variable or a bracket must come here");
    }
    String name = lexer.token.text();
    long position = lexer.token.position;
    long end = position + lexer.token.length;
    lexer.advance();
    boolean called = lexer.kind == '(' && lexer.token.position == end && !atoms.containsKey(name);
    if (called && (name.length() > 1 || name.equals("O"))) {
      lexer.advance();
      return nested(() -> call(name));
    }
    List<Term> variable = atoms.get(name);
    if (variable == null) {
      long next = lexer.token.position;
      lexer.token.position = position;
      if (NOT_VARIABLES.contains(name)) {
        throw new BadValueException(name + " is neither a number nor a variable; replace it");
      }
      variable = List.of(new Term(Fraction.ONE, Monomial.variable(variables.indexOf(name))));
      atoms.put(name, variable);
      lexer.token.position = next;
    }
    return variable;
  }

  private Fraction number() {
    Cell token = lexer.token;
    Fraction value;
    if (token.isSmall) {
      value = Fraction.of(BigInteger.valueOf(token.small));
    } else if (domain == Doubles.INSTANCE && !token.text().matches("\\d++|0[xX].*")) {
      value = Scatter.exactly(Numbers.decimal(token.text()).orElseThrow());
    } else {
      value = Numbers.exact(token.text(), statedModuli);
    }
    lexer.advance();
    return value;
  }

  private List<Term> call(String function) {
    if (!function.equals("Mod") && !function.equals("Poly")) {
      throw new BadValueException(
          BadValueException.quote(function + "(")
              + (function.equals("O")
                  ? " marks a series that was cut off; truncate it to a polynomial"
                  : " is not read: a polynomial has no functions; for a product write *"));
    }
    List<Term> value = sum();
    if (function.equals("Mod")) {
      expect(',');
      modulus();
    }
    while (function.equals("Poly") && accept(',')) {
      setting();
    }
    expect(')');
    return value;
  }

  /** GP writes an element of an extension as Mod(a, F). */
  private void modulus() {
    Expander outer = expander;
    expander = exact;
    List<Term> modulus = sum();
    expander = outer;
    Optional<Fraction> number = Expander.constantOf(modulus).filter(Fraction::isInteger);
    if (number.isPresent()) {
      statedModuli.accept(number.get().numerator());
      return;
    }
    if (domain instanceof Extension extension) {
      UnivariateTerms terms = new UnivariateTerms(extension.base());
      modulus.forEach(terms);
      boolean onlyT = modulus.stream().allMatch(term -> term.monomial().length() <= 1);
      if (onlyT && terms.dense().equals(extension.polynomial())) {
        return;
      }
    }
    throw new BadValueException("Mod( , ) needs an integer, or the polynomial that --ext gives");
  }

  /** SymPy's Poly lists its variables, then domain='ZZ', domain='GF(7)' or modulus=7. */
  private void setting() {
    boolean isModulus = isName("modulus");
    expect(Lexer.NAME);
    if (!accept('=')) {
      return;
    }
    boolean quoted = accept('\'');
    if (isName("GF") || isName("FF")) {
      lexer.advance();
      isModulus = true;
    }
    if (isModulus) {
      statedModuli.accept(integer(this::factor, "the modulus"));
    } else {
      expect(Lexer.NAME);
    }
    if (quoted) {
      expect('\'');
    }
  }

  private boolean isName(String name) {
    return lexer.kind == Lexer.NAME
        && lexer.token.length == name.length()
        && lexer.token.text().equals(name);
  }

  private void expectName(String name) {
    if (!isName(name)) {
      throw unexpected("one polynomial is needed: join its lines by an operator");
    }
    lexer.advance();
  }

  private boolean accept(int kind) {
    boolean found = lexer.kind == kind;
    if (found) {
      lexer.advance();
    }
    return found;
  }

  private void expect(int kind) {
    if (!accept(kind)) {
      throw unexpected((kind == Lexer.NAME ? "a name" : "'" + (char) kind + "'") + " is missing");
    }
  }

  private BadValueException unexpected(String remedy) {
    if (lexer.kind == ',') {
      return new BadValueException(
          "a comma cannot stand here; write a decimal point, and no thousands separators");
    }
    return new BadValueException("did not expect " + lexer.describe() + "; " + remedy);
  }
}
