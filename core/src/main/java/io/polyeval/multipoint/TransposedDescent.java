package io.polyeval.multipoint;

import io.polyeval.poly.Divisor;
import io.polyeval.poly.LongRemainders;
import io.polyeval.poly.Reciprocals;
import io.polyeval.ring.Batch;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Ring;
import io.polyeval.ring.Scope;
import io.polyeval.ring.Spectrum;
import java.util.ArrayList;
import java.util.List;

/**
 * The algorithm of Bostan, Lecerf and Schost. A node Γ of degree n holds U = floor(z^n (g mod Γ) /
 * Γ). A child's U is the upper half of U times the child's sibling modulo z^n - 1, and at z - h it
 * is g(h).
 */
record TransposedDescent(Ring ring) implements Descent {
  @Override
  public List<Batch> enter(Nodes roots, List<? extends Elements> polynomials) {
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

  private List<Batch> enterInHalves(Nodes roots, List<? extends Elements> polynomials) {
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
  public List<Batch> descend(Tier tier, List<Batch> state) {
    return state.stream().map(u -> descend(tier, u)).toList();
  }

  private Batch descend(Tier tier, Batch atRoots) {
    try (Scope scope = Scope.open()) {
      return scope.keep(descend(tier, ring.forward(atRoots, atRoots.rows())));
    }
  }

  /** Takes one polynomial's state, transformed, from the roots of a tier to its leaves. */
  Batch descend(Tier tier, Spectrum atRoots) {
    try (Scope scope = Scope.open()) {
      Spectrum u = atRoots;
      for (int level = tier.height() - 1; level > 0; level--) {
        u = ring.upperHalf(u.timesSiblings(tier.products(level)));
        scope.retain(u.values());
      }
      return scope.keep(ring.inverse(u.timesSiblings(tier.products(0)), u.size() / 2, u.size()));
    }
  }
}
