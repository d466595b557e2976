package io.polyeval.simd.limbs;

import io.polyeval.simd.Grid;

/**
 * Products modulo an M of 50 to 64 bits. A residue is a <em>triple</em> a_0 + a_1 B + a_2 B^2, with
 * B = 2^22. A row of them has a vector of each limb for its first residues, then three vectors for
 * the next, and so on. A factor w is <em>spread</em> into the three rows w B^j modulo M, so aw is
 * the sum of the a_j (w B^j): nine exact products, whose quotient by M is short.
 */
public interface TripleKernels {
  /** The logarithm of B. */
  int BITS = 22;

  /** The limbs of a residue, and the rows of a spread factor. */
  int LIMBS = 3;

  /** The sums of triples that fill twelve registers. */
  int SUMS = 4;

  /** Returns the fastest kernels that this JVM runs. */
  static TripleKernels get() {
    return ScalarTripleKernels.Best.INSTANCE;
  }

  /** Returns the residues in a vector. */
  int lanes();

  /**
   * Sets the target's row, which may be a, to a w + sums modulo M: at most 0.51M in size, with
   * limbs of at most B/2. The limbs of a and w are at most B, and each w B^j at most M. The sums
   * have limbs of at most 2^52, which stand for at most 2^30 M together. All lie in the first 2^28
   * entries of their arrays.
   *
   * @param sumMask -1, or 0 if the same first vectors of sums are added all along the row
   * @param modulus the limbs of M, of at most B/2, and then 1/M
   */
  void multiplyAdd(Grid target, Grid a, Grid spread, Grid sums, int sumMask, double[] modulus);

  /**
   * Sets {@link #SUMS} rows of the target to sums of the same {@code depth} rows, each under its
   * own weights, without a reduction. The weights of a row stand together.
   */
  void weightedSums(Grid target, Grid rows, Grid weights, int depth);
}
