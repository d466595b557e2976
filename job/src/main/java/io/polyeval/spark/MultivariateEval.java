package io.polyeval.spark;

import io.polyeval.input.PolynomialInput;
import io.polyeval.input.expression.TermList;
import io.polyeval.input.fault.InputException;
import io.polyeval.multipoint.table.TermTable;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.spark.sql.MultivariateDataset;
import io.polyeval.spark.table.BroadcastTerms;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Evaluates one polynomial in several variables on the caller's own Spark. Immutable.
 *
 * <p>Every method is lazy, keeps the order and the partitions of its input, and checks every value.
 */
public final class MultivariateEval {
  private final Domain domain;
  private final List<String> variables;
  private final TermTable terms;

  private MultivariateEval(Domain domain, List<String> variables, TermTable terms) {
    this.domain = domain;
    this.variables = List.copyOf(variables);
    this.terms = terms;
  }

  /**
   * Takes the terms in any order; those with the same exponents add up.
   *
   * @param exponents one for each variable, term after term
   * @param coefficients one for each term, made by the domain
   */
  public static MultivariateEval of(
      Domain domain, List<String> variables, int[] exponents, Elements coefficients) {
    PolyEval.requireIn(domain, coefficients, "coefficients");
    return new MultivariateEval(
        domain, variables, new TermTable(variables.size(), exponents.clone(), coefficients));
  }

  /**
   * Reads an expression such as {@code 3*x^5*y - x*z + 9}. Its variables come in alphabetical
   * order.
   *
   * @throws IllegalArgumentException if the text is no polynomial
   */
  public static MultivariateEval parse(Domain domain, String expression) {
    try {
      TermList read = PolynomialInput.ofText("the polynomial", expression).termsIn(domain);
      List<String> variables = TermList.variables(List.of(read));
      return new MultivariateEval(domain, variables, TermTable.of(read.over(variables)));
    } catch (InputException fault) {
      throw new IllegalArgumentException(fault.getMessage());
    }
  }

  /** Returns the names of the variables, in the order of a point's coordinates. */
  public List<String> variables() {
    return variables;
  }

  /** Takes each variable from the column of its name, in any letter case. */
  public Dataset<Row> evaluate(Dataset<?> data, String valueColumn) {
    return evaluate(data, variables, valueColumn);
  }

  /**
   * Returns the rows with one more column, which holds the value at each row's point, or null if a
   * coordinate is null. Its type is that of {@link PolyEval#evaluate(Dataset, String, String)}.
   *
   * @param columns one for each of {@link #variables}
   * @throws IllegalArgumentException at once, if a column is missing or may hold rounded numbers,
   *     or if the name of the new one is taken
   */
  public Dataset<Row> evaluate(Dataset<?> data, List<String> columns, String valueColumn) {
    if (columns.size() != variables.size()) {
      throw new IllegalArgumentException(
          "a column is needed for each of the variables " + variables + ", but not " + columns);
    }
    MultivariateDataset column =
        new MultivariateDataset(domain, data.schema(), columns, valueColumn);
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(data.sparkSession().sparkContext());
    return column.append(data, BroadcastTerms.of(spark, domain, terms));
  }

  /** Returns a block of values for each block, which holds its points one after the other. */
  public JavaRDD<Elements> evaluateBlocks(JavaRDD<Elements> points) {
    Domain ring = domain;
    BroadcastTerms prepared =
        BroadcastTerms.of(JavaSparkContext.fromSparkContext(points.context()), domain, terms);
    return points.map(
        block -> {
          PolyEval.requireIn(ring, block, "points");
          return prepared.evaluate(block);
        });
  }
}
