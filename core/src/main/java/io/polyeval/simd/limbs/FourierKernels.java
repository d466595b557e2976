package io.polyeval.simd.limbs;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;

/**
 * What the floating-point transform of a single polynomial needs beside the passes of {@link
 * ComplexKernels}. A <em>leaf</em> is a complex polynomial modulo z^L - w, for the L lanes of
 * {@link LimbKernels}, whose imaginary parts lie {@code half} entries after its real parts. Every
 * run is a positive multiple of L.
 */
public interface FourierKernels {
  /** The rows of {@link #combineRows} are a multiple of this many vectors long. */
  int RUN_VECTORS = 4;

  /** The window of a leaf a has the real parts of wa and of a, and then their imaginary parts. */
  int WINDOW_VECTORS = 4;

  /** Returns the fastest kernels that this JVM runs. */
  static FourierKernels get() {
    return ScalarFourierKernels.Best.INSTANCE;
  }

  /**
   * Sets an even number of rows to the matrix times {@code depth} rows of the source, at least one.
   * A row is as long as the stride, which both share. The rounder is added and subtracted at last.
   */
  void combineRows(Grid target, Grid source, Grid matrix, int rows, int depth, double rounder);

  /** Sets target = a + b. */
  void add(Grid target, Grid a, Grid b, int run);

  /** Writes the windows of leaves from the given one on. Each w is a pair among the roots. */
  void windows(Grid target, Grid a, int half, int run, double[] roots, int leaf);

  /** Sets or adds the products of leaves. Each z^j a is a stretch of the window of a. */
  void multiplyLeaves(Grid target, Grid windows, Grid b, int half, int run, boolean add);

  /**
   * Sets the target, which may be an operand, to the digits plus residues below p of the sums times
   * a power of two. That is at most p, and the integers are below 2^50 in size.
   */
  void shiftAndAdd(Grid target, Grid sums, Grid digits, int run, double base, Modulus p);
}
