package io.polyeval.rows.route;

import io.polyeval.multipoint.RootsOfUnity;
import io.polyeval.multipoint.roots.RootSet;
import io.polyeval.multipoint.roots.panel.PanelTransform;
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

  /** What those hold at once, in units of one transformed row. */
  private static final int CONVOLVED_ROWS = 32;

  /** Powers of two pass through a panel of at most this many rows, and of at most so many bytes. */
  private static final int PANEL_ROWS = 16;

  private static final long MAX_PANEL_BYTES = 32 << 20;

  @Override
  public String name() {
    return "transform";
  }

  @Override
  public RowCost cost() {
    RootSet set = roots.set();
    long size = roots.size();
    BatchCost ring = set.kind().cost(size, 1);
    boolean direct =
        set.isRadixTwo() && set.kind().base().modulus().bitLength() <= PanelTransform.MAX_BITS;
    int transforms = direct ? 1 : CONVOLVED_TRANSFORMS;
    double nanos =
        transforms * (double) size * (ring.transform(Counts.ceilLog(size)) + ring.reduction())
            + length * ring.transform(0);
    long row = size * Double.BYTES * ring.doubles();
    long bytes =
        direct
            ? Math.min(MAX_PANEL_BYTES, PANEL_ROWS * row)
                + PanelTransform.rowBytes(set.kind().base(), size)
            : CONVOLVED_ROWS * row;
    return new RowCost(nanos, nanos + ROW_NANOS, 0, bytes);
  }

  @Override
  public UnaryOperator<Elements> prepare() {
    return inverse ? roots::interpolateRows : rows -> roots.evaluateRows(rows, length);
  }
}
