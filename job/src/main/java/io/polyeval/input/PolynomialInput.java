package io.polyeval.input;

import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.columns.TableSettings;
import io.polyeval.input.expression.ExpressionLexer;
import io.polyeval.input.expression.ExpressionParser;
import io.polyeval.input.expression.ExpressionTerm;
import io.polyeval.input.expression.ExpressionVariables;
import io.polyeval.input.expression.MultivariateTerms;
import io.polyeval.input.expression.StatedModulus;
import io.polyeval.input.expression.TermList;
import io.polyeval.input.expression.UnivariateTerms;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.fault.InputWarnings;
import io.polyeval.input.layout.ExpressionText;
import io.polyeval.input.numbers.ByteCursor;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;

/** A polynomial that is not yet read: an expression, or a list of coefficients. */
public final class PolynomialInput implements JobInput {
  private final String name;
  private final Optional<TableInput> table;
  private final Optional<ExpressionText> expression;
  private final boolean descending;
  private final Map<Domain, Elements> readAhead = new HashMap<>();
  private String variable = "x";
  private BooleanSupplier metSecondVariable = () -> false;

  private PolynomialInput(
      String name,
      Optional<TableInput> table,
      Optional<ExpressionText> expression,
      boolean descending) {
    this.name = name;
    this.table = table;
    this.expression = expression;
    this.descending = descending;
  }

  /** Takes the text of an option. */
  public static PolynomialInput ofText(String option, String text) {
    String place = option + " " + BadValueException.quote(text);
    return new PolynomialInput(
        place, Optional.empty(), Optional.of(ExpressionText.of(place, text)), false);
  }

  /** Takes coefficients that a job has computed, for one call of {@link #dense}. */
  public static PolynomialInput ofCoefficients(String name, Domain domain, Elements g) {
    PolynomialInput input = new PolynomialInput(name, Optional.empty(), Optional.empty(), false);
    input.readAhead.put(domain, g.trimmed());
    return input;
  }

  /**
   * Looks at the start of a PATH.
   *
   * @param descending whether a plain list has its leading coefficient first
   * @param extension whether t belongs to the coefficients
   */
  public static PolynomialInput open(
      String path,
      TableSettings settings,
      boolean descending,
      boolean extension,
      Configuration conf,
      Consumer<String> notes) {
    TableInput table = new TableInput(path, settings, conf, notes, TableRequest.Use.COEFFICIENTS);
    Optional<ExpressionText> expression = table.expression(extension);
    if (expression.isPresent()) {
      return new PolynomialInput(path, Optional.empty(), expression, false);
    }
    return new PolynomialInput(
        path,
        Optional.of(table),
        Optional.empty(),
        descending && table.flint().isEmpty() && !table.hasDegreeFolders());
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Optional<BigInteger> statedModulus() {
    return table.isPresent()
        ? table.get().statedModulus()
        : StatedModulus.find(expression.orElseThrow().start(), true);
  }

  @Override
  public boolean isRaw() {
    return table.filter(TableInput::isRaw).isPresent();
  }

  /** Returns the coefficients as a list that can be split, unless this is an expression. */
  public Optional<TableInput> coefficientList() {
    return table;
  }

  /** Tells whether {@link #coefficientList} has the leading coefficient first. */
  public boolean descending() {
    return descending;
  }

  /** Reads a polynomial in one variable: constant first, without leading zeros. */
  public Elements dense(Domain domain) {
    if (table.isPresent()) {
      return listed(domain, List.of(domain)).trimmed();
    }
    Elements read = readAhead.remove(domain);
    return read != null ? read : univariate(domain, UnivariateTerms::dense);
  }

  /**
   * Reads an expression whose degree is far above its number of terms. Any other expression is kept
   * for the next call of {@link #dense}, so that it is parsed once.
   */
  public Optional<FewTerms> fewTerms(Domain domain) {
    if (table.isPresent() || readAhead.containsKey(domain)) {
      return Optional.empty();
    }
    return univariate(
        domain,
        terms -> {
          Optional<FewTerms> few = terms.few();
          if (few.isEmpty()) {
            readAhead.put(domain, terms.dense());
          }
          return few;
        });
  }

  /** Tells an expression in several variables. One in a single variable is still parsed once. */
  public boolean hasSeveralVariables(Domain domain) {
    try {
      fewTerms(domain);
      return false;
    } catch (InputException e) {
      if (metSecondVariable.getAsBoolean()) {
        return true;
      }
      throw e;
    }
  }

  private <T> T univariate(Domain domain, Function<UnivariateTerms, T> result) {
    UnivariateTerms terms = new UnivariateTerms(domain);
    ExpressionVariables variables = ExpressionVariables.ofUnivariate(domain);
    metSecondVariable = variables::overflowed;
    int known = variables.names().size();
    T read = parse(domain, List.of(domain), variables, terms, () -> result.apply(terms));
    variable = variables.names().size() > known ? variables.names().get(known) : variable;
    return read;
  }

  /** Returns the variable that {@link #dense} met: x for a list or a constant. */
  public String variable() {
    return variable;
  }

  /**
   * Reads a polynomial in any number of variables. A list is in x.
   *
   * @param rings those that a stated modulus must agree with
   */
  public TermList terms(Domain domain, List<? extends Domain> rings) {
    if (table.isPresent()) {
      Elements listed = listed(domain, rings);
      return new TermList(
          name, domain, List.of("x"), IntStream.range(0, listed.size()).toArray(), listed);
    }
    ExpressionVariables variables = ExpressionVariables.ofMultivariate(domain);
    MultivariateTerms terms = new MultivariateTerms(domain);
    return parse(domain, rings, variables, terms, () -> terms.list(name, variables));
  }

  /** Reads a polynomial in any number of variables over one ring. */
  public TermList termsIn(Domain domain) {
    return terms(domain, List.of(domain));
  }

  private Elements listed(Domain domain, List<? extends Domain> rings) {
    TableInput list = table.orElseThrow();
    rings.forEach(list::requireStatedModulus);
    Elements listed = list.list(domain);
    int size = listed.size();
    if (size == 0 && !list.isEmptyList()) {
      throw new InputException(
          name, 0, "no coefficients are given; write 0 for the zero polynomial");
    }
    return descending ? listed.gather(size, i -> size - 1 - i) : listed;
  }

  private <T> T parse(
      Domain domain,
      List<? extends Domain> rings,
      ExpressionVariables variables,
      Consumer<ExpressionTerm> terms,
      Supplier<T> result) {
    ExpressionText text = expression.orElseThrow();
    try (ByteCursor cursor = text.cursor().get()) {
      ExpressionLexer lexer = new ExpressionLexer(cursor, text.end());
      try {
        Consumer<BigInteger> check =
            stated -> rings.forEach(ring -> StatedModulus.require(stated, ring));
        ExpressionParser parser = new ExpressionParser(lexer, domain, variables, check);
        parser.parse(terms);
        parser.doubt().ifPresent(doubt -> InputWarnings.raise(name, () -> name + ": " + doubt));
        return result.get();
      } catch (BadValueException e) {
        throw text.failure().apply(lexer.token.position, e.reason());
      }
    }
  }
}
