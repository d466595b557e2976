package io.polyeval.poly.quotient;

import io.polyeval.poly.dense.Divisor;
import io.polyeval.poly.dense.LongRemainders;
import io.polyeval.poly.dense.Products;
import io.polyeval.poly.dense.Quotients;
import io.polyeval.poly.dense.Reciprocals;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.registry.Rings;
import io.polyeval.support.Counts;
import java.util.function.BiFunction;

/** Polynomials modulo one monic Γ over a modular domain. Immutable and thread-safe. */
public final class QuotientRing {
  /** Shorter pieces of a long polynomial spend their time on calls. */
  public static final int MIN_LONG_STEP = 1024;

  private final Elements monic;
  private final BatchRing ring;
  private final Divisor divisor;

  private QuotientRing(Domain domain, Elements monic) {
    this.monic = monic;
    int step = Counts.powerOfTwo(monic.size() - 1);
    ring = Rings.modular(domain).batches(2L * step, LongRemainders.terms(step));
    try (Scope scope = Scope.open()) {
      divisor = Divisor.of(ring, ring.load(monic, 0, monic.size() - 1, 1)).detached();
    }
  }

  /** Prepares Γ, constant first, with its leading 1 and a degree of at least 1. */
  public static QuotientRing of(Domain domain, Elements monic) {
    int degree = monic.size() - 1;
    if (degree < 1 || !monic.slice(degree, degree + 1).equals(domain.elements(1))) {
      throw new IllegalArgumentException("a monic polynomial of degree 1 or more is needed");
    }
    return new QuotientRing(domain, monic);
  }

  int degree() {
    return divisor.degree();
  }

  /** Returns g modulo Γ, for a g of any length. */
  public Elements reduce(Elements g) {
    return reduce(g, LongRemainders::folded);
  }

  /** Returns g modulo Γ, and records the quotients. */
  Elements reduce(Elements g, Quotients quotients) {
    return reduce(g, quotients::folded);
  }

  private Elements reduce(Elements g, BiFunction<Divisor, Elements, Batch> remainder) {
    int degree = divisor.degree();
    if (g.size() <= degree) {
      return g.trimmed();
    }
    try (Scope scope = Scope.open()) {
      int step = Math.min(MIN_LONG_STEP, Counts.powerOfTwo(g.size() - degree));
      if (divisor.step() >= step) {
        return ring.store(remainder.apply(divisor, g)).trimmed();
      }
      BatchRing wide = Rings.modular(ring.domain()).batches(2L * step, LongRemainders.terms(step));
      Batch low = wide.load(monic, 0, degree, 1);
      Divisor longStep = Divisor.of(wide, low, Reciprocals.of(wide, low, step));
      return wide.store(remainder.apply(longStep, g)).trimmed();
    }
  }

  /** Returns ab modulo Γ. */
  public Elements multiply(Elements a, Elements b) {
    try (Scope scope = Scope.open()) {
      return ring.store(divisor.multiply(load(a), load(b))).trimmed();
    }
  }

  private Batch load(Elements a) {
    return ring.load(reduce(a), 0, divisor.degree(), 1);
  }

  /** Returns z^exponent modulo Γ, for an exponent of 0 or more. */
  public Elements powerOfZ(long exponent) {
    try (Scope scope = Scope.open()) {
      Batch power = ring.ones(1);
      for (long bit = Long.highestOneBit(exponent); bit != 0; bit >>>= 1) {
        Batch square = Products.multiply(ring, power, power);
        square = (exponent & bit) == 0 ? square : square.window(-1, square.rows());
        power = square.rows() <= divisor.degree() ? square : divisor.remainder(square);
        scope.retain(power);
      }
      return ring.store(power).trimmed();
    }
  }
}
