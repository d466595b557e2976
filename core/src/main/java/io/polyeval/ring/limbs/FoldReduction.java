package io.polyeval.ring.limbs;

import io.polyeval.simd.Grid;
import io.polyeval.simd.limbs.LimbKernels;
import java.math.BigInteger;

/**
 * Replaces a sum of t_j B^j by that of t_j c_j, less qM. Here c_j is B^j modulo M, of at most M/2,
 * and q is the sum of t_j c_j/M in floating point, rounded: that leaves at most 0.51 M. The cost is
 * quadratic, at one weight a product. It needs the widest layout, where a chunk is one row.
 */
final class FoldReduction implements LimbReduction {
  /** The bits of c_j/M. What they leave out, times a sum below 2^53, is below 2^-9. */
  private static final int RATIO_BITS = 62;

  private final LimbLayout layout;
  private final int rows;
  private final int upperRows;
  private final Grid sums;

  /** The rows that are carried first. Below them c_j is B^j, so the sums stay as they are. */
  private final Grid upper;

  private final Grid estimate;
  private final Grid quotient;
  private final Grid ratios;
  private final Grid powers;
  private final WeightedSum divide;
  private final WeightedSum fold;

  FoldReduction(BigInteger modulus, ResiduePlan plan) {
    layout = plan.layout();
    rows = plan.rows();
    int count = plan.sumRows();
    int quotientRow = count + LimbKernels.MARGIN;
    upperRows = count - (rows - 2);
    sums = layout.allocate(quotientRow + 1);
    upper = sums.from(rows - 2, 0);
    quotient = sums.from(quotientRow, 0);
    estimate = layout.allocate(1);
    ratios = new Grid(new double[count], 0, count);
    BigInteger[] residues = new BigInteger[count + 1];
    WeightedSum.Builder division = new WeightedSum.Builder(layout.width(), 1);
    BigInteger power = BigInteger.ONE;
    for (int j = 0; j < count; j++) {
      residues[j] = power.shiftLeft(1).compareTo(modulus) > 0 ? power.subtract(modulus) : power;
      long ratio = residues[j].shiftLeft(RATIO_BITS).divide(modulus).longValue();
      ratios.data[j] = Math.scalb((double) ratio, -RATIO_BITS);
      if (ratio != 0) {
        division.add(j, 1, 0, j);
      }
      power = power.shiftLeft(layout.bits()).mod(modulus);
    }
    divide = division.build();
    residues[count] = modulus.negate();
    powers = layout.table(residues, residues.length, rows);
    WeightedSum.Builder folding = new WeightedSum.Builder(layout.width(), rows);
    for (int row = 0; row < rows; row++) {
      for (int j = 0; j <= count; j++) {
        if (powers.data[powers.offset + row * powers.stride + j] != 0) {
          folding.add(j < count ? j : quotientRow, 1, row, row * powers.stride + j);
        }
      }
    }
    fold = folding.build();
  }

  /**
   * Returns the products of limbs that it adds to a sum: q is half as large as all t_j together.
   */
  static double products(ResiduePlan plan) {
    return 1.5 * (plan.sumRows() - plan.rows() + 2) + 1;
  }

  /** Returns the price for one vector. Near a power of two, most limbs of the c_j are zero. */
  static double nanos(ResiduePlan plan) {
    int rows = plan.rows();
    int limbs = Math.min(rows, 2 * plan.layout().rows(plan.modulus().tailBits()) + 1);
    return WeightedSum.TERM_NANOS * rows * (limbs + 6) + LimbLayout.CARRY_NANOS * 2 * rows;
  }

  @Override
  public Grid sums() {
    return sums;
  }

  @Override
  public void reduce(Grid target) {
    layout.carry(upper, upper, upperRows);
    divide.apply(estimate, sums, ratios);
    layout.clear(quotient, 0, 1);
    LimbLayout.KERNELS.addRounded(quotient, estimate, 1, 1);
    fold.apply(target, sums, powers);
    layout.carry(target, target, rows);
  }
}
