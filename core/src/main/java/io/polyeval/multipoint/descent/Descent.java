package io.polyeval.multipoint.descent;

import io.polyeval.multipoint.tree.ProductTree;
import io.polyeval.multipoint.tree.TreeNodes;
import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import java.util.List;

/**
 * A way down a product tree. Its state is a list of batches with a column for each node and a row
 * for each point under the node; the list starts with one batch for each polynomial, which at the
 * points holds its values.
 */
public interface Descent extends ProductTree.WayDown {
  static Descent of(EvalMethod method, BatchRing ring) {
    return method == EvalMethod.TRANSPOSED
        ? new TransposedDescent(ring)
        : new RemainderDescent(ring, method);
  }

  /** Returns the state at the roots. */
  List<Batch> enter(TreeNodes roots, List<? extends Elements> polynomials);
}
