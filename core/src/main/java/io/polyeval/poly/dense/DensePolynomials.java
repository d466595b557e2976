package io.polyeval.poly.dense;

import io.polyeval.ring.Elements;
import io.polyeval.ring.NotInvertibleException;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.support.Counts;

/**
 * Single polynomials over a finite ring, in quasi-linear time. Coefficients come constant first,
 * and results have no trailing zeros.
 */
public record DensePolynomials(ModularKind kind) {
  /** Returns a + b. */
  public Elements add(Elements a, Elements b) {
    return sum(a, b, false);
  }

  /** Returns a - b. */
  public Elements subtract(Elements a, Elements b) {
    return sum(a, b, true);
  }

  private Elements sum(Elements a, Elements b, boolean subtract) {
    BatchRing ring = kind.batches(1);
    int length = Math.max(1, Math.max(a.size(), b.size()));
    try (Scope scope = Scope.open()) {
      Batch x = ring.load(a, 0, length, 1);
      Batch y = ring.load(b, 0, length, 1);
      return ring.store(subtract ? ring.subtract(x, y) : ring.add(x, y)).trimmed();
    }
  }

  /** Returns the products of the coefficients of equal degree, as many as a has, at least 1. */
  public Elements entrywise(Elements a, Elements b) {
    BatchRing ring = kind.batches(1);
    try (Scope scope = Scope.open()) {
      return ring.store(ring.multiply(ring.load(a, 0, 1, a.size()), ring.load(b, 0, 1, a.size())));
    }
  }

  /** Returns ab. */
  public Elements multiply(Elements a, Elements b) {
    if (a.size() == 0 || b.size() == 0) {
      return kind.domain().elements();
    }
    return kind.directProduct(a, b).orElseGet(() -> byTransforms(a, b)).trimmed();
  }

  private Elements byTransforms(Elements a, Elements b) {
    int size = Counts.powerOfTwo((long) a.size() + b.size() - 1);
    BatchRing ring = kind.batches(size, Math.min(a.size(), b.size()));
    try (Scope scope = Scope.open()) {

      Batch x = ring.load(a, 0, a.size(), 1);
      Batch y = a == b ? x : ring.load(b, 0, b.size(), 1);
      return ring.store(Products.multiply(ring, x, y));
    }
  }

  /**
   * Returns the quotient of two polynomials without trailing zeros.
   *
   * @throws NotInvertibleException if b is zero, or its leading coefficient has no inverse
   */
  public Elements quotient(Elements a, Elements b) {
    int degree = b.size() - 1;
    if (degree < 0) {
      throw new NotInvertibleException("division by zero");
    }
    Elements inverse = kind.inverse(b.slice(degree, degree + 1));
    int length = a.size() - degree;
    if (length <= 0) {
      return kind.domain().elements();
    }
    BatchRing ring = kind.batches(2L * Counts.powerOfTwo(length));
    try (Scope scope = Scope.open()) {
      int kept = Math.min(degree, Counts.powerOfTwo(length));
      Batch top = ring.load(b, degree - kept, kept, 1);
      Batch reciprocal = reciprocal(ring, top, ring.load(inverse, 0, 1, 1), length);
      Batch product = Products.multiply(ring, ring.load(a, degree, length, 1), reciprocal);
      return ring.store(product.rows(length - 1, 2 * length - 1));
    }
  }

  /** Returns what a leaves modulo b, given their {@link #quotient}. */
  public Elements remainder(Elements a, Elements b, Elements quotient) {
    if (quotient.size() == 0) {
      return a;
    }
    int degree = b.size() - 1;
    Elements low = quotient.slice(0, Math.min(quotient.size(), degree));
    return subtract(a.slice(0, degree), multiply(low, b.slice(0, degree)).slice(0, degree));
  }

  /**
   * Returns 1/a modulo z^precision.
   *
   * @throws NotInvertibleException if the constant has no inverse
   */
  public Elements inverseSeries(Elements a, int precision) {
    Elements inverse = kind.inverse(a.slice(0, 1));
    if (precision == 0) {
      return kind.domain().elements();
    }
    BatchRing ring = kind.batches(Counts.powerOfTwo(precision));
    try (Scope scope = Scope.open()) {
      Batch top = ring.load(a, 1, precision, 1).reversed();
      Batch series = reciprocal(ring, top, ring.load(inverse, 0, 1, 1), precision).reversed();
      return ring.store(series).trimmed();
    }
  }

  /** Takes the coefficients under the leading one, and the inverse of that. */
  private static Batch reciprocal(BatchRing ring, Batch top, Batch leadingInverse, int terms) {
    int size = Counts.powerOfTwo(terms);
    Batch low = ring.scale(top.window(top.rows() - size, top.rows()), leadingInverse);
    return ring.scale(Reciprocals.of(ring, low, size).rows(size - terms, size), leadingInverse);
  }
}
