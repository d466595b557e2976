package io.polyeval.ring.modular;

import io.polyeval.ntt.Ntt;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.simd.Grid;

/** Products of two single polynomials, plane by plane, so that the caches hold more. */
final class SingleProduct {
  /** A piece of a long factor is this many times the short one, so an eighth is overlap. */
  private static final int PIECE_FACTOR = 8;

  /** Shorter pieces spend their time on calls. */
  static final int MIN_PIECE = 512;

  private SingleProduct() {}

  /** Writes the coefficients from an index on under one prime. */
  interface Source {
    void write(Batch column, int plane, int from);
  }

  record Operand(int length, Source source) {
    Grid fill(Batch column, int plane) {
      return fill(column, plane, 0);
    }

    /** Fills a column with the coefficients from an index on, and zeros outside the polynomial. */
    Grid fill(Batch column, int plane, int from) {
      int start = Math.max(0, -from);
      int end = Math.min(column.rows(), length - from);
      column.rows(0, start).clear();
      source.write(column.rows(start, end), plane, from + start);
      column.rows(end, column.rows()).clear();
      return column.plane(0);
    }
  }

  /** Coefficients times a power of two, which are not yet small. */
  record Scaled(Batch column, int factor) {}

  /** Takes a part of a product, which starts at this index and lives no longer than the call. */
  interface Sink {
    void accept(Scaled part, int from);
  }

  /** Tells whether a transform of this size has the stages that these products need. */
  static boolean suits(ResidueRing ring, int size) {
    return size >= 2 * ring.transforms.get(0).leaf();
  }

  /** Returns the first {@code length} coefficients of ab modulo z^size - 1. */
  static Scaled of(ResidueRing ring, Operand a, Operand b, int size, int length) {
    int whole = a.length + b.length - 1;
    TruncatedProduct blocks = TruncatedProduct.of(whole);
    boolean truncates = blocks.saves() && length <= whole && whole < size;
    Batch product = truncates ? truncated(ring, a, b, blocks) : cyclic(ring, a, b, size);
    int leaf = ring.transforms.get(0).leaf();
    return new Scaled(product.rows(0, length), (truncates ? blocks.first() : size) / leaf);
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

  /** Where the operands' upper halves are empty, the first stage of the transforms is free. */
  private static Batch cyclic(ResidueRing ring, Operand a, Operand b, int size) {
    int part = Math.max(a.length, b.length) <= size / 2 ? size / 2 : size;
    Batch product = Batch.allocate(ring.planes(), size, 1);
    try (Scope scope = Scope.open()) {
      Batch spare = Batch.allocate(1, a.equals(b) ? 1 : part, 1);
      for (int plane = 0; plane < ring.planes(); plane++) {
        Ntt transform = ring.transforms.get(plane);
        Batch column = product.everyPlane(plane, ring.planes());
        for (int from = 0; from < size; from += part) {
          Grid left = a.fill(column.rows(from, from + part), plane);
          transform.convolve(left, a.equals(b) ? left : b.fill(spare, plane), part, from / part);
        }
        if (part < size) {
          transform.join(column.plane(0), part);
        }
      }
    }
    return product;
  }

  /** Returns the size of the pieces for factors of these lengths, or 0 if one product is better. */
  static int pieceSize(int longer, int shorter) {
    int size = Math.max(MIN_PIECE, Integer.highestOneBit(shorter) * PIECE_FACTOR);
    return shorter <= longer / PIECE_FACTOR && size <= longer ? size : 0;
  }

  /**
   * Multiplies a piece of a at a time by b, which is transformed once. The wrapped part is lost.
   */
  static void inPieces(ResidueRing ring, Operand a, Operand b, int size, Sink sink) {
    int planes = ring.planes();
    int leaf = ring.transforms.get(0).leaf();
    Batch fixed = Batch.allocate(planes, size, 1);
    Batch piece = Batch.allocate(planes, size, 1);
    for (int plane = 0; plane < planes; plane++) {
      ring.transforms.get(plane).prepare(b.fill(fixed.everyPlane(plane, planes), plane), size);
    }
    int overlap = b.length - 1;
    for (int from = 0; from < a.length + overlap; from += size - overlap) {
      for (int plane = 0; plane < planes; plane++) {
        Grid column = a.fill(piece.everyPlane(plane, planes), plane, from - overlap);
        ring.transforms.get(plane).convolvePrepared(column, fixed.plane(plane), size);
      }
      int count = Math.min(size - overlap, a.length + overlap - from);
      sink.accept(new Scaled(piece.rows(overlap, overlap + count), size / leaf), from);
    }
  }
}
