package io.polyeval.ring.batch;

import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;

/**
 * Polynomials modulo z^size - 1, one to a column, as values at roots of unity. A product must go
 * back through {@link BatchRing#inverse} before it is multiplied again. Where column counts differ,
 * the columns of the narrower operand repeat.
 *
 * <p>In a tree, columns c and c + columns/2 are siblings, and their parent is column c.
 */
public final class Spectrum {
  private final Batch values;
  private final int size;
  private final Modulus[] moduli;

  public Spectrum(Batch values, int size, Modulus[] moduli) {
    this.values = values;
    this.size = size;
    this.moduli = moduli;
  }

  /** Returns the values, which only their ring can interpret. */
  public Batch values() {
    return values;
  }

  /** Returns the n of z^n - 1. */
  public int size() {
    return size;
  }

  /** Returns the number of polynomials. */
  public int columns() {
    return values.columns();
  }

  /** Views the columns from {@code from} to {@code to}, exclusive. */
  public Spectrum columns(int from, int to) {
    return with(values.columns(from, to));
  }

  /** Views the same values under a substitution z = t^k, or its reverse. */
  public Spectrum withSize(int newSize) {
    return new Spectrum(values, newSize, moduli);
  }

  /** Views the polynomials modulo z^(size/2) - 1. */
  public Spectrum half() {
    return new Spectrum(values.rows(0, values.rows() / 2), size / 2, moduli);
  }

  /** Returns a copy, which {@link BatchRing#inverse} may destroy. */
  public Spectrum copy() {
    return with(values.copy());
  }

  /** Returns a copy that belongs to no scope. */
  public Spectrum detached() {
    return with(values.detached());
  }

  /** Returns the products. */
  public Spectrum times(Spectrum other) {
    return with(Entrywise.MULTIPLY.apply(values, other.values, moduli));
  }

  /** Returns the products in this spectrum's memory, which must be the wider of the two. */
  public Spectrum timesInPlace(Spectrum other) {
    Entrywise.MULTIPLY.apply(values, values, other.values, moduli);
    return this;
  }

  /** Returns the products, in this spectrum's memory if that is wide enough. */
  public Spectrum timesRecycling(Spectrum other) {
    return columns() >= other.columns() ? timesInPlace(other) : times(other);
  }

  /** Adds the products of a and b in place, and returns this spectrum. */
  public Spectrum addProduct(Spectrum a, Spectrum b) {
    Entrywise.MULTIPLY_ADD.apply(values, a.values, b.values, moduli);
    return this;
  }

  /** Views the first of each pair of siblings. */
  public Spectrum left() {
    return columns(0, columns() / 2);
  }

  /** Views the second of each pair of siblings. */
  public Spectrum right() {
    return columns(columns() / 2, columns());
  }

  /** Returns, for each child, its parent's polynomial in this spectrum times its sibling's. */
  public Spectrum timesSiblings(Spectrum children) {
    int half = columns();
    Batch target = Batch.allocate(values.planes(), values.rows(), 2 * half);
    if (half >= Batch.NARROW) {
      assert children.columns() == 2 * half;
      for (int i = 0; i < moduli.length; i++) {
        Kernels.get()
            .multiplyCrosswise(
                target.plane(i),
                values.plane(i),
                children.values.plane(i),
                values.rows(),
                half,
                moduli[i]);
      }
    } else {
      try (Scope scope = Scope.open()) {
        Entrywise.MULTIPLY.apply(target, values, children.values.tiled(2 * half, half), moduli);
      }
    }
    return with(target);
  }

  private Spectrum with(Batch newValues) {
    return new Spectrum(newValues, size, moduli);
  }
}
