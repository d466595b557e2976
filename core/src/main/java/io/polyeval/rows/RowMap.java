package io.polyeval.rows;

import io.polyeval.multipoint.engine.SampleClash;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.rows.check.RowCheck;
import io.polyeval.rows.problem.FlatRows;
import io.polyeval.rows.problem.RowProblem;
import io.polyeval.rows.route.RowPlan;
import io.polyeval.support.Internal;
import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates, interpolates or extends any number of polynomials on one set of points. Each
 * polynomial is a row of numbers, and rows follow one another in one {@link Elements}.
 *
 * <p>What depends on the points alone is made at the first call, and kept. Immutable and
 * thread-safe; it may be broadcast, and then prepares itself once in each JVM.
 */
public final class RowMap implements Serializable {
  private static final long serialVersionUID = 1;

  /** Unless the caller knows better, rows are taken to be many. */
  private static final long DEFAULT_ROWS = 1 << 16;

  private final RowPlan plan;
  private transient @Nullable UnaryOperator<Elements> computation;
  private transient @Nullable BiConsumer<Elements, Elements> check;

  private RowMap(RowProblem problem, long expectedRows, long memoryBytes, int threads) {
    plan = RowPlan.choose(problem, expectedRows, memoryBytes, threads);
  }

  private static RowMap of(RowProblem problem) {
    try {
      problem.requireSolvable();
    } catch (SampleClash clash) {
      throw new IllegalArgumentException(
          clash.getMessage() + ": those at the indices " + clash.first + " and " + clash.second);
    }
    return new RowMap(problem, DEFAULT_ROWS, ownMemory(), 1);
  }

  private static long ownMemory() {
    return Runtime.getRuntime().maxMemory() / 2;
  }

  /**
   * Returns the map from rows of {@code length} coefficients, constant first, to their values.
   *
   * @throws IllegalArgumentException if there are no points, or no coefficients
   */
  public static RowMap evaluation(PointSet points, int length) {
    return of(RowProblem.evaluation(points.domain(), length, points.points));
  }

  /**
   * Returns the map from rows of values to as many coefficients, constant first.
   *
   * @throws IllegalArgumentException for doubles, for no points, or for two points whose difference
   *     is zero or has no inverse
   */
  public static RowMap interpolation(PointSet points) {
    return of(RowProblem.interpolation(points.domain(), points.points));
  }

  /**
   * Returns the map from rows of values on one set to the values of the same polynomials on
   * another, whose points may be any.
   *
   * @throws IllegalArgumentException where {@link #interpolation} does, or for sets of two rings
   */
  public static RowMap extension(PointSet from, PointSet to) {
    if (!from.domain().equals(to.domain())) {
      throw new IllegalArgumentException(
          "the points lie in two rings, " + from.domain() + " and " + to.domain());
    }
    return of(RowProblem.extension(from.domain(), from.points, to.points));
  }

  /** Returns a copy that is planned for about this many rows in all, and not 65,536. */
  public RowMap withExpectedRows(long rows) {
    return new RowMap(plan.problem(), Math.max(1, rows), ownMemory(), 1);
  }

  /**
   * Returns a map for threads that share a heap. It does not test the points.
   *
   * @hidden
   */
  @Internal
  public static RowMap planned(RowProblem problem, long rows, long memoryBytes, int threads) {
    return new RowMap(problem, rows, memoryBytes, threads);
  }

  /**
   * Returns the route and the blocks.
   *
   * @hidden
   */
  @Internal
  public RowPlan plan() {
    return plan;
  }

  /** Returns the ring of the rows. */
  public Domain domain() {
    return plan.problem().domain();
  }

  /** Returns the numbers in a row. */
  public int rowLength() {
    return plan.problem().length();
  }

  /** Returns the numbers in a row of the result. */
  public int resultLength() {
    return plan.problem().resultLength();
  }

  /**
   * Returns the result of each row, checked.
   *
   * @throws IllegalArgumentException unless the elements are whole rows
   * @throws io.polyeval.ring.CheckFailedException if a result fails its check
   */
  public Elements apply(Elements rows) {
    requireWhole(rows);
    return FlatRows.inSteps(
        rows,
        rowLength(),
        plan.rowsPerBlock(),
        block -> {
          Elements results = FaultSite.ROWS.pass(computation().apply(block));
          check().accept(block, results);
          return results;
        });
  }

  /** Returns the same without the check. */
  public Elements applyUnchecked(Elements rows) {
    requireWhole(rows);
    return rows.size() == 0 ? rows : computation().apply(rows);
  }

  private void requireWhole(Elements rows) {
    if (rows.size() % rowLength() != 0) {
      throw new IllegalArgumentException(
          rows.size() + " numbers do not make whole rows of " + rowLength());
    }
  }

  private synchronized UnaryOperator<Elements> computation() {
    if (computation == null) {
      computation = plan.route().prepare();
    }
    return computation;
  }

  private synchronized BiConsumer<Elements, Elements> check() {
    if (check == null) {
      check = RowCheck.of(plan.problem(), plan.rowsPerBlock());
    }
    return check;
  }

  @Override
  public String toString() {
    return plan.route().name() + ", " + plan.rowsPerBlock() + " rows at a time";
  }
}
