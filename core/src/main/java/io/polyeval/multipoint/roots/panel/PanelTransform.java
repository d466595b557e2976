package io.polyeval.multipoint.roots.panel;

import static io.polyeval.multipoint.roots.panel.PanelField.GROUP;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.simd.Modulus;
import org.jspecify.annotations.Nullable;

/**
 * Computes a {@link FourierSum} for rows of words. Many short rows are transformed side by side in
 * {@link OnePass}, and any other row by itself in a {@link RowPass}. Tables are made on first use,
 * and kept. Thread-safe.
 */
public final class PanelTransform {
  /** The most bits of a prime. Past them a prepared twiddle outgrows the first-level cache. */
  public static final int MAX_BITS = LimbField.MAX_BITS;

  /** A panel of up to 8 MB stays in the last cache, and then one pass costs less than two. */
  private static final int MAX_PANEL = 1 << 20;

  private final PanelField field;
  private final FourierSum sum;
  private @Nullable OnePass onePass;
  private @Nullable RowPass rowPass;

  /** Takes a prime of at most {@link #MAX_BITS} bits. */
  public PanelTransform(FourierSum sum) {
    this.sum = sum;
    field = PanelField.of(sum.field());
  }

  /** Returns the heap that one row of this size takes beside its words and a panel. */
  public static long rowBytes(IntegersMod field, long size) {
    boolean whole =
        field.modulus().bitLength() <= Modulus.MAX_BITS && size <= WholeRowPass.MAX_SIZE;
    return whole ? size * Double.BYTES * 3 / 2 : 0;
  }

  /** Takes rows of 1 to N entries, whose further ones are zero; of N if they are bit-reversed. */
  public WordArray apply(WordArray rows, int length) {
    int count = rows.size() / length;
    long[] result =
        new long[Math.multiplyExact(count, Math.multiplyExact(sum.size(), field.width))];
    boolean fillsLanes = 2 * count > GROUP && (long) sum.size() * GROUP * field.limbs <= MAX_PANEL;
    if (fillsLanes || sum.size() < GROUP * GROUP) {
      onePass().apply(result, rows.words(), length);
    } else {
      for (int row = 0; row < count; row++) {
        rowPass().apply(result, row * sum.size(), rows.words(), row * length, length);
      }
    }
    return new WordArray(result, field.width);
  }

  private synchronized OnePass onePass() {
    if (onePass == null) {
      onePass = new OnePass(field, sum);
    }
    return onePass;
  }

  private synchronized RowPass rowPass() {
    if (rowPass == null) {
      rowPass = field.rowPass(sum);
    }
    return rowPass;
  }
}
