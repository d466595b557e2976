package io.polyeval.simd.limbs;

import io.polyeval.simd.Grid;

/** Sums and products of limbs. They are exact while the terms' sizes add up to less than 2^53. */
public interface LimbKernels {
  /** The vectors in a chunk of {@link #combine}: enough independent sums for two FMA units. */
  int CHUNK_VECTORS = 8;

  /** The rows past the end of an operand that {@link #multiplyAdd} touches. */
  int MARGIN = 3;

  /** Returns the fastest kernels that this JVM runs. */
  static LimbKernels get() {
    return ScalarLimbKernels.Best.INSTANCE;
  }

  /** Returns the columns in a vector. */
  int lanes();

  /**
   * Writes the same integers modulo B^rows, for B = 2^bits, in limbs of at most B/2 + 1. It takes
   * sums below 0.99 2^53, any stride, and at least 8 bits. The target may be the source.
   *
   * <p>The carry out of a row is round(t/B), where t = sum + t'/B and t' is the t of the row below.
   * So only one operation waits for that row; t and the carry in are each off by at most a half.
   */
  void carry(Grid target, Grid sums, int rows, int bits);

  /**
   * Adds the low {@code rows} sums of the products ab to the target, and spoils its next {@link
   * #MARGIN} rows. As many rows before and after b must be zero.
   */
  void multiplyAdd(Grid target, int rows, Grid a, int aRows, Grid b, int bRows);

  /**
   * Sets consecutive chunks of the target to sums of chunks of the source, each times a weight. For
   * each chunk the program has the number of terms, then each term's place in the source and that
   * of its weight, both counted from the grid's first entry.
   */
  void combine(Grid target, Grid source, Grid weights, int[] program);

  /** Adds the integers nearest to scale times the source, which are below 2^51. */
  void addRounded(Grid target, Grid source, int rows, double scale);
}
