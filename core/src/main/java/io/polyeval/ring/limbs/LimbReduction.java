package io.polyeval.ring.limbs;

import io.polyeval.simd.Grid;

/** Reduces sums of products modulo M, in the lanes. Its memory belongs to the current scope. */
interface LimbReduction {
  /** Returns where the sums go: the {@code sumRows} of the plan, and room for kernels to spoil. */
  Grid sums();

  /** Sets the target to carried residues strictly between -M and M, and spoils the sums. */
  void reduce(Grid target);
}
