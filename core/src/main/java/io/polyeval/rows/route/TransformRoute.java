package io.polyeval.rows.route;

import io.polyeval.multipoint.RootsOfUnity;
import io.polyeval.multipoint.roots.RootSet;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.BatchCost;
import io.polyeval.support.Counts;
import java.util.function.UnaryOperator;

/**
 * Evaluates or interpolates on roots of unity, by their transform.
 *
 * @param length the coefficients in a row
 */
record TransformRoute(RootsOfUnity roots, int length, boolean inverse) implements RowRoute {
  /** A size that is no power of two takes convolutions: this many transforms of its own size. */
  private static final int CONVOLVED_TRANSFORMS = 8;

  /** Moving a row into the lanes and out again, however short it is. */
  private static final double ROW_NANOS = 100;

  /** The tables of a transform, and the rows in its lanes, in units of one transformed row. */
  private static final int TABLES = 2;

  private static final int WORKING_ROWS = 4;

  @Override
  public String name() {
    return "transform";
  }

  @Override
  public RowCost cost() {
    RootSet set = roots.set();
    long size = roots.size();
    BatchCost ring = set.kind().cost(size, 1);
    int transforms = set.isRadixTwo() ? 1 : CONVOLVED_TRANSFORMS;
    double nanos =
        transforms * (double) size * (ring.transform(Counts.ceilLog(size)) + ring.reduction())
            + length * ring.transform(0);
    long bytes = transforms * size * Double.BYTES * ring.doubles();
    return new RowCost(nanos, nanos + ROW_NANOS, TABLES * bytes, WORKING_ROWS * bytes);
  }

  @Override
  public UnaryOperator<Elements> prepare() {
    return inverse ? roots::interpolateRows : rows -> roots.evaluateRows(rows, length);
  }
}
