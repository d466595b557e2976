package io.polyeval.multipoint.tree;

import io.polyeval.multipoint.progression.PointRule;
import io.polyeval.poly.dense.DensePolynomials;
import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.support.Counts;

/**
 * Adds up the powers of points, which the check of their values takes as its witness. They are the
 * terms of Γ'/Γ, so a tree that is built anyway gives them for one more division. The sum of the
 * 0-th powers counts the zeros that pad a tree, and means nothing.
 */
public final class PowerSums {
  /** Smaller trees over few points spend their time on calls, for each step of the division. */
  private static final int MIN_BLOCK = 1024;

  /**
   * The points under the trees of one step: past this, the memory would exceed the evaluation's.
   */
  private static final int MIN_GROUP = 1 << 12;

  private final ModularKind kind;
  private final int length;
  private Elements sums;

  /** Collects the powers below {@code length}, which is at least 2. */
  public PowerSums(ModularKind kind, int length) {
    this.kind = kind;
    this.length = length;
    sums = kind.domain().elements();
  }

  public static Elements of(ModularKind kind, Elements points, int length) {
    return kind.directEvaluator()
        .flatMap(direct -> direct.powerSums(points, length))
        .orElseGet(() -> new PowerSums(kind, length).add(points).sums());
  }

  public Elements sums() {
    return sums;
  }

  /** Builds trees for these points. */
  public PowerSums add(Elements points) {
    int block = Counts.powerOfTwo(Math.min(length, Math.max(MIN_BLOCK, points.size())));
    BatchRing ring = kind.batches(block, block + 2L);
    int group = Math.max(block, MIN_GROUP);
    for (int from = 0; from < points.size(); from += group) {
      try (Scope scope = Scope.open()) {
        int count = Math.max(block, Counts.powerOfTwo(Math.min(group, points.size() - from)));
        ProductTree tree =
            new ProductTree(
                ring, ring.load(points, from, 1, count), Counts.ceilLog(block), false, false);
        add(HalfDivisor.of(ring, tree.roots().low()), tree.roots().low());
      }
    }
    return this;
  }

  /** Takes the roots z^n + low of some trees. */
  public void add(HalfDivisor roots, Batch low) {
    BatchRing ring = roots.ring();
    int n = low.rows();
    try (Scope scope = Scope.open()) {
      Batch terms = roots.fraction(derivative(ring, low), (length - 2) / (n / 2) + 1);
      for (int half = terms.columns() / 2; half > 0; half /= 2) {
        terms = ring.add(terms.columns(0, half), terms.columns(half, 2 * half));
      }
      Elements found = ring.store(terms.reversed());
      sums = sums.size() == 0 ? found : new DensePolynomials(kind).add(sums, found);
    }
  }

  /** Returns the derivatives of z^n + low, in the current scope. */
  public static Batch derivative(BatchRing ring, Batch low) {
    int n = low.rows();
    Batch degrees = ring.load(PointRule.Range.COUNTING.points(ring.domain(), 0, n), 0, n, 1);
    return ring.multiply(low.rows(1, n).followedBy(ring.ones(low.columns())), degrees);
  }
}
