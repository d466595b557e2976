package io.polyeval.ring.modular;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.matrix.MatrixProduct;
import io.polyeval.simd.matrix.MatrixProduct.Operand;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import io.polyeval.support.Counts;
import java.util.stream.DoubleStream;

/**
 * Matrix products under a tiny modulus, in which several rows of the left operand are the digits of
 * one. The base is a multiple of M, so a number is congruent to its lowest digit. Entries must be
 * at most M/2 in size, as every reduction of a small number leaves them. Serves one thread.
 */
final class StackedRows {
  /** Fewer rows fill no more than one tile as they are. */
  static final int MIN_ROWS = 7;

  /** A shallower product takes less time than parting its digits. */
  static final int MIN_DEPTH = 32;

  /** All digits together stay below this, and so below 2^51 in size. */
  private static final double RANGE = 0x1p52;

  private final Modulus modulus;
  private double[] scratch = {};

  StackedRows(Modulus modulus) {
    this.modulus = modulus;
  }

  static boolean pays(Modulus modulus, Shape shape) {
    return shape.rows() >= MIN_ROWS
        && shape.depth() >= MIN_DEPTH
        && Math.pow(base(modulus, shape), 2) <= RANGE;
  }

  /** The margin of 4 covers the rounding errors in a quotient by the base. */
  private static double base(Modulus modulus, Shape shape) {
    double half = Math.floor(modulus.value / 2);
    return Math.ceil((2 * half * half * shape.depth() + 4) / modulus.value) * modulus.value;
  }

  /** Sets c to ab, or adds ab to it. */
  void multiply(Grid c, Grid a, Operand b, Shape shape, boolean add) {
    Kernels kernels = Kernels.get();
    double base = base(modulus, shape);
    double[] powers = DoubleStream.iterate(1, x -> x * base <= RANGE, x -> x * base).toArray();
    int digits = powers.length;
    int rows = Counts.ceilDiv(shape.rows(), digits);
    int columns = shape.columns();
    int length = rows * (shape.depth() + columns);
    scratch = scratch.length < length ? new double[length] : scratch;
    Grid stacked = new Grid(scratch, 0, shape.depth());
    Grid sums = new Grid(scratch, rows * shape.depth(), columns);
    Grid weights = new Grid(powers, 0, 0);
    for (int i = 0; i < rows; i++) {
      kernels.roundedDot(
          stacked.from(i, 0),
          a.from(i * digits, 0),
          weights,
          Math.min(digits, shape.rows() - i * digits),
          shape.depth());
    }
    MatrixProduct.get().multiplyIntegers(sums, stacked, b, new Shape(rows, shape.depth(), columns));
    Grid perBase = new Grid(new double[] {1 / base}, 0, 0);
    for (int row = 0; row < shape.rows(); row++) {
      Grid target = c.from(row, 0);
      Grid rest = sums.from(row / digits, 0);
      if (add) {
        kernels.add(target, target, rest, 1, 1, columns, modulus);
      } else {
        kernels.reduce(target, rest, 1, columns, modulus);
      }
      if (row % digits == 0) {
        // The quotient of so large a number may be off by one.
        kernels.reduce(target, target, 1, columns, modulus);
      }
      kernels.roundedDot(rest, rest, perBase, 1, columns);
    }
  }
}
