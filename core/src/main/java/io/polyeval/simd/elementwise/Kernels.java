package io.polyeval.simd.elementwise;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;

/**
 * Entry-by-entry arithmetic on residues, over {@code rows} rows of {@code run} entries. A target
 * may be one of the operands, but may not overlap one otherwise.
 */
public interface Kernels {
  /** Returns the fastest kernels that this JVM runs. */
  static Kernels get() {
    return ScalarKernels.Best.INSTANCE;
  }

  /** Names the kernels for people: "SIMD, 8 lanes" or "scalar". */
  String description();

  /** Sets target = source. */
  void copy(Grid target, Grid source, int rows, int run);

  /**
   * Sets entry j of each row to the source's entry (j + shift) mod period, a power of two. The
   * target's stride is its run, and it is not the source.
   */
  void rotate(Grid target, Grid source, int rows, int period, int shift);

  /** Fills one row with words from 0 to 2^51, exclusive. */
  void fromWords(Grid target, long[] words, int from, int run);

  /** Writes the representatives in 0..p-1 of one row, as {@link Modulus#canonical} does. */
  void toWords(long[] words, int from, Grid source, int run, Modulus p);

  /** Sets target = a b. */
  void multiply(Grid target, Grid a, Grid b, int rows, int run, Modulus p);

  /**
   * For rows of b that hold two runs, sets the first run of the target's to a times the second of
   * those, and its second to a times the first. The target is no operand.
   */
  void multiplyCrosswise(Grid target, Grid a, Grid b, int rows, int run, Modulus p);

  /** Adds a b to the target, which stays below 1.47p. */
  void multiplyAdd(Grid target, Grid a, Grid b, int rows, int run, Modulus p);

  /** Sets target to a tight residue of a + sign b, for a sign of 1 or -1. */
  void add(Grid target, Grid a, Grid b, double sign, int rows, int run, Modulus p);

  /** Sets target = factor a, for a tight factor and |a| &le; 2^51. A loose a leaves 0.62p. */
  void scale(Grid target, Grid a, double factor, int rows, int run, Modulus p);

  /** Sets target = alpha a + beta b, for tight alpha and beta. */
  void combine(
      Grid target, Grid a, double alpha, Grid b, double beta, int rows, int run, Modulus p);

  /** Sets target to a tight residue of a, for |a| &le; 2^52. */
  void reduce(Grid target, Grid a, int rows, int run, Modulus p);

  /**
   * Sets one row to a tight residue of the sum of {@code count} rows of {@code terms}, at least
   * one, each times its weight. A product must be below 4^b for a p of b bits, as that of a loose
   * and a tight residue is. The weights are the first row of their grid. The target may be a term.
   */
  void dot(Grid target, Grid terms, Grid weights, int count, int run, Modulus p);

  /** As {@link #dot} over the reals, rounded to the nearest integer, which must be below 2^51. */
  void roundedDot(Grid target, Grid terms, Grid weights, int count, int run);

  /**
   * Replaces loose points by the values of the first coefficients, which are tight: 1.5p at most.
   */
  void horner(Grid points, int run, double[] coefficients, int length, Modulus p);

  /** Evaluates a polynomial at every point in floating point, by Horner's rule. */
  void horner(double[] values, double[] coefficients, double[] points);
}
