package io.polyeval.multipoint.exact;

import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegerBytes;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.limbs.LimbFactor;
import io.polyeval.ring.limbs.LimbLayout;
import io.polyeval.ring.limbs.WeightedSum;
import io.polyeval.simd.Grid;
import io.polyeval.simd.limbs.LimbKernels;
import java.math.BigInteger;

/**
 * An integer polynomial at integer points, on columns of limbs. A leaf is a sum of k coefficients
 * times the powers of x, and a node is low + x^m high. A sum is carried only before it is
 * multiplied. {@link SplitPlan} gives the shape.
 */
final class LimbSplitting {
  private final BigInteger[] coefficients;
  private final SplitPlan plan;
  private final LimbLayout layout;
  private final int order;

  /** The coefficients in a lane. */
  private final int length;

  private final int totalRows;

  /** The first row of each of 1, x, ..., x^(k-1). */
  private final int[] slots;

  private final Grid powers;

  /** All coefficients, a column each; or, for a spread plan, one leaf's, one below the other. */
  private final Grid terms;

  private final WeightedSum leaf;
  private final LimbFactor point;

  /** x^k and its repeated squares. */
  private final LimbFactor[] factors;

  /** The high half of a node of each level. */
  private final Grid[] halves;

  private Grid sum;
  private Grid spare;

  private LimbSplitting(BigInteger[] coefficients, SplitPlan plan) {
    this.coefficients = coefficients;
    this.plan = plan;
    layout = plan.layout();
    order = plan.order();
    length = plan.spread() ? plan.span() : coefficients.length;
    totalRows = plan.valueRows(coefficients.length);
    slots = new int[order + 1];
    int margin = Math.max(LimbKernels.MARGIN, WeightedSum.margin(layout.width()));
    for (int i = 0; i < order; i++) {
      slots[i + 1] = slots[i] + plan.powerRows(i) + margin;
    }
    powers = layout.zeros(slots[order]);
    for (int lane = 0; lane < layout.width(); lane++) {
      powers.data[powers.offset + lane] = 1;
    }
    terms = plan.spread() ? layout.zeros(order * termPitch()) : allCoefficients();
    leaf = leafSum();
    point = new LimbFactor(layout, plan.powerRows(1), plan.powerRows(order / 2));
    factors = new LimbFactor[plan.height() + 1];
    halves = new Grid[plan.height()];
    for (int level = 0; level < plan.height(); level++) {
      int rows = plan.valueRows(order << level);
      factors[level] = new LimbFactor(layout, plan.powerRows(order << level), rows);
      halves[level] = layout.allocate(Math.max(leaf.rows(), rows));
    }
    int top = plan.powerRows(plan.span());
    factors[plan.height()] = new LimbFactor(layout, top, plan.topOperandRows());
    int rows = Math.max(Math.max(leaf.rows(), top), plan.valueRows(length));
    sum = layout.allocate(rows);
    spare = layout.allocate(plan.spread() ? plan.topOperandRows() + top : rows);
  }

  /**
   * Writes the values at the numerators with these indices, under the same indices, as bytes in
   * two's complement. The plan was made for these numbers.
   */
  static void evaluate(
      BigInteger[] coefficients,
      FractionArray points,
      int[] indices,
      SplitPlan plan,
      Object[] values) {
    int step = plan.spread() ? 1 : plan.layout().width();
    try (Scope scope = Scope.open()) {
      LimbSplitting splitting = new LimbSplitting(coefficients, plan);
      for (int first = 0; first < indices.length; first += step) {
        int count = Math.min(step, indices.length - first);
        splitting.raise(points, indices, first, count);
        if (plan.spread()) {
          values[indices[first]] = splitting.spreadValue();
        } else {
          splitting.sumStrip();
          for (int j = 0; j < count; j++) {
            values[indices[first + j]] =
                splitting.layout.toBytes(splitting.sum, splitting.totalRows, j);
          }
        }
      }
    }
  }

  private int termPitch() {
    return plan.valueRows(1) + WeightedSum.margin(layout.width());
  }

  /** Zeros fill the last leaf. */
  private Grid allCoefficients() {
    return layout.table(coefficients, coefficients.length + order, plan.valueRows(1));
  }

  /** Whichever of coefficients and powers is the same in all lanes gives the weights. */
  private WeightedSum leafSum() {
    int rows = plan.valueRows(1);
    int width = layout.width();
    WeightedSum.Builder builder =
        new WeightedSum.Builder(width, rows + plan.powerRows(order - 1) - 1);
    for (int i = 0; i < order; i++) {
      for (int row = 0; row < (plan.spread() ? plan.powerRows(i) : rows); row++) {
        if (plan.spread()) {
          builder.add(i * termPitch(), rows, row, (slots[i] + row) * width);
        } else {
          builder.add(slots[i], plan.powerRows(i), row, row * terms.stride + i);
        }
      }
    }
    return builder.build();
  }

  /** Makes all powers of the points whose indices start here. The last one fills spare lanes. */
  private void raise(FractionArray points, int[] indices, int first, int count) {
    for (int j = 0; j < layout.width(); j++) {
      Object x = points.held()[indices[first + Math.min(j, count - 1)]];
      IntegerBytes.cut(x, sum.from(0, j), point.rows(), layout.bits());
    }
    point.set(sum);
    for (int i = 1; i < order; i++) {
      Grid power = powers.from(slots[i], 0);
      layout.carry(power, sum, plan.powerRows(i));
      layout.clear(sum, 0, plan.powerRows(i + 1));
      point.multiplyAdd(sum, plan.powerRows(i + 1), power, plan.powerRows(i));
    }
    factors[0].set(sum);
    for (int level = 1; level < factors.length; level++) {
      factors[level].setProduct(factors[level - 1], factors[level - 1], sum);
    }
  }

  /** Sets the target to the value of a node, as sums modulo B^rows. */
  private void node(Grid target, int rows, int level, int from) {
    if (level == 0) {
      if (plan.spread()) {
        for (int i = 0; i < order; i++) {
          Grid term = terms.from(i * termPitch(), 0);
          layout.load(term, plan.valueRows(1), coefficients, from + i, length);
        }
        leaf.apply(target, terms, powers);
      } else {
        leaf.apply(target, powers, terms.from(0, from));
      }
      layout.clear(target, leaf.rows(), rows);
      return;
    }
    int half = order << (level - 1);
    node(target, rows, level - 1, from);
    if (half < length - from) {
      Grid high = halves[level - 1];
      int highRows = plan.valueRows(Math.min(half, length - from - half));
      node(high, highRows, level - 1, from + half);
      layout.carry(high, high, highRows);
      factors[level - 1].multiplyAdd(target, rows, high, highRows);
    }
  }

  /** Leaves the values in {@link #sum}. */
  private void sumStrip() {
    int span = plan.span();
    int rows = 0;
    for (int from = (length - 1) / span * span; from >= 0; from -= span) {
      Grid next = spare;
      int nextRows = plan.valueRows(length - from);
      node(next, nextRows, plan.height(), from);
      if (rows > 0) {
        factors[plan.height()].multiplyAdd(next, nextRows, sum, rows);
      }
      layout.carry(next, next, nextRows);
      spare = sum;
      sum = next;
      rows = nextRows;
    }
  }

  /** Horner's rule over the lanes' trees, on one column whose pieces share the lanes in turn. */
  private byte[] spreadValue() {
    int width = layout.width();
    int treeRows = plan.valueRows(length);
    node(sum, treeRows, plan.height(), 0);
    layout.carry(sum, sum, treeRows);
    LimbFactor top = factors[plan.height()];
    LimbLayout single = new LimbLayout(layout.bits(), 1);
    int piece = plan.topOperandRows();
    int productRows = piece + top.rows() - 1;
    int rows = Math.max(Math.max(treeRows, width * piece + top.rows()), totalRows);
    try (Scope scope = Scope.open()) {
      Grid column = single.zeros(rows);
      Grid pieces = layout.allocate(piece);
      int last = (coefficients.length - 1) / length;
      for (int tree = last; tree >= 0; tree--) {
        if (tree < last) {
          for (int row = 0; row < piece; row++) {
            for (int lane = 0; lane < width; lane++) {
              pieces.data[pieces.offset + row * width + lane] =
                  column.data[column.offset + lane * piece + row];
            }
          }
          layout.clear(spare, 0, productRows);
          top.multiplyAdd(spare, productRows, pieces, piece);
          single.clear(column, 0, rows);
          for (int lane = 0; lane < width; lane++) {
            addLane(column.from(lane * piece, 0), spare, lane, productRows);
          }
        }
        addLane(column, sum, tree, treeRows);
        int used = plan.valueRows(coefficients.length - tree * length);
        single.carry(column, column, used);
        single.clear(column, used, rows);
      }
      return single.toBytes(column, totalRows, 0);
    }
  }

  private static void addLane(Grid column, Grid source, int lane, int rows) {
    for (int row = 0; row < rows; row++) {
      column.data[column.offset + row] += source.data[source.offset + row * source.stride + lane];
    }
  }
}
