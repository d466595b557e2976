package io.polyeval.input.expression;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.input.numbers.Cell;
import io.polyeval.input.numbers.LongDigits;
import io.polyeval.input.numbers.NumberText;
import io.polyeval.input.numbers.ReducedIntegers;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.kind.Notation;
import io.polyeval.ring.registry.Rings;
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
 * atom    = number | name | "(" sum ")" | "Mod(" sum "," sum ")" | object
 * </pre>
 *
 * <p>{@link PolynomialObjects} reads an object.
 */
public final class ExpressionParser {
  /** Deeper brackets, as in Horner's form, might overflow the caller's stack. */
  private static final int OWN_STACK_DEPTH = 64;

  /** A level takes under 2 KB. Untouched stack costs no memory. */
  private static final long STACK_BYTES = 8192L * InputLimits.MAX_NESTING;

  private final ExpressionLexer lexer;
  private final Domain domain;
  private final Notation notation;
  private final Optional<FieldTerms> field;
  private final Consumer<BigInteger> statedModuli;
  private final ExpressionVariables variables;
  private final Map<String, List<ExpressionTerm>> atoms = new HashMap<>();
  private final BracketExpander exact = new BracketExpander(Optional.empty());
  private final NameDoubts names = new NameDoubts();
  private BracketExpander expander;
  private boolean inInteger;
  private BigInteger largest = BigInteger.ZERO;
  private int depth;

  /** Parses for a domain; {@code statedModuli} may refuse each modulus that the text states. */
  public ExpressionParser(
      ExpressionLexer lexer,
      Domain domain,
      ExpressionVariables variables,
      Consumer<BigInteger> statedModuli) {
    this.lexer = lexer;
    this.domain = domain;
    notation = Rings.notation(domain).inExpressions();
    field = Rings.notation(domain).field().map(FieldTerms::new);
    this.variables = variables;
    this.statedModuli = statedModuli;
    expander = notation.residues().isPresent() ? new BracketExpander(notation.residues()) : exact;
  }

  /** Reads the whole text. Terms that are alike may come more than once. */
  public void parse(Consumer<ExpressionTerm> terms) {
    lexer.advance();
    if (lexer.kind == ExpressionLexer.END) {
      throw new BadValueException("no polynomial is given; write 0 for the zero polynomial");
    }
    sum(terms);
    boolean bracketed = lexer.accept('(');
    if (bracketed || lexer.isName("mod")) {
      if (!lexer.isName("mod")) {
        throw lexer.unexpected("one polynomial is needed: join its lines by an operator");
      }
      lexer.advance();
      state(integer("the modulus"));
    }
    if (bracketed) {
      lexer.expect(')');
    }
    lexer.accept(';');
    if (lexer.kind != ExpressionLexer.END) {
      throw lexer.unexpected(
          lexer.startsLine
              ? "one polynomial is needed: join its lines by + or -, or put # before a title"
              : "an operator is missing, or a bracket is not opened");
    }
    ReducedIntegers.warn(largest, domain);
  }

  /** Says how a name was read, if its writer may have meant something else. */
  public Optional<String> doubt() {
    return names.first();
  }

  void state(BigInteger modulus) {
    statedModuli.accept(modulus);
  }

  /** Tells whether the job's ring is the field of this order, with integers for its elements. */
  boolean isInField(BigInteger order) {
    return Rings.notation(domain).field().filter(own -> own.order().equals(order)).isPresent();
  }

  private void sum(Consumer<ExpressionTerm> terms) {
    do {
      product().forEach(terms);
    } while (lexer.kind == '+' || lexer.kind == '-');
  }

  List<ExpressionTerm> sum() {
    return sumAfter(List.of());
  }

  /** Reads a sum and adds it to terms that were read before. */
  List<ExpressionTerm> sumAfter(List<ExpressionTerm> earlier) {
    BracketExpander.Sum sum = expander.new Sum();
    earlier.forEach(sum);
    sum(sum);
    return sum.terms();
  }

  List<ExpressionTerm> product() {
    List<List<ExpressionTerm>> factors = new ArrayList<>(2);
    factors.add(factor());
    while (true) {
      if (lexer.accept('/')) {
        List<ExpressionTerm> divisor = factor();
        // The dividend comes first, since only one that is still exact may cancel a zero divisor.
        List<ExpressionTerm> dividend = expander.product(factors);
        factors =
            new ArrayList<>(
                List.of(
                    dividend,
                    inField(divisor, BigInteger.ONE.negate())
                        .orElseGet(() -> expander.reciprocal(divisor))));
      } else if (lexer.accept('*') || continuesProduct()) {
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
            || (lexer.kind == ExpressionLexer.NAME && !lexer.isName("mod")));
  }

  private List<ExpressionTerm> factor() {
    boolean negative = false;
    while (lexer.kind == '+' || lexer.kind == '-') {
      negative ^= lexer.kind == '-';
      lexer.advance();
    }
    List<ExpressionTerm> value = raised(atom());
    if (negative && value.size() == 1) {
      return List.of(value.get(0).negate());
    }
    return negative ? value.stream().map(ExpressionTerm::negate).toList() : value;
  }

  /** Applies the exponent that comes next, if one does. */
  private List<ExpressionTerm> raised(List<ExpressionTerm> base) {
    if (lexer.kind != ExpressionLexer.SUPERSCRIPT && lexer.kind != '^') {
      return base;
    }
    BigInteger exponent =
        lexer.accept('^') ? integer(this::factor, "an exponent") : number().numerator();
    if (lexer.kind == ExpressionLexer.SUPERSCRIPT || lexer.kind == '^') {
      throw lexer.unexpected("put brackets around a power of a power");
    }
    return inField(base, exponent).orElseGet(() -> expander.power(base, exponent));
  }

  private Optional<List<ExpressionTerm>> inField(List<ExpressionTerm> base, BigInteger exponent) {
    return inInteger ? Optional.empty() : field.flatMap(terms -> terms.power(base, exponent));
  }

  /** A rule of the grammar. */
  @FunctionalInterface
  private interface Rule {
    List<ExpressionTerm> parse();
  }

  /** Exponents and moduli are exact, whatever the ring. */
  private List<ExpressionTerm> exactly(Rule rule) {
    BracketExpander outer = expander;
    boolean wasInInteger = inInteger;
    expander = exact;
    inInteger = true;
    List<ExpressionTerm> value = nested(rule);
    expander = outer;
    inInteger = wasInInteger;
    return value;
  }

  BigInteger integer(String what) {
    return integer(this::sum, what);
  }

  private BigInteger integer(Rule rule, String what) {
    return BracketExpander.constantOf(exactly(rule))
        .filter(Fraction::isInteger)
        .orElseThrow(() -> new BadValueException(what + " must be a whole number"))
        .numerator();
  }

  private List<ExpressionTerm> nested(Rule rule) {
    if (++depth > InputLimits.MAX_NESTING) {
      throw InputLimits.exceeded("the depth of brackets and exponents", InputLimits.MAX_NESTING);
    }
    List<ExpressionTerm> value = depth == OWN_STACK_DEPTH ? onLargeStack(rule) : rule.parse();
    depth--;
    return value;
  }

  private static List<ExpressionTerm> onLargeStack(Rule rule) {
    Executor thread = task -> new Thread(null, task, "polyeval-parser", STACK_BYTES).start();
    try {
      return CompletableFuture.supplyAsync(rule::parse, thread).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException fault ? fault : e;
    }
  }

  private List<ExpressionTerm> atom() {
    if (lexer.kind == ExpressionLexer.NUMBER) {
      long position = lexer.token.position;
      Fraction value = number();
      if (field.isPresent() && !inInteger) {
        try {
          return field.get().literal(value);
        } catch (BadValueException e) {
          throw at(position, e);
        }
      }
      largest = inInteger ? largest : largest.max(value.numerator());
      return BracketExpander.constant(value);
    }
    if (lexer.accept('(')) {
      List<ExpressionTerm> value = nested(this::sum);
      lexer.expect(')');
      return value;
    }
    if (lexer.kind != ExpressionLexer.NAME) {
      throw lexer.unexpected("a number, a variable or a bracket must come here");
    }
    String name = lexer.token.text();
    long position = lexer.token.position;
    lexer.advance();
    if (lexer.kind == '^' || lexer.kind == '*' || lexer.kind == ExpressionLexer.SUPERSCRIPT) {
      names.signFollows(name);
    }
    List<ExpressionTerm> known = atoms.get(name);
    if (known != null && lexer.kind != '[') {
      return known;
    }
    boolean multiplies = continuesProduct();
    if (lexer.kind == '[' || (multiplies && NameDoubts.isFunction(name))) {
      throw at(position, NameDoubts.call(name, lexer.kind == '[' ? '[' : '('));
    }
    return multiplies && lexer.kind == '('
        ? beforeBracket(name, position)
        : variable(name, position);
  }

  /** Reads a new name and the bracket after it: an object, a product, or a call that is refused. */
  private List<ExpressionTerm> beforeBracket(String name, long position) {
    PolynomialObjects object = new PolynomialObjects(this, lexer, name);
    if (name.equals("Mod") || object.isKnown()) {
      lexer.advance();
      List<ExpressionTerm> value = nested(name.equals("Mod") ? this::residue : object::read);
      lexer.expect(')');
      return value;
    }
    boolean adjacent = !lexer.afterSpace;
    if (adjacent && name.length() > 1) {
      throw at(position, NameDoubts.call(name, '('));
    }
    lexer.advance();
    List<ExpressionTerm> bracket =
        lexer.kind == '[' || lexer.kind == ')' ? List.of() : nested(this::sum);
    boolean closed = lexer.kind != ',' && lexer.kind != '[';
    if (!closed || !(atoms.containsKey(name) || names.isFactor(name, bracket, adjacent))) {
      throw at(position, NameDoubts.call(name, '('));
    }
    List<ExpressionTerm> variable = variable(name, position);
    lexer.expect(')');
    return expander.product(List.of(variable, raised(bracket)));
  }

  List<ExpressionTerm> variable(String name) {
    return variable(name, lexer.token.position);
  }

  private List<ExpressionTerm> variable(String name, long position) {
    List<ExpressionTerm> variable = atoms.get(name);
    if (variable == null) {
      try {
        names.add(name);
        int index = variables.indexOf(name, names::first);
        variable = List.of(new ExpressionTerm(Fraction.ONE, Monomial.variable(index)));
      } catch (BadValueException e) {
        throw at(position, e);
      }
      atoms.put(name, variable);
    }
    return variable;
  }

  /** Makes a fault's place that of an earlier token. */
  private BadValueException at(long position, BadValueException fault) {
    lexer.token.position = position;
    return fault;
  }

  private Fraction number() {
    Cell token = lexer.token;
    Fraction value;
    if (token.isSmall) {
      value = Fraction.of(BigInteger.valueOf(token.small));
    } else if (notation.isDouble() && !inInteger && !token.text().matches("\\d++|0[xX].*")) {
      value = ScatteredSums.exactly(NumberText.decimal(token.text()).orElseThrow());
    } else if (token.isInteger()) {
      value = Fraction.of(LongDigits.toInteger(token.bytes, 0, token.length));
    } else {
      value = NumberText.exact(token.text(), modulus -> {});
    }
    lexer.advance();
    return value;
  }

  private List<ExpressionTerm> residue() {
    List<ExpressionTerm> value = sum();
    lexer.expect(',');
    modulus();
    return value;
  }

  /** GP writes an element of an extension as Mod(a, F). */
  private void modulus() {
    List<ExpressionTerm> modulus = exactly(this::sum);
    Optional<Fraction> number = BracketExpander.constantOf(modulus).filter(Fraction::isInteger);
    if (number.isPresent()) {
      statedModuli.accept(number.get().numerator());
      return;
    }
    if (notation.isPolynomial()) {
      UnivariateTerms terms = new UnivariateTerms(notation.scalars());
      modulus.forEach(terms);
      boolean onlyT = modulus.stream().allMatch(term -> term.monomial().length() <= 1);
      if (onlyT && terms.dense().equals(notation.relation().orElseThrow())) {
        return;
      }
    }
    throw new BadValueException("Mod( , ) needs an integer, or the polynomial that --ext gives");
  }
}
