package io.polyeval.multipoint.descent;

import io.polyeval.multipoint.tree.HalfDivisor;
import io.polyeval.multipoint.tree.TreeLevels;
import io.polyeval.multipoint.tree.TreeNodes;
import io.polyeval.poly.dense.Divisor;
import io.polyeval.poly.dense.LongRemainders;
import io.polyeval.poly.dense.Reciprocals;
import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;
import java.util.ArrayList;
import java.util.List;

/**
 * The algorithm of Bostan, Lecerf and Schost. A node Γ of degree n holds U = floor(z^n (g mod Γ) /
 * Γ). A child's U is the upper half of U times the child's sibling modulo z^n - 1, and at z - h it
 * is g(h).
 */
public record TransposedDescent(BatchRing ring) implements Descent {
  @Override
  public List<Batch> enter(TreeNodes roots, List<? extends Elements> polynomials) {
    int degree = roots.low().rows();
    boolean allShort = polynomials.stream().allMatch(g -> g.size() <= degree);
    return allShort && degree > 1
        ? enterInHalves(roots, polynomials)
        : enterByDivision(roots.low(), polynomials);
  }

  private List<Batch> enterByDivision(Batch low, List<? extends Elements> polynomials) {
    List<Batch> state = new ArrayList<>();
    try (Scope outer = Scope.open()) {
      Divisor divisor = Divisor.of(ring, low);
      for (Elements g : polynomials) {
        try (Scope scope = Scope.open()) {
          Batch remainder = LongRemainders.folded(divisor, g);
          state.add(scope.keep(Reciprocals.quotient(ring, remainder, divisor.reciprocal()).copy()));
        }
      }
      state.forEach(outer::keep);
    }
    return state;
  }

  private List<Batch> enterInHalves(TreeNodes roots, List<? extends Elements> polynomials) {
    List<Batch> state = new ArrayList<>();
    try (Scope scope = Scope.open()) {
      HalfDivisor given = roots.halves();
      HalfDivisor halves = given != null ? given : HalfDivisor.of(ring, roots.low());
      for (Elements g : polynomials) {
        state.add(scope.keep(halves.fraction(ring.load(g, 0, roots.low().rows(), 1), 2)));
      }
    }
    return state;
  }

  @Override
  public List<Batch> descend(TreeLevels levels, List<Batch> state) {
    return state.stream().map(u -> descend(levels, u)).toList();
  }

  @Override
  public List<Batch> fractions(TreeNodes nodes, List<Batch> state) {
    return state;
  }

  private Batch descend(TreeLevels levels, Batch atRoots) {
    try (Scope scope = Scope.open()) {
      return scope.keep(descend(levels, ring.forward(atRoots, atRoots.rows())));
    }
  }

  /** Takes one polynomial's state, transformed, from the roots of some levels to its leaves. */
  Batch descend(TreeLevels levels, Spectrum atRoots) {
    try (Scope scope = Scope.open()) {
      Spectrum u = atRoots;
      for (int level = levels.height() - 1; level > 0; level--) {
        u = ring.upperHalf(u.timesSiblings(levels.products(level)));
        scope.retain(u.values());
      }
      return scope.keep(ring.inverse(u.timesSiblings(levels.products(0)), u.size() / 2, u.size()));
    }
  }
}
