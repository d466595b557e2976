package io.polyeval.ring.modular;

import io.polyeval.ntt.Ntt;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.simd.Grid;

/** The cyclic product of two single polynomials, plane by plane, so that the caches hold more. */
final class SingleProduct {
  private SingleProduct() {}

  /** Writes the coefficients under one prime. */
  interface Source {
    void write(Batch column, int plane);
  }

  record Operand(int length, Source source) {
    Grid fill(Batch column, int plane) {
      source.write(column.rows(0, length), plane);
      column.rows(length, column.rows()).clear();
      return column.plane(0);
    }
  }

  /** Returns the factor that {@link #of} leaves, or 0 if the size is too small for it. */
  static int factor(ResidueRing ring, int size) {
    int leaves = size / ring.transforms.get(0).leaf();
    return leaves < 2 ? 0 : leaves;
  }

  /** Where the operands' upper halves are empty, the first stage of the transforms is free. */
  static Batch of(ResidueRing ring, Operand a, Operand b, int size, boolean square) {
    int part = Math.max(a.length, b.length) <= size / 2 ? size / 2 : size;
    Batch product = Batch.allocate(ring.planes(), size, 1);
    try (Scope scope = Scope.open()) {
      Batch spare = Batch.allocate(1, square ? 1 : part, 1);
      for (int plane = 0; plane < ring.planes(); plane++) {
        Ntt transform = ring.transforms.get(plane);
        Batch column = product.everyPlane(plane, ring.planes());
        for (int from = 0; from < size; from += part) {
          Grid left = a.fill(column.rows(from, from + part), plane);
          transform.convolve(left, square ? left : b.fill(spare, plane), part, from / part);
        }
        if (part < size) {
          transform.join(column.plane(0), part);
        }
      }
    }
    return product;
  }
}
