package io.polyeval.input;

import io.polyeval.input.columns.TableRequest;
import io.polyeval.input.columns.TableSettings;
import io.polyeval.input.expression.ExpressionLexer;
import io.polyeval.input.expression.ExpressionParser;
import io.polyeval.input.expression.ExpressionTerm;
import io.polyeval.input.expression.ExpressionVariables;
import io.polyeval.input.expression.Monomial;
import io.polyeval.input.expression.StatedModulus;
import io.polyeval.input.expression.TermList;
import io.polyeval.input.expression.UnivariateTerms;
import io.polyeval.input.fault.BadValueException;
import io.polyeval.input.fault.InputException;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.input.fault.InputWarnings;
import io.polyeval.input.layout.ExpressionText;
import io.polyeval.input.numbers.ByteCursor;
import io.polyeval.input.numbers.NumberText;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.Notation;
import io.polyeval.ring.registry.Rings;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;

/** A polynomial that is not yet read: an expression, or a list of coefficients. */
public final class PolynomialInput implements JobInput {
  /** A term's monomial while its variables are still being found. */
  private static final int BYTES_PER_MONOMIAL = 48;

  private final String name;
  private final Optional<TableInput> table;
  private final Optional<ExpressionText> expression;
  private final boolean descending;
  private final Map<Domain, Elements> readAhead = new HashMap<>();
  private String variable = "x";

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

  private <T> T univariate(Domain domain, Function<UnivariateTerms, T> result) {
    UnivariateTerms terms = new UnivariateTerms(domain);
    ExpressionVariables variables = ExpressionVariables.ofUnivariate(domain);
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
   * Reads a polynomial in any number of variables over Z/M or the rationals. A list is in x.
   *
   * @param rings those that a stated modulus must agree with
   */
  public TermList terms(Domain domain, List<? extends Domain> rings) {
    if (table.isPresent()) {
      Elements listed = listed(domain, rings);
      return new TermList(
          name, domain, List.of("x"), IntStream.range(0, listed.size()).toArray(), listed);
    }
    ExpressionVariables variables = ExpressionVariables.ofMultivariate();
    List<Monomial> monomials = new ArrayList<>();
    Elements.Builder coefficients = domain.builder();
    Notation notation = Rings.notation(domain);
    double[] bytes = {0};
    Consumer<ExpressionTerm> collect =
        term -> {
          bytes[0] += BYTES_PER_MONOMIAL + (double) Long.BYTES * term.monomial().length();
          bytes[0] += UnivariateTerms.heapBytes(notation, term.coefficient());
          InputLimits.requireHeap(bytes[0], "the polynomial");
          monomials.add(withinInts(term.monomial()));
          NumberText.append(coefficients, term.coefficient());
        };
    return parse(
        domain,
        rings,
        variables,
        collect,
        () -> {
          int count = variables.names().size();
          InputLimits.requireHeap(
              (double) count * monomials.size() * Integer.BYTES, "the polynomial");
          int[] exponents =
              new int[InputLimits.arrayLength((long) count * monomials.size(), "exponents")];
          Arrays.setAll(exponents, i -> (int) monomials.get(i / count).exponent(i % count));
          return new TermList(name, domain, variables.names(), exponents, coefficients.build());
        });
  }

  /** Whatever arith prints reads back, and its exponents are ints. */
  private static Monomial withinInts(Monomial monomial) {
    for (int i = 0; i < monomial.length(); i++) {
      if (Long.compareUnsigned(monomial.exponent(i), Integer.MAX_VALUE) > 0) {
        throw new BadValueException(
            "the degree "
                + Long.toUnsignedString(monomial.exponent(i))
                + " is past this command's limit of "
                + Integer.MAX_VALUE
                + "; only eval and matrix take few terms of any degree");
      }
    }
    return monomial;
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
