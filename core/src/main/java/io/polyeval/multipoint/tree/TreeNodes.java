package io.polyeval.multipoint.tree;

import io.polyeval.ring.batch.Batch;
import org.jspecify.annotations.Nullable;

/**
 * The nodes Γ = z^n + low of one level of a product tree, a column each.
 *
 * @param reciprocals their reciprocals to n terms, in a tree that carries them
 * @param halves their divisor, if that has been made already
 */
public record TreeNodes(Batch low, @Nullable Batch reciprocals, @Nullable HalfDivisor halves) {
  TreeNodes(Batch low, @Nullable Batch reciprocals) {
    this(low, reciprocals, null);
  }
}
