package io.polyeval.multipoint.roots;

import io.polyeval.multipoint.engine.Evaluation;
import io.polyeval.multipoint.roots.panel.PanelTransform;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.support.Counts;
import java.util.List;

/** Evaluates polynomials on a {@link RootSet} a block at a time, and checks every value. */
public record CosetEvaluation(RootSet set, List<Elements> polynomials) {
  /** The panels and tables of a transform, and the weights that its check keeps. */
  private static final long WORKING_BYTES = 32 << 20;

  /** A stage of a transform, for each word of an element. */
  private static final double STAGE_SECONDS = 1e-9;

  /** A product of the check, for each squared word. A point takes one, and a coefficient four. */
  private static final double PRODUCT_SECONDS = 4e-9;

  /** Tells whether blocks of the set take a transform in the field itself. */
  public static boolean isFast(RootSet set) {
    return RadixTwoTransform.exists(set);
  }

  /**
   * Returns the heap for a block: the values, a folded or padded copy of a polynomial, the weights
   * of the check, and in an extension both ends of the transform by coordinates.
   */
  public static long bytes(ModularKind kind, long block, long length, int polynomials) {
    long elements = block * (polynomials + (kind.degree() > 1 ? 2 : 0)) + 2 * length;
    return elements * kind.elementBytes()
        + PanelTransform.rowBytes(kind.base(), block)
        + WORKING_BYTES;
  }

  /** Returns an estimate of one core's time for a block of one polynomial. */
  public static double seconds(ModularKind kind, long block, long length) {
    double width = kind.width();
    return (double) block * Counts.ceilLog(block) * width * STAGE_SECONDS
        + (double) (block + 4 * length) * width * width * PRODUCT_SECONDS;
  }

  /**
   * Returns the values of each polynomial at a {@link RootSet#block}.
   *
   * @throws CheckFailedException if one is wrong
   */
  public List<Elements> checkedValues(long from, int count) {
    RootSet block = set.block(from, count);
    RootTransform transform = RootTransform.of(block);
    List<Elements> rows = polynomials.stream().map(g -> g.slice(0, Math.max(1, g.size()))).toList();
    List<Elements> values =
        Evaluation.unchecked(
            rows.stream().map(g -> transform.forward(g, g.size())).toList(), count);
    RootsCheck check = new RootsCheck(block);
    for (int i = 0; i < rows.size(); i++) {
      check.verify(rows.get(i), rows.get(i).size(), values.get(i));
    }
    return values;
  }
}
