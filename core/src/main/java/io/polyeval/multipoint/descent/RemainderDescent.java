package io.polyeval.multipoint.descent;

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
 * Each node holds g mod Γ (SCR2 at the root, SCR3 below). SCR, Montgomery and Moenck-Borodin differ
 * only in where the reciprocal of Γ comes from. Montgomery's are the last batch of the state.
 */
record RemainderDescent(BatchRing ring, EvalMethod method) implements Descent {
  @Override
  public List<Batch> enter(TreeNodes roots, List<? extends Elements> polynomials) {
    Batch low = roots.low();
    List<Batch> state = new ArrayList<>();
    boolean allShort = polynomials.stream().allMatch(g -> g.size() <= low.rows());
    if (allShort && method != EvalMethod.MONTGOMERY) {
      polynomials.forEach(g -> state.add(ring.load(g, 0, low.rows(), 1).tiled(low.columns(), 0)));
      return state;
    }
    try (Scope scope = Scope.open()) {
      Batch given = roots.reciprocals();
      Batch reciprocal = given == null ? Reciprocals.of(ring, low, low.rows()) : given;
      Divisor divisor = Divisor.of(ring, low, reciprocal);
      polynomials.forEach(g -> state.add(LongRemainders.stepwise(divisor, g)));
      if (method == EvalMethod.MONTGOMERY) {
        state.add(reciprocal);
      }
      state.forEach(scope::keep);
    }
    return state;
  }

  @Override
  public List<Batch> descend(TreeLevels levels, List<Batch> atRoots) {
    Batch[] state = atRoots.toArray(Batch[]::new);
    int remainders = state.length - (method == EvalMethod.MONTGOMERY ? 1 : 0);
    try (Scope scope = Scope.open()) {
      for (int level = levels.height() - 1; level >= 0; level--) {
        Spectrum nodes = levels.products(level);
        Spectrum reciprocals;
        if (method == EvalMethod.SCR) {
          reciprocals = levels.reciprocals(level);
        } else if (method == EvalMethod.MOENCK) {
          reciprocals = ring.forward(fromScratch(nodes), nodes.size());
        } else {
          state[remainders] = fromParents(state[remainders], nodes);
          reciprocals = ring.forward(state[remainders], nodes.size());
        }
        Divisor divisor = new Divisor(ring, nodes.size() / 2, nodes.half(), reciprocals);
        for (int i = 0; i < remainders; i++) {
          state[i] = divisor.remainder(state[i]);
        }
        scope.retain(state);
      }
      List.of(state).forEach(scope::keep);
    }
    return List.of(state);
  }

  @Override
  public List<Batch> fractions(TreeNodes nodes, List<Batch> state) {
    int n = nodes.low().rows();
    int remainders = state.size() - (method == EvalMethod.MONTGOMERY ? 1 : 0);
    Batch known = method == EvalMethod.MONTGOMERY ? state.get(remainders) : nodes.reciprocals();
    Spectrum reciprocals =
        ring.forward(known == null ? Reciprocals.of(ring, nodes.low(), n) : known, 2 * n);
    return state.stream()
        .limit(remainders)
        .map(remainder -> Reciprocals.quotient(ring, remainder, reciprocals))
        .toList();
  }

  private Batch fromScratch(Spectrum nodes) {
    Batch low = ring.inverseMonic(nodes.half().copy());
    return Reciprocals.of(ring, low, low.rows());
  }

  /** 1/Γ_left = Γ_right/Γ, and the upper half of the parent's reciprocal gives enough terms. */
  private Batch fromParents(Batch parents, Spectrum nodes) {
    int n = nodes.size();
    Spectrum upper = ring.forward(parents.rows(n / 2, n), n);
    return ring.inverse(upper.timesSiblings(nodes), n / 2, n);
  }
}
