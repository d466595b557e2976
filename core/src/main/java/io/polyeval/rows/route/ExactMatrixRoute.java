package io.polyeval.rows.route;

import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.rows.problem.FlatRows;
import io.polyeval.rows.problem.RowProblem;
import java.math.BigInteger;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Multiplies exact rows by a matrix of integers that has a denominator for each column. Another
 * route makes the matrix, from the unit rows.
 */
record ExactMatrixRoute(RowProblem problem, RowRoute maker) implements RowRoute {
  /** A product and a sum of short BigIntegers. */
  private static final double TERM_NANOS = 30;

  /** What each word of an entry adds to that. */
  private static final double WORD_NANOS = 4;

  /** The unit rows are written out, and a larger matrix would lose to residues anyway. */
  private static final int MAX_LENGTH = 1024;

  static Optional<RowRoute> of(RowProblem problem, RowRoute maker) {
    return problem.length() <= MAX_LENGTH
            && (long) problem.length() * problem.resultLength() < Integer.MAX_VALUE
        ? Optional.of(new ExactMatrixRoute(problem, maker))
        : Optional.empty();
  }

  @Override
  public String name() {
    return problem.from() == null ? "Vandermonde matrix" : "Lagrange matrix";
  }

  @Override
  public RowCost cost() {
    double bytes = problem.length() * RowPlan.rowBytes(problem);
    double terms = (double) problem.length() * problem.resultLength();
    return new RowCost(
        maker.cost().nanos(problem.length()),
        TERM_NANOS * terms + WORD_NANOS * bytes / Long.BYTES,
        (long) (2 * bytes),
        maker.cost().taskBytes());
  }

  @Override
  public UnaryOperator<Elements> prepare() {
    int n = problem.length();
    int m = problem.resultLength();
    Elements units = problem.domain().elements(1).gather(n * n, i -> i % (n + 1) == 0 ? 0 : -1);
    FractionArray matrix = (FractionArray) maker.prepare().apply(units);
    BigInteger[][] columns = new BigInteger[m][];
    BigInteger[] denominators = new BigInteger[m];
    for (int j = 0; j < m; j++) {
      int column = j;
      FractionArray entries = matrix.gather(n, i -> i * m + column);
      denominators[j] = entries.commonDenominator();
      columns[j] = entries.scaledBy(denominators[j]);
    }
    return rows -> multiply(rows, columns, denominators);
  }

  private Elements multiply(Elements rows, BigInteger[][] columns, BigInteger[] denominators) {
    Elements.Builder results = problem.domain().builder();
    for (Elements row : FlatRows.split(rows, problem.length())) {
      BigInteger common = ((FractionArray) row).commonDenominator();
      BigInteger[] integers = ((FractionArray) row).scaledBy(common);
      for (int j = 0; j < columns.length; j++) {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < integers.length; i++) {
          sum = sum.add(integers[i].multiply(columns[j][i]));
        }
        results.add(new Fraction(sum, common.multiply(denominators[j])));
      }
    }
    return results.build();
  }
}
