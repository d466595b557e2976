package io.polyeval.poly.dense;

import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;
import io.polyeval.support.Counts;
import java.util.function.Consumer;

/**
 * Monic polynomials Γ of one degree n, a column each, with the transforms that divide by them. The
 * step s is a power of two, at least n: a division removes that many terms, and the ring needs
 * transforms of size 2s.
 *
 * @param cyclic Γ modulo z^s - 1
 * @param reciprocal the reciprocal of Γ to s terms, at size 2s
 */
public record Divisor(BatchRing ring, int degree, Spectrum cyclic, Spectrum reciprocal) {
  /** Prepares z^n + low with the least step. */
  public static Divisor of(BatchRing ring, Batch low) {
    return of(ring, low, Reciprocals.of(ring, low, Counts.powerOfTwo(low.rows())));
  }

  /** Prepares z^n + low, given its reciprocal to a power of two of terms, which is the step. */
  public static Divisor of(BatchRing ring, Batch low, Batch reciprocal) {
    int step = reciprocal.rows();
    Batch wrapped = low.window(0, step);
    ring.addUnit(wrapped.rows(low.rows() % step, step), 1);
    return new Divisor(
        ring, low.rows(), ring.forward(wrapped, step), ring.forward(reciprocal, 2 * step));
  }

  /** Returns s. */
  public int step() {
    return cyclic.size();
  }

  /** Returns a copy that belongs to no scope. */
  public Divisor detached() {
    return new Divisor(ring, degree, cyclic.detached(), reciprocal.detached());
  }

  /**
   * Returns the n coefficients of a modulo Γ, for at most n + s of a. The remainder is shorter than
   * s, so a - qΓ is only needed modulo z^s - 1.
   */
  public Batch remainder(Batch a) {
    return remainder(a, quotient -> {});
  }

  /** Shows the quotient too, which lives no longer than the call. */
  public Batch remainder(Batch a, Consumer<Batch> witness) {
    int step = step();
    try (Scope scope = Scope.open()) {
      if (a.rows() <= degree) {
        witness.accept(Batch.zeros(ring.planes(), 1, 1));
        Batch padded = a.window(0, degree);
        boolean narrow = a.columns() < cyclic.columns();
        return scope.keep(narrow ? padded.tiled(cyclic.columns(), 0) : padded);
      }
      Batch quotient = Reciprocals.quotient(ring, a.rows(degree, a.rows()), reciprocal);
      witness.accept(quotient);
      Batch multiple = ring.inverse(ring.forward(quotient, step).timesInPlace(cyclic), 0, degree);
      Batch wrapped = a.rows(0, degree);
      if (a.rows() > step) {
        int end = step + degree;
        wrapped = ring.add(wrapped, a.rows() == end ? a.rows(step, end) : a.window(step, end));
      }
      return scope.keep(ring.subtract(wrapped, multiple));
    }
  }

  /** Returns ab modulo Γ, for factors of at most n coefficients. */
  public Batch multiply(Batch a, Batch b) {
    try (Scope scope = Scope.open()) {
      return scope.keep(remainder(Products.multiply(ring, a, b)));
    }
  }
}
