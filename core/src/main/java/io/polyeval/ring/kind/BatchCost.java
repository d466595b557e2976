package io.polyeval.ring.kind;

import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.TreeFoot;
import io.polyeval.support.Counts;

/**
 * What one element costs in a {@link BatchRing}. Prices are nanoseconds for one double, fitted on a
 * Zen 3 core; only their ratios decide a choice.
 *
 * @param planes the moduli under which a residue is held
 * @param spacing the residues that an element takes in a transform
 * @param direct whether transforms run modulo M itself, so that their products need no reduction
 * @param reduction the price of making a product small again
 * @param foot the levels of a tree that its {@link TreeFoot} takes
 */
public record BatchCost(int planes, int spacing, boolean direct, double reduction, int foot) {
  /** The copies and products that go with a transform. */
  public static final double PASSES = 0.31;

  /** One product in a sum of rows. */
  public static final double TERM = 0.23;

  /** One stage of a transform. */
  private static final double STAGE = 0.22;

  /** Returns the cost in a ring whose trees have no foot. */
  public BatchCost(int planes, int spacing, boolean direct, double reduction) {
    this(planes, spacing, direct, reduction, 0);
  }

  /** Returns the doubles that hold an element in a transform. */
  public int doubles() {
    return planes * spacing;
  }

  /** Returns the price of a transform of so many stages. */
  public double transform(int stages) {
    return doubles() * (STAGE * (stages + Counts.ceilLog(spacing)) + PASSES);
  }
}
