package io.polyeval.ring.limbs;

import io.polyeval.simd.Grid;
import io.polyeval.simd.limbs.LimbKernels;
import io.polyeval.support.Counts;
import org.jspecify.annotations.Nullable;

/**
 * Integers in the lanes that multiply many others: by the schoolbook, or by their transform, which
 * a long operand meets piece by piece. Its memory belongs to the scope in which it is made.
 */
public final class LimbFactor {
  /** The price of a product of two limbs of one vector, in nanoseconds. */
  static final double PRODUCT_NANOS = 0.16;

  /** Past this many times the least transform, longer pieces save nothing. */
  private static final int MAX_GROWTH = 8;

  private final LimbLayout layout;
  private final int rows;
  private final int size;
  private final Grid limbs;
  private final Grid spectrum;
  private final Grid work;
  private final @Nullable LimbTransform transform;
  private boolean transformed;

  /** Makes room for a factor of so many rows, suited to operands of about {@code operandRows}. */
  public LimbFactor(LimbLayout layout, int rows, int operandRows) {
    this.layout = layout;
    this.rows = rows;
    size = bestSize(layout, rows, operandRows);
    limbs = layout.zeros(rows);
    transform = size == 0 ? null : new LimbTransform(layout, size);
    spectrum = size == 0 ? limbs : layout.allocate(size);
    work = size == 0 ? limbs : layout.allocate(size);
  }

  /** Tells whether a factor of so many rows is too short for transforms, or has an exact one. */
  public static boolean isFast(LimbLayout layout, int rows) {
    int size = Counts.powerOfTwo(2L * rows);
    return rows <= 2 * LimbTransform.MIN_SIZE
        || LimbTransform.isExact(layout, size, rows, size - rows + 1, 1);
  }

  /** Returns the size of the cheapest exact transform, or 0 for the schoolbook. */
  private static int bestSize(LimbLayout layout, int rows, int operandRows) {
    int best = 0;
    int least = Math.max(LimbTransform.MIN_SIZE, Counts.powerOfTwo(rows + 1L));
    for (int size = least; size > 0 && size / MAX_GROWTH <= least; size *= 2) {
      if (LimbTransform.isExact(layout, size, rows, size - rows + 1, 1)
          && nanos(size, rows, operandRows) < nanos(best, rows, operandRows)) {
        best = size;
      }
    }
    return best;
  }

  /** Returns the price of a product for one vector. */
  public static double nanos(LimbLayout layout, int rows, int operandRows) {
    return nanos(bestSize(layout, rows, operandRows), rows, operandRows);
  }

  /** A short last piece goes to the schoolbook. */
  private static double nanos(int size, int rows, int operandRows) {
    if (size == 0) {
      int shorter = Math.min(rows, operandRows);
      return PRODUCT_NANOS * (shorter + 2.0) * (rows + operandRows - shorter + LimbKernels.MARGIN);
    }
    int piece = size - rows + 1;
    double whole = 2 * LimbTransform.nanos(size);
    int pieces = operandRows / piece;
    int rest = operandRows % piece;
    return pieces * whole + (rest == 0 ? 0 : Math.min(whole, nanos(0, rows, rest)));
  }

  /** Returns the factor's rows. */
  public int rows() {
    return rows;
  }

  /** Returns the factor's carried limbs, for reading only. */
  public Grid limbs() {
    return limbs;
  }

  /** Takes its value from sums, which need not be carried. */
  public void set(Grid sums) {
    layout.carry(limbs, sums, rows);
    transformed = false;
  }

  /** Takes the product of two other factors as its value, and spoils as many rows of scratch. */
  public void setProduct(LimbFactor a, LimbFactor b, Grid scratch) {
    layout.clear(scratch, 0, rows);
    if (a == b && a.transform != null && 2 * a.rows - 1 <= a.size) {
      Grid values = a.spectrum(a.transform);
      a.transform.multiply(a.work, values, values);
      a.transform.addInverse(scratch, rows, a.work);
    } else {
      a.multiplyAdd(scratch, rows, b.limbs, b.rows);
    }
    set(scratch);
  }

  private Grid spectrum(LimbTransform plan) {
    if (!transformed) {
      plan.forward(spectrum, limbs, rows);
      transformed = true;
    }
    return spectrum;
  }

  /**
   * Adds the product with a carried operand to sums, modulo B^sumRows. It may clear the {@link
   * LimbKernels#MARGIN} rows on either side of the operand.
   */
  public void multiplyAdd(Grid sums, int sumRows, Grid operand, int operandRows) {
    if (transform == null && operandRows > rows) {
      layout.clear(operand, -LimbKernels.MARGIN, 0);
      layout.clear(operand, operandRows, operandRows + LimbKernels.MARGIN);
      LimbLayout.KERNELS.multiplyAdd(sums, sumRows, limbs, rows, operand, operandRows);
      return;
    }
    int piece = transform == null ? operandRows : size - rows + 1;
    for (int from = 0; from < Math.min(sumRows, operandRows); from += piece) {
      int count = Math.min(piece, operandRows - from);
      Grid target = sums.from(from, 0);
      Grid source = operand.from(from, 0);
      if (transform == null || nanos(0, rows, count) < 2 * LimbTransform.nanos(size)) {
        LimbLayout.KERNELS.multiplyAdd(target, sumRows - from, source, count, limbs, rows);
      } else {
        transform.forward(work, source, count);
        transform.multiply(work, work, spectrum(transform));
        transform.addInverse(target, Math.min(sumRows - from, count + rows - 1), work);
      }
    }
  }
}
