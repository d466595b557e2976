package io.polyeval.multipoint.folded;

import io.polyeval.multipoint.descent.BlockShape;
import io.polyeval.multipoint.descent.EvalMethod;
import io.polyeval.multipoint.plan.EvalCostModel;
import io.polyeval.ring.kind.BatchCost;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.support.Counts;
import java.io.Serializable;

/**
 * One way to evaluate a block of points under one tree, with its costs.
 *
 * @param block the points of the tree, and the coefficients in a piece of g: a power of two
 * @param keep whether subtrees are kept for the way down, or built twice
 * @param powers the pieces that are folded in one step; with 0, each takes a division
 * @param nanos the time for the block, on the scale of {@link BatchCost}
 * @param bytes the peak of the memory, without the polynomials
 */
public record FoldShape(int block, boolean keep, int powers, double nanos, long bytes)
    implements Serializable {
  /** A step takes two transforms for each piece and two more, so more powers gain under 6%. */
  static final int MAX_POWERS = 16;

  /** Transforms of the block's size in a division, and in making and transforming a power. */
  private static final int DIVISION = 6;

  private static final int POWER = DIVISION + 2;

  /** What the full reciprocal and the power sums add to the root of a tree for a short g. */
  private static final int ROOT = 10;

  /** A transform of one column is this much slower than one that fills the lanes. */
  private static final double ONE_COLUMN = 1.5;

  /** Powers that fit the room which the root of a tree needs anyway. */
  private static final int FREE_POWERS = 2;

  /**
   * Elements at rest for each point: itself as read and as cut, a witness, its power sum, and the
   * keys and the hash table of the check.
   */
  private static final int PLAIN_COPIES = 8;

  /** And for each polynomial: the remainder, and the values as computed, joined and printed. */
  private static final int VALUE_COPIES = 4;

  /** Returns the shape with these choices, for so many polynomials of one length. */
  static FoldShape of(
      ModularKind kind, long length, int polynomials, int block, boolean keep, int powers) {
    BatchCost ring = kind.cost(2L * block, terms(block, powers));
    double wider = (double) ring.doubles() / kind.cost(block, block + 2L).doubles();
    EvalCostModel tree = new EvalCostModel(kind, block, polynomials);
    BlockShape shape = new BlockShape(EvalMethod.TRANSPOSED, block, block, keep);
    long folded = Math.max(0, Counts.ceilDiv(length, block) - 2);
    double each =
        powers == 0
            ? DIVISION * (double) folded
            : 2.5 * (double) folded + 2.5 * (double) Counts.ceilDiv(folded, powers);
    double transforms = ROOT + POWER * powers + polynomials * (each + DIVISION);
    double transform = ONE_COLUMN * ring.transform(Counts.ceilLog(block)) + ring.reduction() / 3;
    long level = (long) block * ring.doubles() * Double.BYTES;
    long plain = block * kind.elementBytes() * (PLAIN_COPIES + (long) VALUE_COPIES * polynomials);
    return new FoldShape(
        block,
        keep,
        powers,
        wider * tree.nanos(shape, block, false) + block * transforms * transform,
        (long) (wider * (double) tree.bytes(shape))
            + 2 * level * Math.max(0, powers - FREE_POWERS)
            + plain);
  }

  /** Returns the most products in a sum. */
  static long terms(int block, int powers) {
    return (long) Math.max(1, powers) * block + 2;
  }
}
