package io.polyeval.simd.limbs;

import io.polyeval.simd.Grid;

/**
 * Exact sums of rows of limbs under short weights, past the 53 bits of a double. A row of sums has
 * {@link #columns} low parts, of at most half a unit, and then as many high parts: whole units plus
 * {@link #ZERO}. Rows follow each other without gaps, and all entries lie in the first 2^28 of
 * their arrays.
 */
public interface ColumnKernels {
  /** The logarithm of the unit. */
  int UNIT_BITS = 10;

  /** The high part of 0. Its last place is the unit while a sum is below 2^61 in size. */
  double ZERO = 0x1.8p62;

  /** The rows of sums that share each load of the limbs. */
  int GROUP = 2;

  /** The length of a row of weights. */
  int MAX_DEPTH = 64;

  /** A limb is stored plus this, since a word with these bits on top needs no conversion. */
  double STORED = 0x1p52;

  /** The bits of a word up to this long are those of a double: the word times 2^-1074. */
  int RAW_BITS = 52;

  /** Returns the fastest kernels that this JVM runs. */
  static ColumnKernels get() {
    return ScalarColumnKernels.Best.INSTANCE;
  }

  /** Returns the limbs in a row. */
  int columns();

  /** Replaces the bits of words by stored limbs, for so many and perhaps the rest of a row. */
  void storeWhole(Grid words, int count);

  /**
   * The same with three limbs for each word, a stride apart: its lowest {@code half} bits, the
   * rest, and the sum of the two.
   */
  void storeHalves(Grid words, int count, int half);

  /**
   * Adds to each of {@code count} rows of sums the {@code depth} rows of limbs, each less the
   * offset and times an entry of that sum's row of weights. The products of one sum must add up to
   * at most 2^53 less a unit in size.
   *
   * @param count a positive multiple of {@link #GROUP}
   * @param depth from 1 to {@link #MAX_DEPTH}
   */
  void addProducts(Grid sums, int count, Grid limbs, double offset, Grid weights, int depth);
}
