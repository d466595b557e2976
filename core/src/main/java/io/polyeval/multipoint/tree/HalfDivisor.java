package io.polyeval.multipoint.tree;

import io.polyeval.poly.dense.Reciprocals;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;

/**
 * Divides by the roots Γ of degree n, n/2 terms at a time, with transforms of size n alone. After
 * Karp and Markstein, that needs only half of the reciprocal.
 *
 * @param reciprocal that of Γ to n/2 terms
 * @param cyclic Γ modulo z^n - 1
 */
public record HalfDivisor(BatchRing ring, Spectrum reciprocal, Spectrum cyclic) {
  /** Prepares z^n + low, for an n of at least 2, in the current scope. */
  public static HalfDivisor of(BatchRing ring, Batch low) {
    int n = low.rows();
    return new HalfDivisor(
        ring, ring.forward(Reciprocals.of(ring, low, n / 2), n), TreeLevels.cyclic(ring, low));
  }

  /** Returns floor(z^k a/Γ) for an a of n terms, where k is {@code halves} times n/2. */
  public Batch fraction(Batch numerator, int halves) {
    int n = cyclic.size();
    int m = n / 2;
    Batch fraction = Batch.allocate(ring.planes(), halves * m, cyclic.columns());
    try (Scope scope = Scope.open()) {
      Batch high = numerator.rows(m, n);
      Batch low = numerator.rows(0, m);
      for (int left = halves - 1; left >= 0; left--) {
        Batch quotient = Reciprocals.quotient(ring, high, reciprocal);
        fraction.rows(left * m, (left + 1) * m).set(quotient);
        if (left > 0) {
          // The rest z^m a - qΓ is shorter than n, so it is known modulo z^n - 1.
          int from = left > 1 ? 0 : m;
          Batch multiple = ring.inverse(ring.forward(quotient, n).timesInPlace(cyclic), from, n);
          Batch upper = ring.subtract(low, multiple.rows(m - from, n - from));
          low = left > 1 ? ring.subtract(high, multiple.rows(0, m)) : low;
          high = upper;
          scope.retain(high, low);
        }
      }
    }
    return fraction;
  }
}
