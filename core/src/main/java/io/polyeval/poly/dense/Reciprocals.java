package io.polyeval.poly.dense;

import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;

/**
 * The reciprocal to k terms of a monic Γ of degree n is floor(z^(n+k-1) / Γ). It is Murao's Δ with
 * its coefficients reversed, so nothing else needs reversing.
 */
public final class Reciprocals {
  private Reciprocals() {}

  /** Returns the reciprocal of z^n + low to a power of two of terms, by Newton's iteration. */
  public static Batch of(BatchRing ring, Batch low, int terms) {
    if (terms == 1) {
      return ring.ones(low.columns());
    }
    try (Scope scope = Scope.open()) {
      Batch half = of(ring, low, terms / 2);
      Batch top = low.window(low.rows() - terms, low.rows());
      return scope.keep(refine(ring, half, ring.forward(ring.addUnit(top, 1), terms)));
    }
  }

  /**
   * One Newton step: from W, the reciprocal to m terms of a Γ of degree 2m, and Γ modulo z^2m - 1,
   * to the reciprocal to 2m terms. With WΓ = z^(3m-1) - R it is W z^m + floor(R z^m / Γ).
   */
  public static Batch refine(BatchRing ring, Batch half, Spectrum cyclic) {
    int m = half.rows();
    try (Scope scope = Scope.open()) {
      Spectrum w = ring.forward(half, 2 * m);
      Batch minusR = ring.inverse(w.times(cyclic), m, 2 * m);
      return scope.keep(ring.negate(quotient(ring, minusR, w)).followedBy(half));
    }
  }

  /**
   * Returns floor(high z^n / Γ), given the reciprocal to k terms at size 2k; high has at most k.
   */
  public static Batch quotient(BatchRing ring, Batch high, Spectrum reciprocal) {
    int k = reciprocal.size() / 2;
    Spectrum product = ring.forward(high, 2 * k).timesRecycling(reciprocal);
    return ring.inverse(product, k - 1, k - 1 + high.rows());
  }
}
