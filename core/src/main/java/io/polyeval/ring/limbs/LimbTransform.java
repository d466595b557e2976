package io.polyeval.ring.limbs;

import static io.polyeval.simd.limbs.ComplexKernels.ROOT_ENTRIES;

import io.polyeval.simd.Grid;
import io.polyeval.simd.limbs.ComplexKernels;
import io.polyeval.support.Counts;
import java.util.Arrays;

/**
 * The floating-point Fourier transform of columns of limbs, for products of up to {@code size}
 * sums. With h = size/2, the upper h limbs are the imaginary parts of a polynomial modulo z^h - i.
 * That modulus is node 1 of a tree in which z^2m - r^2 has the children z^m - r and z^m + r.
 */
final class LimbTransform {
  /** Shorter transforms never beat the schoolbook. */
  static final int MIN_SIZE = 16;

  /** A block of this many doubles takes all its passes in the first-level cache. */
  private static final int CACHED = 1 << 11;

  /** The prices of a row of one vector in nanoseconds: a stage, and the passes around them. */
  private static final double STAGE_NANOS = 0.33;

  private static final double PASSES_NANOS = 0.7;

  private static final ComplexKernels KERNELS = ComplexKernels.get();

  private static double[] knownRoots = new double[ROOT_ENTRIES];

  private final LimbLayout layout;
  private final int size;
  private final int half;
  private final boolean oddStages;
  private final double[] roots;

  LimbTransform(LimbLayout layout, int size) {
    this.layout = layout;
    this.size = size;
    half = size / 2 * layout.width();
    oddStages = Counts.ceilLog(size) % 2 == 0;
    roots = roots(size / 4);
  }

  /**
   * Tells whether rounding gives the exact sum of {@code count} products of carried numbers of so
   * many rows. The argument is that of Percival, "Rapid multiplication modulo the sum and
   * difference of highly composite numbers". In units of 2^-53, a pass adds a relative error below
   * 7: two additions, a complex product (2.24) and the error of its root (2.3). Three transforms
   * and the sum of products leave an error below (21 passes + 2 count + 3) sum |a| |b|, in 2-norms.
   */
  static boolean isExact(LimbLayout layout, int size, int aRows, int bRows, int count) {
    double norms = count * Math.sqrt((double) aRows * bRows) * layout.largestProduct();
    return (21 * (Counts.ceilLog(size) / 2) + 2 * count + 3) * norms < 0x1p52;
  }

  /** Returns the price of a transform of one vector, with its share of copies and products. */
  static double nanos(int size) {
    return size * (STAGE_NANOS * (Counts.ceilLog(size) - 1) + PASSES_NANOS);
  }

  /** Node j at depth d has the modulus z^m - t^4, at the angle (1/4 + j reversed) / 2^d turns. */
  private static synchronized double[] roots(int nodes) {
    int known = knownRoots.length / ROOT_ENTRIES;
    if (known < nodes) {
      double[] table = Arrays.copyOf(knownRoots, nodes * ROOT_ENTRIES);
      for (int node = known; node < nodes; node++) {
        int level = Integer.highestOneBit(node);
        int reversed = Integer.reverse(node) >>> Integer.numberOfLeadingZeros(node) >>> 1;
        for (int power = 1; power <= 3; power++) {
          setRoot(table, node * ROOT_ENTRIES + 2 * power - 2, power * (0.25 + reversed) / level);
        }
      }
      knownRoots = table;
    }
    return knownRoots;
  }

  /** Whole right angles are taken out exactly, so that the rounded angle is at most pi/4. */
  private static void setRoot(double[] table, int at, double rightAngles) {
    int whole = (int) Math.round(rightAngles);
    double angle = (rightAngles - whole) * (Math.PI / 2);
    double cosine = Math.cos(angle);
    double sine = Math.sin(angle);
    double sign = (whole & 2) == 0 ? 1 : -1;
    table[at] = sign * (whole % 2 == 0 ? cosine : -sine);
    table[at + 1] = sign * (whole % 2 == 0 ? sine : cosine);
  }

  /** Sets the target to the transform of carried limbs. It may be their grid. */
  void forward(Grid target, Grid limbs, int rows) {
    layout.copy(target, limbs, rows);
    layout.clear(target, rows, size);
    if (oddStages) {
      KERNELS.forward2(target, half);
      forwardBlocks(target, half / 2, 2, 2);
    } else {
      forwardBlocks(target, half, 1, 1);
    }
  }

  /** Transforms consecutive nodes, each of {@code length} real parts. */
  private void forwardBlocks(Grid values, int length, int blocks, int node) {
    if (length == layout.width()) {
      return;
    }
    if (blocks > 1 && 2L * length * blocks > CACHED) {
      for (int i = 0; i < blocks; i++) {
        forwardBlocks(values.from(0, i * length), length, 1, node + i);
      }
      return;
    }
    KERNELS.forward4(values, half, length / 4, blocks, roots, node);
    forwardBlocks(values, length / 4, 4 * blocks, 4 * node);
  }

  /** Adds the low sums, at most {@code size}, to the target, and spoils the transform. */
  void addInverse(Grid target, int rows, Grid values) {
    if (oddStages) {
      inverseBlocks(values, half / 2, 2, 2);
      KERNELS.inverse2(values, half);
    } else {
      inverseBlocks(values, half, 1, 1);
    }
    LimbLayout.KERNELS.addRounded(target, values, Math.min(rows, size), 2.0 / size);
  }

  private void inverseBlocks(Grid values, int length, int blocks, int node) {
    if (length == layout.width()) {
      return;
    }
    if (blocks > 1 && 2L * length * blocks > CACHED) {
      for (int i = 0; i < blocks; i++) {
        inverseBlocks(values.from(0, i * length), length, 1, node + i);
      }
      return;
    }
    inverseBlocks(values, length / 4, 4 * blocks, 4 * node);
    KERNELS.inverse4(values, half, length / 4, blocks, roots, node);
  }

  /** Multiplies transforms. The target may be an operand. */
  void multiply(Grid target, Grid a, Grid b) {
    KERNELS.multiply(target, a, b, half);
  }

  /** Adds transforms, {@code pitch} rows apart, each times a column of transformed weights. */
  void addSum(Grid target, Grid terms, int pitch, Grid weights, int count) {
    KERNELS.addSum(target, size / 2, terms, pitch * layout.width(), weights, count);
  }
}
