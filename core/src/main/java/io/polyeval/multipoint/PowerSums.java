package io.polyeval.multipoint;

import io.polyeval.poly.Polynomials;
import io.polyeval.poly.Rings;
import io.polyeval.ring.Batch;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Ring;
import io.polyeval.ring.Scope;
import java.math.BigInteger;

/**
 * Adds up the powers of points, which the check of their values takes as its witness. They are the
 * terms of Γ'/Γ, so a tree that is built anyway gives them for one more division. The sum of the
 * 0-th powers counts the zeros that pad a tree, and means nothing.
 */
final class PowerSums {
  /** Smaller trees over few points spend their time on calls, for each step of the division. */
  private static final int MIN_BLOCK = 1024;

  /**
   * The points under the trees of one step: past this, the memory would exceed the evaluation's.
   */
  private static final int MIN_GROUP = 1 << 12;

  private final Domain domain;
  private final int length;
  private Elements sums;

  /** Collects the powers below {@code length}, which is at least 2. */
  PowerSums(Domain domain, int length) {
    this.domain = domain;
    this.length = length;
    sums = domain.elements();
  }

  static Elements of(Domain domain, Elements points, int length) {
    return new PowerSums(domain, length).add(points).sums();
  }

  Elements sums() {
    return sums;
  }

  /** Builds trees for these points. */
  PowerSums add(Elements points) {
    int block = Rings.sizeFor(Math.min(length, Math.max(MIN_BLOCK, points.size())));
    Ring ring = Rings.of(domain, block, block + 2L);
    int group = Math.max(block, MIN_GROUP);
    for (int from = 0; from < points.size(); from += group) {
      try (Scope scope = Scope.open()) {
        int count = Math.max(block, Rings.sizeFor(Math.min(group, points.size() - from)));
        Tree tree =
            new Tree(ring, ring.load(points, from, 1, count), Tree.log(block), false, false);
        add(HalfDivisor.of(ring, tree.roots().low()), tree.roots().low());
      }
    }
    return this;
  }

  /** Takes the roots z^n + low of some trees. */
  void add(HalfDivisor roots, Batch low) {
    Ring ring = roots.ring();
    int n = low.rows();
    try (Scope scope = Scope.open()) {
      Batch degrees = ring.load(Progression.range(domain, BigInteger.ONE).points(0, n), 0, n, 1);
      Batch derivative =
          ring.multiply(low.rows(1, n).followedBy(ring.ones(low.columns())), degrees);
      Batch terms = roots.fraction(derivative, (length - 2) / (n / 2) + 1);
      for (int half = terms.columns() / 2; half > 0; half /= 2) {
        terms = ring.add(terms.columns(0, half), terms.columns(half, 2 * half));
      }
      Elements found = ring.store(terms.reversed());
      sums = sums.size() == 0 ? found : Polynomials.add(domain, sums, found);
    }
  }
}
