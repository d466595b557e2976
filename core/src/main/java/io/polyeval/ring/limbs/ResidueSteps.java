package io.polyeval.ring.limbs;

import io.polyeval.ring.WordArray;
import io.polyeval.simd.Grid;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The reduced products of {@link ResidueHorner}, on numbered slots of residues in the lanes. Each
 * product is also divided by the {@link #unit}. Results are carried, and strictly between -M and M.
 * The memory belongs to the current scope.
 */
interface ResidueSteps {
  /** Returns the residue whose product with any other is that one. */
  BigInteger unit();

  /** Multiplies residues by the unit. */
  void scale(Grid residues);

  /** Fills a slot from carried limbs, as a term or a left factor. */
  void set(int slot, Grid residues);

  /** The same for a right factor. */
  void setFactor(int slot, Grid residues);

  /** Returns room for k weights. */
  Grid allocateWeights();

  /** Prepares the k values from this index on, with zeros past the last. */
  void setWeights(Grid weights, WordArray values, int first);

  /** Sets the target to the product of two slots. */
  void multiply(Grid target, int a, int b);

  /**
   * Sets it to the sum of the first k slots times weights, and any {@code previous} times a right
   * factor.
   */
  void step(Grid target, Grid weights, @Nullable Grid previous, int slot);
}
