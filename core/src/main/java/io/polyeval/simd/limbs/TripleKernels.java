package io.polyeval.simd.limbs;

import io.polyeval.simd.Grid;

/**
 * Products modulo an M of 50 to 64 bits. A residue is a <em>triple</em> a_0 + a_1 B + a_2 B^2, with
 * B = 2^22. A <em>group</em> of them is three vectors, one of each limb. A factor w is
 * <em>spread</em> into three groups in a row, w B^j modulo M, so aw is the sum of the a_j (w B^j):
 * nine exact products, whose quotient by M is short.
 *
 * <p>The stride of an operand leads from one of its groups to the next; 0 repeats a group. The
 * operands of a call lie in the first 2^28 entries of one array, which saves C2 registers.
 */
public interface TripleKernels {
  /** The logarithm of B. */
  int BITS = 22;

  /** The limbs of a residue, and the groups of a spread factor. */
  int LIMBS = 3;

  /** The groups of sums that fill twelve registers. */
  int SUMS = 4;

  /** Returns the fastest kernels that this JVM runs. */
  static TripleKernels get() {
    return ScalarTripleKernels.Best.INSTANCE;
  }

  /** Returns the residues in a vector. */
  int lanes();

  /**
   * Sets the target, which may be a or the sums, to a w + sums modulo M: at most 0.51M in size,
   * with limbs of at most B/2. The limbs of a and w are at most B, and each w B^j at most M. The
   * sums have limbs of at most 2^52, which stand for at most 2^30 M together.
   *
   * @param modulus the limbs of M, of at most B/2, and then 1/M
   */
  void multiplyAdd(Grid target, Grid a, Grid spread, Grid sums, int groups, double[] modulus);

  /**
   * Sets {@link #SUMS} groups of the target to c plus the sum of so many terms a w, without a
   * reduction. The terms' groups of a stand in a row. All lanes share each w: the spread factors
   * and then c stand in a row too, and only the lane at which the weights begin is read.
   */
  void weightedSums(Grid target, Grid a, Grid weights, int terms);
}
