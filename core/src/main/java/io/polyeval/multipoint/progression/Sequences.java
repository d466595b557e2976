package io.polyeval.multipoint.progression;

import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;

/** Sequences of ring elements, each in one column, made a doubling at a time to fill the lanes. */
public record Sequences(BatchRing ring) {
  /** Returns the point of a progression at a 0-based index. */
  public Batch term(PointRule.Geometric rule, long index) {
    return ring.multiply(
        ring.load(rule.first(), 0, 1, 1), power(ring.load(rule.ratio(), 0, 1, 1), index));
  }

  /** Returns x^exponent for a single element. */
  public Batch power(Batch x, long exponent) {
    try (Scope scope = Scope.open()) {
      Batch power = ring.ones(1);
      for (long bit = Long.highestOneBit(exponent); bit != 0; bit >>>= 1) {
        power = ring.multiply(power, power);
        power = (exponent & bit) == 0 ? power : ring.multiply(power, x);
      }
      return scope.keep(power);
    }
  }

  /** Returns first ratio^i for i below {@code count}, which is at least 1. */
  public Batch geometric(Batch first, Batch ratio, int count) {
    Batch terms = Batch.allocate(ring.planes(), count, 1);
    terms.rows(0, 1).set(first);
    try (Scope scope = Scope.open()) {
      Batch stride = ratio;
      for (int known = 1; known < count; known *= 2) {
        int added = Math.min(known, count - known);
        terms.rows(known, known + added).set(ring.scale(terms.rows(0, added), stride));
        stride = ring.multiply(stride, stride);
        scope.retain(stride);
      }
    }
    return terms;
  }

  /** Returns q^C(i, 2) for i below a power of two, by C(m + i, 2) = C(m, 2) + mi + C(i, 2). */
  Batch chirp(Batch q, int count) {
    Batch terms = Batch.allocate(ring.planes(), count, 1);
    terms.rows(0, 1).set(ring.ones(1));
    for (int m = 1; m < count; m *= 2) {
      try (Scope scope = Scope.open()) {
        Batch steps = geometric(power(q, (long) m * (m - 1) / 2), power(q, m), m);
        terms.rows(m, 2 * m).set(ring.multiply(terms.rows(0, m), steps));
      }
    }
    return terms;
  }

  /** Replaces each term by the product of all up to it, and returns the column. */
  Batch accumulate(Batch terms) {
    int count = terms.rows();
    for (int gap = 1; gap < count; gap *= 2) {
      try (Scope scope = Scope.open()) {
        Batch later = terms.rows(gap, count);
        later.set(ring.multiply(later, terms.rows(0, count - gap)));
      }
    }
    return terms;
  }

  /** Returns terms {@code from} on of the product of a column and a kernel, each times a weight. */
  Batch middleProduct(Batch column, Spectrum kernel, int from, Batch weights) {
    try (Scope scope = Scope.open()) {
      Spectrum product = ring.forward(column, kernel.size()).timesInPlace(kernel);
      return scope.keep(ring.multiply(ring.inverse(product, from, from + weights.rows()), weights));
    }
  }
}
