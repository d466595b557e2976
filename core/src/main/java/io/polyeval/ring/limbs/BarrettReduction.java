package io.polyeval.ring.limbs;

import io.polyeval.simd.Grid;
import java.math.BigInteger;

/**
 * Barrett's reduction, by two products with fixed factors. The quotient is the top of the sum times
 * a reciprocal of M. It is off by less than 0.07 for the limbs left out, 0.26 for the reciprocal's
 * error and 0.52 for its own rounding, so less than 0.85 M is left.
 */
final class BarrettReduction implements LimbReduction {
  /** The limbs that are left out stay below M/15. */
  private static final int GUARD_BITS = 4;

  private final LimbLayout layout;
  private final int rows;
  private final int sumRows;
  private final int topRows;
  private final Grid sums;
  private final Grid top;
  private final Grid quotient;
  private final LimbFactor reciprocal;
  private final LimbFactor minusModulus;

  BarrettReduction(BigInteger modulus, ResiduePlan plan) {
    layout = plan.layout();
    rows = plan.rows();
    sumRows = plan.sumRows();
    topRows = sumRows - (modulus.bitLength() - GUARD_BITS) / layout.bits();
    BigInteger unit = BigInteger.ONE.shiftLeft(sumRows * layout.bits());
    reciprocal = factor(unit.add(modulus.shiftRight(1)).divide(modulus), topRows);
    minusModulus = factor(modulus.negate(), rows);
    sums = layout.allocate(sumRows);
    top = layout.zeros(topRows);
    quotient = layout.allocate(topRows + rows);
  }

  private LimbFactor factor(BigInteger value, int operandRows) {
    LimbFactor factor = new LimbFactor(layout, layout.rows(value.bitLength()), operandRows);
    Grid limbs = layout.allocate(factor.rows());
    layout.load(limbs, factor.rows(), new BigInteger[] {value}, 0, 0);
    factor.set(limbs);
    return factor;
  }

  /** Returns the price for one vector. */
  static double nanos(LimbLayout layout, int rows) {
    return LimbFactor.nanos(layout, rows + 2, rows + 2)
        + LimbFactor.nanos(layout, rows, rows)
        + LimbLayout.CARRY_NANOS * 3 * rows;
  }

  @Override
  public Grid sums() {
    return sums;
  }

  /** The remainder fits its rows, so the quotient matters only modulo B^rows. */
  @Override
  public void reduce(Grid target) {
    carryTop(top, sums, sumRows - topRows, topRows);
    layout.clear(quotient, 0, topRows + rows);
    reciprocal.multiplyAdd(quotient, topRows + rows, top, topRows);
    carryTop(top, quotient, topRows, rows);
    minusModulus.multiplyAdd(sums, rows, top, rows);
    layout.carry(target, sums, rows);
  }

  /** Divides sums by B^first, to within 0.52: those 64 bits further down add less than 2^-11. */
  private void carryTop(Grid target, Grid source, int first, int count) {
    int guard = Math.min(first, Long.SIZE / layout.bits());
    layout.carry(target.from(-guard, 0), source.from(first - guard, 0), guard + count);
  }
}
