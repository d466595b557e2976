package io.polyeval.ring.modular;

import io.polyeval.ntt.Ntt;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.support.Counts;

/** Products of two single polynomials, plane by plane, so that the caches hold more. */
final class SingleProduct {
  /** Up to this share of a power of two, a second short product costs less than folding. */
  static final int WRAPPED_SHARE = 16;

  /** Doubles in a cache line, at which every plane should start. */
  private static final int LINE = 8;

  private static final Kernels KERNELS = Kernels.get();

  private SingleProduct() {}

  /** Writes the coefficients from an index on under one prime. */
  interface Source {
    void write(Batch column, int plane, int from);
  }

  record Operand(int length, Source source) {
    /** Fills a column with the coefficients, and zeros after them. */
    Grid fill(Batch column, int plane) {
      int end = Math.min(column.rows(), length);
      source.write(column.rows(0, end), plane, 0);
      column.rows(end, column.rows()).clear();
      return column.plane(0);
    }

    /** Fills a column with the remainder modulo z^rows - sign, of at most twice as many terms. */
    Grid fill(Batch column, int plane, int sign, Modulus p) {
      Grid low = fill(column, plane);
      int excess = length - column.rows();
      if (excess > 0) {
        try (Scope scope = Scope.open()) {
          Batch high = Batch.allocate(1, excess, 1);
          source.write(high, plane, column.rows());
          KERNELS.add(low, low, high.plane(0), sign, 1, excess, p);
        }
      }
      return low;
    }

    Operand first(int terms) {
      return new Operand(Math.min(length, terms), source);
    }
  }

  /** Coefficients times a power of two, which are not yet small. */
  record Scaled(Batch column, int factor) {}

  /** Tells whether a transform of this size has the stages that these products need. */
  static boolean suits(ResidueRing ring, int size) {
    return size >= 2 * ring.transforms.get(0).leaf();
  }

  /** Returns the first {@code length} coefficients of ab modulo z^size - 1. */
  static Scaled of(ResidueRing ring, Operand a, Operand b, int size, int length) {
    int whole = a.length + b.length - 1;
    int leaf = ring.transforms.get(0).leaf();
    if (length <= whole && whole < size) {
      int half = Counts.powerOfTwo(whole) / 2;
      if (whole - half <= half / WRAPPED_SHARE
          && Math.max(a.length, b.length) <= half
          && suits(ring, half)) {
        return new Scaled(wrapped(ring, a, b, half, whole).rows(0, length), half / leaf);
      }
      TruncatedProduct blocks = TruncatedProduct.of(whole);
      if (blocks.saves()) {
        return new Scaled(truncated(ring, a, b, blocks).rows(0, length), blocks.first() / leaf);
      }
    }
    Batch product = Batch.allocate(ring.planes(), size, 1);
    cyclic(ring, a, b, product);
    return new Scaled(product.rows(0, length), size / leaf);
  }

  /** The top of the product wraps onto its lowest terms, which a short product tells apart. */
  private static Batch wrapped(ResidueRing ring, Operand a, Operand b, int size, int whole) {
    int excess = whole - size;
    int leaf = ring.transforms.get(0).leaf();
    Batch product = Batch.allocate(ring.planes(), size + Counts.ceilDiv(excess, LINE) * LINE, 1);
    cyclic(ring, a, b, product.rows(0, size));
    try (Scope scope = Scope.open()) {
      int small = Counts.powerOfTwo(2L * Math.max(excess, leaf));
      Scaled lowest = of(ring, a.first(excess), b.first(excess), small, excess);
      for (int plane = 0; plane < ring.planes(); plane++) {
        Modulus p = ring.moduli[plane];
        Grid sum = product.plane(plane);
        Grid low = lowest.column.plane(plane);
        double ratio = p.reduce((double) size / leaf / lowest.factor);
        KERNELS.combine(sum.from(size, 0), sum, 1, low, -ratio, 1, excess, p);
        KERNELS.scale(sum, low, ratio, 1, excess, p);
      }
    }
    return product;
  }

  private static Batch truncated(ResidueRing ring, Operand a, Operand b, TruncatedProduct blocks) {
    Batch product = Batch.allocate(ring.planes(), blocks.length(), 1);
    try (Scope scope = Scope.open()) {
      Batch spare = Batch.allocate(1, a.equals(b) ? 1 : blocks.length(), 1);
      for (int plane = 0; plane < ring.planes(); plane++) {
        Grid left = a.fill(product.everyPlane(plane, ring.planes()), plane);
        Grid right = a.equals(b) ? left : b.fill(spare, plane);
        blocks.multiply(ring.transforms.get(plane), left, a.length, right, b.length);
      }
    }
    return product;
  }

  /**
   * Where the operands' upper halves are nearly empty, the first stage of the transforms is free.
   */
  private static void cyclic(ResidueRing ring, Operand a, Operand b, Batch product) {
    int size = product.rows();
    int part = Math.max(a.length, b.length) - size / 2 <= size / WRAPPED_SHARE ? size / 2 : size;
    try (Scope scope = Scope.open()) {
      Batch spare = Batch.allocate(1, a.equals(b) ? 1 : part, 1);
      for (int plane = 0; plane < ring.planes(); plane++) {
        Ntt transform = ring.transforms.get(plane);
        Batch column = product.everyPlane(plane, ring.planes());
        for (int from = 0; from < size; from += part) {
          int sign = from == 0 ? 1 : -1;
          Grid left = a.fill(column.rows(from, from + part), plane, sign, transform.prime());
          Grid right = a.equals(b) ? left : b.fill(spare, plane, sign, transform.prime());
          transform.convolve(left, right, part, from / part);
        }
        if (part < size) {
          transform.join(column.plane(0), part);
        }
      }
    }
  }
}
