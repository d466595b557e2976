package io.polyeval.poly.quotient;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.registry.Rings;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;

/**
 * Euclid's algorithm modulo a prime, in quadratic time with the coefficients in the lanes. A step
 * is a = lc(b) a - lc(a) z^k b, which needs no inverse, so remainders are known up to a constant.
 */
final class Euclid {
  /** Rows are padded to whole vectors of the widest kind. */
  private static final int LANES = 8;

  private static final Kernels KERNELS = Kernels.get();

  /** Two polynomials without trailing zeros. */
  record Pair(WordArray first, WordArray second) {}

  private final BatchRing ring;
  private final Arithmetic arithmetic;

  /** What a step needs of rows of coefficients. */
  private interface Arithmetic {
    boolean isZero(Batch row, int index);

    /** Cancels the term of degree {@code top} in a, in place, with b of degree {@code under}. */
    void cancel(Batch a, int top, Batch b, int under);
  }

  Euclid(IntegersMod field) {
    ring = Rings.modular(field).batches(1, 2);
    arithmetic =
        isOnePlane(field)
            ? new OnePlane(new Modulus(field.modulus().longValue()))
            : new AnyRing(ring);
  }

  /** Tells whether a residue fits a double, which makes a step many times cheaper. */
  static boolean isOnePlane(IntegersMod field) {
    return field.modulus().bitLength() <= Modulus.MAX_BITS;
  }

  /** Returns the first two consecutive remainders of which the second has a degree below stop. */
  Pair remainders(WordArray first, WordArray second, int stop) {
    int room = Math.max(first.size(), second.size()) + LANES;
    try (Scope scope = Scope.open()) {
      Batch a = ring.load(first, 0, 1, room);
      Batch b = ring.load(second, 0, 1, room);
      int top = first.size() - 1;
      int under = second.size() - 1;
      while (under >= stop) {
        while (top >= under) {
          arithmetic.cancel(a, top, b, under);
          do {
            top--;
          } while (top >= 0 && arithmetic.isZero(a, top));
        }
        Batch rest = a;
        a = b;
        b = rest;
        int degree = top;
        top = under;
        under = degree;
      }
      return new Pair(store(a, top), store(b, under));
    }
  }

  private WordArray store(Batch row, int degree) {
    return ((WordArray) ring.store(row)).slice(0, degree + 1);
  }

  private record OnePlane(Modulus prime) implements Arithmetic {
    private static double at(Batch row, int index) {
      Grid grid = row.plane(0);
      return grid.data[grid.offset + index];
    }

    @Override
    public boolean isZero(Batch row, int index) {
      return prime.canonical(at(row, index)) == 0;
    }

    @Override
    public void cancel(Batch a, int top, Batch b, int under) {
      double alpha = prime.reduce(at(b, under));
      double beta = prime.reduce(-at(a, top));
      Grid low = a.plane(0);
      Grid high = low.from(0, top - under);
      if (top > under) {
        KERNELS.scale(low, low, alpha, 1, top - under, prime);
      }
      KERNELS.combine(high, high, alpha, b.plane(0), beta, 1, (under + LANES) & -LANES, prime);
    }
  }

  private record AnyRing(BatchRing ring) implements Arithmetic {
    @Override
    public boolean isZero(Batch row, int index) {
      try (Scope scope = Scope.open()) {
        return ring.store(row.columns(index, index + 1)).isZero(0);
      }
    }

    @Override
    public void cancel(Batch a, int top, Batch b, int under) {
      int run = (top + LANES) & -LANES;
      int shift = top - under;
      try (Scope scope = Scope.open()) {
        Batch terms = Batch.allocate(ring.planes(), 2, run);
        terms.rows(0, 1).columns(0, shift).clear();
        terms.rows(0, 1).columns(shift, run).set(b.columns(0, run - shift));
        terms.rows(1, 2).set(b.columns(under, under + 1).tiled(run, 0));
        Batch target = a.columns(0, run);
        target.set(ring.hornerStep(target, terms, ring.negate(a.columns(top, top + 1))));
      }
    }
  }
}
