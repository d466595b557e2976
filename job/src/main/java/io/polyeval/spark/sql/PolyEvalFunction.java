package io.polyeval.spark.sql;

import io.polyeval.input.PolynomialInput;
import io.polyeval.input.expression.TermList;
import io.polyeval.input.fault.InputException;
import io.polyeval.multipoint.Algorithm;
import io.polyeval.multipoint.CheckedEvaluator;
import io.polyeval.multipoint.Plan;
import io.polyeval.multipoint.table.TableEvaluation;
import io.polyeval.multipoint.table.TermTable;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.eval.block.ExactValueSizes;
import io.polyeval.spark.rings.RingText;
import io.polyeval.spark.source.NumberBlock;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/**
 * The body of the SQL functions. A task has its own copy, which remembers the texts it has read.
 */
public final class PolyEvalFunction implements Serializable {
  private static final long serialVersionUID = 1;

  /** More polynomials or rings than a query names as constants. Past that a cache starts afresh. */
  private static final int CACHED = 64;

  /** A function cannot ask for its task's share of the heap, so it takes that of one core. */
  private static final long TASK_BYTES =
      Runtime.getRuntime().maxMemory() / Runtime.getRuntime().availableProcessors();

  private transient @Nullable Map<String, Domain> rings;
  private transient @Nullable Map<Key, Prepared> polynomials;

  private record Key(Domain domain, String expression) {}

  private record Prepared(List<String> variables, UnaryOperator<Elements> values) {}

  public @Nullable String asText(@Nullable Object g, @Nullable Object x, @Nullable Object ring) {
    return ring == null ? null : Objects.toString(value(g, x, domain(ring)), null);
  }

  public @Nullable Long asLong(@Nullable Object g, @Nullable Object x, @Nullable Object ring) {
    if (ring == null) {
      return null;
    }
    Domain domain = domain(ring);
    if (!Rings.notation(domain).fitsLong()) {
      throw new InputException("the elements of " + domain + " do not fit a long: use poly_eval");
    }
    return (Long) value(g, x, domain);
  }

  public @Nullable Double asDouble(@Nullable Object g, @Nullable Object x) {
    return (Double) value(g, x, domain("--float"));
  }

  private synchronized Domain domain(Object ring) {
    rings = rings == null ? new HashMap<>() : rings;
    return cached(rings, ring.toString(), RingText::read);
  }

  private synchronized Prepared parsed(Domain domain, String expression) {
    polynomials = polynomials == null ? new HashMap<>() : polynomials;
    return cached(polynomials, new Key(domain, expression), PolyEvalFunction::parse);
  }

  private static <K, V> V cached(Map<K, V> cache, K key, Function<K, V> maker) {
    if (cache.size() > CACHED) {
      cache.clear();
    }
    return cache.computeIfAbsent(key, maker);
  }

  private @Nullable Object value(@Nullable Object g, @Nullable Object point, Domain domain) {
    if (g == null || point == null || cells(point).stream().anyMatch(Objects::isNull)) {
      return null;
    }
    if (cells(g).stream().anyMatch(Objects::isNull)) {
      throw new InputException("an array of coefficients holds a null");
    }
    Prepared prepared =
        g instanceof String expression
            ? parsed(domain, expression)
            : dense(domain, "x", SqlCells.readAny(domain, "the coefficients", cells(g)));
    Elements coordinates = SqlCells.readAny(domain, "the point", cells(point));
    if (coordinates.size() != prepared.variables.size()) {
      throw new InputException(
          ("the point needs a number for each of the variables " + prepared.variables)
              + (", but has " + coordinates.size() + "; give several as array(...)"));
    }
    return SqlCells.cells(domain, prepared.values.apply(coordinates)).apply(0);
  }

  /** Lets Spark convert an array, whose class differs between the versions of Scala. */
  private static List<Object> cells(Object argument) {
    return argument instanceof scala.collection.Seq
        ? RowFactory.create(argument).getList(0)
        : List.of(argument);
  }

  private static Prepared parse(Key key) {
    Domain domain = key.domain;
    PolynomialInput input = PolynomialInput.ofText("the polynomial", key.expression);
    if (!input.hasSeveralVariables(domain) && input.fewTerms(domain).isEmpty()) {
      Elements coefficients = input.dense(domain);
      return dense(domain, input.variable(), coefficients);
    }
    TermList terms = input.termsIn(domain);
    List<String> variables = TermList.variables(List.of(terms));
    TableEvaluation g = TableEvaluation.of(domain, TermTable.of(terms.over(variables)));
    return new Prepared(
        variables,
        point -> {
          ExactValueSizes.valuesAtOnce(g.valueBits(point), TASK_BYTES);
          return g.checkedValues(point);
        });
  }

  private static Prepared dense(Domain domain, String variable, Elements coefficients) {
    List<Elements> g = List.of(coefficients.trimmed());
    Plan plan = Plan.choose(domain, g, 1, Algorithm.AUTO, 0, TASK_BYTES);
    CheckedEvaluator evaluator = new CheckedEvaluator(domain, g, plan, CheckMode.ALL);
    if (Rings.kind(domain).family() != RingKind.Family.EXACT) {
      return new Prepared(List.of(variable), point -> evaluator.evaluate(point).get(0));
    }
    ExactValueSizes sizes = ExactValueSizes.of(g, TASK_BYTES);
    return new Prepared(
        List.of(variable),
        point -> {
          sizes.pointsAtOnce(NumberBlock.largestBits(point));
          return evaluator.evaluate(point).get(0);
        });
  }
}
