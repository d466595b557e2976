package io.polyeval.multipoint.tree;

import io.polyeval.poly.dense.Reciprocals;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;
import java.util.ArrayList;
import java.util.List;

/**
 * Consecutive levels of a product tree (SCR1), each kept as the transform of twice its degree. The
 * memory belongs to the scope that is open when the tier is made.
 */
public final class TreeLevels {
  private final BatchRing ring;
  private final List<Spectrum> products = new ArrayList<>();
  private final List<Spectrum> reciprocals = new ArrayList<>();
  private final TreeNodes roots;

  TreeLevels(BatchRing ring, TreeNodes leaves, int height) {
    this.ring = ring;
    if (height == 0) {
      roots = leaves;
      return;
    }
    Spectrum level = ring.forwardMonic(leaves.low());
    products.add(level);
    while (products.size() < height) {
      level = ring.parents(level);
      products.add(level);
    }
    Batch low = ring.inverseMonic(level.left().times(level.right()));
    Batch reciprocal = leaves.reciprocals();
    roots = new TreeNodes(low, reciprocal == null ? null : raise(reciprocal, low));
  }

  /** SCR1': the product of the children's reciprocals is the upper half of the parent's. */
  private Batch raise(Batch leaves, Batch rootLow) {
    try (Scope scope = Scope.open()) {
      Batch level = leaves;
      for (int j = 1; j <= height(); j++) {
        int m = level.rows();
        Spectrum children = scope.keep(ring.forward(level, 2 * m));
        reciprocals.add(children);
        Batch half = ring.inverse(children.left().times(children.right()), m - 1, 2 * m - 1);
        Spectrum parent = j < height() ? products.get(j).half() : cyclic(ring, rootLow);
        level = Reciprocals.refine(ring, half, parent);
        scope.retain(level);
      }
      return scope.keep(level);
    }
  }

  /** Returns z^n + low modulo z^n - 1. */
  static Spectrum cyclic(BatchRing ring, Batch low) {
    return ring.forward(ring.addUnit(low.copy(), 1), low.rows());
  }

  /** Returns the number of levels under the roots. */
  public int height() {
    return products.size();
  }

  TreeNodes roots() {
    return roots;
  }

  /** Returns the nodes of a level, counted from the leaves, at twice their degree. */
  public Spectrum products(int level) {
    return products.get(level);
  }

  /** Returns their reciprocals likewise, if the leaves came with theirs. */
  public Spectrum reciprocals(int level) {
    return reciprocals.get(level);
  }

  /** Takes a polynomial c_i for each leaf to the sum of c_i Γ/Γ_i for each root. */
  Batch combine(Batch leaves) {
    try (Scope scope = Scope.open()) {
      Batch sums = leaves;
      for (Spectrum nodes : products) {
        Spectrum children = ring.forward(sums, nodes.size());
        Spectrum parents = children.left().times(nodes.right());
        sums = ring.inverse(parents.addProduct(children.right(), nodes.left()), 0, nodes.size());
        scope.retain(sums);
      }
      return scope.keep(sums);
    }
  }
}
