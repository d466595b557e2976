package io.polyeval.rows.route;

import io.polyeval.multipoint.descent.BlockShape;
import io.polyeval.multipoint.descent.EvalMethod;
import io.polyeval.multipoint.plan.EvalCostModel;
import io.polyeval.multipoint.tree.ProductTree;
import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.rows.problem.FlatRows;
import io.polyeval.support.Counts;
import java.io.Serializable;
import java.util.stream.Stream;

/**
 * The shape of product trees that take several rows at once. Each point stands in {@code lanes}
 * neighbouring columns, so that many copies of a tree lie side by side, and even the roots fill a
 * vector. Row r then belongs to the columns that are r modulo {@code lanes}.
 *
 * @param block the points under a root, a power of two
 * @param lanes a power of two, at most {@link ProductTree#MIN_ROOTS}
 * @param keep whether the subtrees are kept, or built again for each use
 */
record LaneTrees(int block, int lanes, boolean keep) implements Serializable {
  /** The copies of a larger tree fall out of every cache, which costs more than the lanes gain. */
  private static final int MAX_COPIED_BLOCK = 1 << 12;

  /** Beside the transformed levels: the points, the roots, and what divides by them. */
  private static final int SHARED_LEVELS = 8;

  /** The transforms of twice the block that a level holds at once, and their spare buffers. */
  private static final int WORKING_LEVELS = 16;

  /** Returns the shapes worth trying: the fastest first, then those that take less memory. */
  static Stream<LaneTrees> shapes(int block) {
    return Stream.of(
            new LaneTrees(block, ProductTree.MIN_ROOTS, true),
            new LaneTrees(block, 1, true),
            new LaneTrees(block, 1, false))
        .filter(shape -> shape.lanes == 1 || block <= MAX_COPIED_BLOCK);
  }

  /** Builds the trees over some points. */
  ProductTree over(BatchRing ring, Elements points) {
    int columns = Math.max(block, Counts.powerOfTwo(points.size())) * lanes;
    Batch row = ring.load(repeated(points), 0, 1, columns);
    return new ProductTree(ring, row, points.size() * lanes, Counts.ceilLog(block), false, keep);
  }

  /** Returns each element once for each lane. */
  Elements repeated(Elements elements) {
    return elements.gather(elements.size() * lanes, i -> i / lanes);
  }

  /** Takes at most {@code lanes} rows to their first entries, their second entries, and so on. */
  Elements intoLanes(Elements rows, int length) {
    return FlatRows.transposed(rows.slice(0, lanes * length), length);
  }

  /** Undoes {@link #intoLanes} for so many rows. */
  Elements outOfLanes(Elements columns, int count) {
    return FlatRows.transposed(columns, lanes).slice(0, columns.size() / lanes * count);
  }

  /**
   * Returns the cost at so many points, for polynomials of a length. The way up, for interpolation,
   * takes as many transforms as the way down.
   */
  RowCost cost(ModularKind kind, int length, int points) {
    int group = Math.max(block, Math.min(Counts.powerOfTwo(points), ProductTree.SMALL_SUBTREE));
    BlockShape shape = new BlockShape(EvalMethod.TRANSPOSED, block, group * lanes, keep);
    double one = new EvalCostModel(kind, length, 1).nanos(shape, points, false);
    double added = new EvalCostModel(kind, length, 2).nanos(shape, points, false) - one;
    long padded = (long) Counts.ceilDiv(points, group) * group;
    long level = (long) Double.BYTES * kind.cost(2L * block, block + 2L).doubles() * lanes;
    int height = Counts.ceilLog(block);
    int levels =
        keep
            ? height
            : Math.max(
                0, height - Counts.ceilLog(ProductTree.SMALL_SUBTREE / ProductTree.MIN_ROOTS));
    return new RowCost(
        lanes * one,
        keep ? added : one,
        level * padded * (2L * levels + SHARED_LEVELS),
        level
            * ((long) group * WORKING_LEVELS
                + (keep ? 0 : 2L * height * Math.min(group, ProductTree.LARGE_SUBTREE))));
  }
}
