package io.polyeval.multipoint.descent;

import java.io.Serializable;

/**
 * One way to run an algorithm.
 *
 * @param block the points of a tree
 * @param group the points of the trees that share the lanes
 * @param keep whether subtrees are kept for the way down, or built twice
 */
public record BlockShape(EvalMethod method, int block, int group, boolean keep)
    implements Serializable {
  public static final BlockShape HORNER =
      new BlockShape(EvalMethod.HORNER, HornerEvaluation.STRIP, 1 << 12, true);
}
