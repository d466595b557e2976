package io.polyeval.multipoint.roots.panel;

import io.polyeval.simd.Grid;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Scales the rows of a panel, transforms its columns, and scales again. Thread-safe. */
final class ColumnPass {
  private final PanelField field;
  private final int rows;
  private final double[] twiddles;
  private final double @Nullable [] before;
  private final double @Nullable [] after;

  /** Takes a sum of as many terms as there are rows, and twiddles for at least as many. */
  ColumnPass(PanelField field, FourierSum sum, double[] twiddles) {
    this.field = field;
    this.twiddles = twiddles;
    rows = sum.size();
    BigInteger one = BigInteger.ONE;
    before = sum.before().equals(one) ? null : field.prepare(field.powers(one, sum.before(), rows));
    after =
        sum.after().equals(one) && sum.factor().equals(one)
            ? null
            : field.prepare(field.reversedPowers(sum.factor(), sum.after(), rows));
  }

  /**
   * Takes a panel of which only the first rows count, and leaves the sums in bit-reversed order.
   * Stages that would only add zeros are copies.
   */
  void run(Grid panel, int filled) {
    if (before != null) {
      field.scale(panel, filled, before);
    }
    int part = Counts.powerOfTwo(filled);
    int length = part * panel.stride;
    Arrays.fill(panel.data, panel.offset + filled * panel.stride, panel.offset + length, 0);
    for (int block = rows / part - 1; block >= 0; block--) {
      Grid copy = panel.from(block * part, 0);
      if (block > 0) {
        System.arraycopy(panel.data, panel.offset, copy.data, copy.offset, length);
      }
      field.transform(copy, part, block, twiddles);
    }
    if (after != null) {
      field.scale(panel, rows, after);
    }
  }
}
