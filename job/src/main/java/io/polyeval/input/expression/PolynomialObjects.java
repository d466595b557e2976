package io.polyeval.input.expression;

import static io.polyeval.input.fault.BadValueException.quote;

import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.ring.Fraction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one object such as {@code poly1d([3, -1, 5])}, in the order that its tool gives it. */
final class PolynomialObjects {
  /** NumPy's and MATLAB's, GP's, and that of SymPy and galois. */
  private static final Set<String> LEADING_FIRST =
      Set.of("poly1d", "poly2sym", "Pol", "Poly", "PurePoly");

  /** That of NumPy, Magma and Julia, GP's, and python-flint's. */
  private static final Set<String> CONSTANT_FIRST =
      Set.of("Polynomial", "Polrev", "fmpz_poly", "fmpq_poly", "nmod_poly");

  private static final Set<String> OTHER_BASES =
      Set.of("Chebyshev", "ChebyshevT", "Legendre", "Laguerre", "Hermite", "HermiteE");

  /** A composite passes with a chance of 2^-this. */
  private static final int CERTAINTY = 64;

  private static final int GROUP_DIGITS = 3;

  private final ExpressionParser parser;
  private final ExpressionLexer lexer;
  private final String given;
  private final String kind;
  private boolean isList;
  private boolean leadingFirst;
  private boolean hasField;
  private @Nullable String variable;
  private List<List<ExpressionTerm>> domain = interval();
  private List<List<ExpressionTerm>> window = interval();

  /** Takes the name as it was written, with any module before it. */
  PolynomialObjects(ExpressionParser parser, ExpressionLexer lexer, String name) {
    this.parser = parser;
    this.lexer = lexer;
    given = name;
    kind = name.substring(name.lastIndexOf('.') + 1);
    leadingFirst = LEADING_FIRST.contains(kind);
  }

  private static List<List<ExpressionTerm>> interval() {
    return List.of(
        BracketExpander.constant(Fraction.ONE.negate()), BracketExpander.constant(Fraction.ONE));
  }

  boolean isKnown() {
    return leadingFirst || CONSTANT_FIRST.contains(kind) || OTHER_BASES.contains(kind);
  }

  /** Reads what follows the opening bracket, up to the closing one. */
  List<ExpressionTerm> read() {
    if (OTHER_BASES.contains(kind)) {
      throw refused(
          "is a series in another basis than the powers of x; convert it, in NumPy with"
              + " .convert(kind=Polynomial)");
    }
    isList = lexer.kind == '[' || isArray();
    List<List<ExpressionTerm>> coefficients = isList ? list() : List.of(parser.sum());
    while (lexer.accept(',')) {
      argument();
    }
    if (!domain.equals(window)) {
      throw refused(
          "has a domain other than its window, so its coefficients are not those of x; print its"
              + " .convert()");
    }
    if (kind.equals("nmod_poly") && !hasField) {
      throw refused("needs its modulus");
    }
    if (isList && kind.equals("Poly") && variable == null && !hasField) {
      throw refused(
          "of a list has another order or field in each tool; add the variable, as SymPy does, or"
              + " GF(p), as galois does");
    }
    return isList ? polynomial(coefficients) : coefficients.get(0);
  }

  private List<ExpressionTerm> polynomial(List<List<ExpressionTerm>> coefficients) {
    Monomial x = parser.variable(variable == null ? "x" : variable).get(0).monomial();
    List<ExpressionTerm> terms = new ArrayList<>();
    for (int i = 0; i < coefficients.size(); i++) {
      Monomial power = x.power(BigInteger.valueOf(leadingFirst ? coefficients.size() - 1 - i : i));
      for (ExpressionTerm term : coefficients.get(i)) {
        if (term.monomial().exponent(x.length() - 1) != 0) {
          throw refused("has its own variable in a coefficient");
        }
        terms.add(new ExpressionTerm(term.coefficient(), term.monomial().times(power)));
      }
    }
    return terms;
  }

  private boolean isArray() {
    return lexer.isName("array") || lexer.isName("np.array") || lexer.isName("numpy.array");
  }

  private List<List<ExpressionTerm>> list() {
    boolean wrapped = isArray();
    if (wrapped) {
      lexer.advance();
      lexer.expect('(');
    }
    lexer.expect('[');
    List<List<ExpressionTerm>> entries = new ArrayList<>();
    double bits = 0;
    boolean spaced = false;
    boolean grouped = false;
    while (lexer.kind != ']') {
      List<ExpressionTerm> entry = entry();
      entries.add(entry);
      bits += (double) entry.stream().mapToLong(ExpressionTerm::bits).sum();
      BracketExpander.requireSize(entries.size(), bits, 1);
      if (lexer.kind != ']' && !lexer.accept(',')) {
        throw lexer.unexpected("a comma or ']' must follow a coefficient");
      }
      boolean group =
          !lexer.afterSpace && lexer.token.isSmall && lexer.token.length == GROUP_DIGITS;
      spaced |= lexer.afterSpace && lexer.kind != ']';
      grouped |= group;
      if (group && lexer.token.bytes[0] == '0' || spaced && grouped) {
        throw refused("may have thousands separators; write none, and a space after each comma");
      }
    }
    lexer.advance();
    if (wrapped) {
      lexer.expect(')');
    }
    return entries;
  }

  /** Reads a coefficient. [3 -1] has lost a comma, and is not the list of 2. */
  private List<ExpressionTerm> entry() {
    List<ExpressionTerm> first = parser.product();
    if (lexer.kind != '+' && lexer.kind != '-') {
      return first;
    }
    List<ExpressionTerm> whole = parser.sumAfter(first);
    if (BracketExpander.constantOf(whole).isPresent()) {
      throw refused("needs a comma between its coefficients");
    }
    return whole;
  }

  private void argument() {
    if (kind.equals("nmod_poly") && !hasField) {
      parser.state(parser.integer("the modulus"));
      hasField = true;
      return;
    }
    if (isField()) {
      field(true);
      return;
    }
    String word = word();
    if (!lexer.accept('=')) {
      // The second argument of poly1d says that the list holds roots.
      if (isList && (variable != null || kind.equals("poly1d") || kind.equals("Polynomial"))) {
        throw unread(word);
      }
      variable = word;
      return;
    }
    switch (word) {
      case "modulus" -> parser.state(parser.integer("the modulus"));
      case "field" -> field(true);
      case "symbol", "variable" -> variable = word();
      case "window" -> window = list();
      case "domain" -> domain();
      default -> setting(word, word());
    }
  }

  private void setting(String key, String value) {
    if (key.equals("order") && (value.equals("asc") || value.equals("desc"))) {
      leadingFirst = value.equals("desc");
    } else if (isList && !key.equals("dtype") && !(key.equals("r") && value.equals("False"))) {
      throw unread(key + "=" + value);
    }
  }

  /** NumPy's interval, or SymPy's ring: 'ZZ', 'QQ[y]' or 'GF(7)'. */
  private void domain() {
    if (lexer.kind == '[' || isArray()) {
      domain = list();
      return;
    }
    lexer.accept('\'');
    if (isField()) {
      field(false);
    } else {
      lexer.expect(ExpressionLexer.NAME);
    }
    if (lexer.accept('[')) {
      do {
        lexer.expect(ExpressionLexer.NAME);
      } while (lexer.accept(','));
      lexer.expect(']');
    }
    lexer.accept('\'');
  }

  private boolean isField() {
    return lexer.isName("GF") || lexer.isName("FF") || lexer.isName("galois.GF");
  }

  /** SymPy's GF(n) is Z/n for any n, but in galois an integer stands for an element of GF(p^k). */
  private void field(boolean ofGalois) {
    if (!isField()) {
      throw lexer.unexpected("write the field as GF(p)");
    }
    lexer.advance();
    lexer.expect('(');
    BigInteger order = parser.integer("the order of the field");
    boolean isOwn = ofGalois && parser.isInField(order);
    if (ofGalois
        && !isOwn
        && order.bitLength() <= InputLimits.MAX_MODULUS_BITS
        && !order.isProbablePrime(CERTAINTY)) {
      throw refused(
          "is over a field whose order is not prime, where integers stand for elements; give"
              + " that order by --gf");
    }
    if (!isOwn) {
      parser.state(order);
    }
    lexer.expect(')');
    hasField = true;
  }

  /** Reads a name, which Python puts in quotes and GP after one. */
  private String word() {
    lexer.accept('\'');
    String word = lexer.token.text();
    lexer.expect(ExpressionLexer.NAME);
    lexer.accept('\'');
    return word;
  }

  private BadValueException unread(String argument) {
    return refused("is not read with " + quote(argument) + "; give its coefficients alone");
  }

  private BadValueException refused(String cause) {
    return new BadValueException(quote(given + "(") + " " + cause);
  }
}
