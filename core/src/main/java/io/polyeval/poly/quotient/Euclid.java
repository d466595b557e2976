package io.polyeval.poly.quotient;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.registry.Rings;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;

/**
 * Euclid's algorithm modulo a prime, in quadratic time with the coefficients in the lanes. Where an
 * inverse is dear, a step is a = lc(b) a - lc(a) z^k b, so remainders are known up to a constant.
 */
final class Euclid {
  /** Rows are padded to whole vectors of the widest kind. */
  private static final int LANES = 8;

  /** Two products of a residue and a tight one stay below 2^51. */
  private static final int SHORT_BITS = 25;

  private static final Kernels KERNELS = Kernels.get();

  /** Two polynomials without trailing zeros. */
  record Pair(WordArray first, WordArray second) {}

  private final IntegersMod field;
  private final BatchRing ring;
  private final Arithmetic arithmetic;

  /** What a step needs of rows of coefficients. */
  private interface Arithmetic {
    boolean isZero(Batch row, int index);

    /** Cancels at least the term of degree {@code top} in a, with b of degree {@code under}. */
    void cancel(Batch a, int top, Batch b, int under, Grid scratch);
  }

  Euclid(IntegersMod field) {
    this.field = field;
    ring = Rings.modular(field).batches(1, 2);
    arithmetic =
        isShort(field)
            ? new ShortPrime(new Modulus(field.modulus().longValue()), PlainRing.of(field))
            : isOnePlane(field)
                ? new OnePlane(new Modulus(field.modulus().longValue()))
                : new AnyRing(ring);
  }

  /** Tells whether two products of residues add up in a double. */
  static boolean isShort(IntegersMod field) {
    return field.modulus().bitLength() <= SHORT_BITS;
  }

  /** Tells whether a residue fits a double, which makes a step many times cheaper. */
  private static boolean isOnePlane(IntegersMod field) {
    return field.modulus().bitLength() <= Modulus.MAX_BITS;
  }

  /** Returns the first two consecutive remainders of which the second has a degree below stop. */
  Pair remainders(WordArray first, WordArray second, int stop) {
    if (field.width() == 1 && !isOnePlane(field)) {
      return inWords(first, second, stop);
    }
    int room = Math.max(first.size(), second.size()) + LANES;
    try (Scope scope = Scope.open()) {
      Batch a = ring.load(first, 0, 1, room);
      Batch b = ring.load(second, 0, 1, room);
      Grid scratch = Batch.allocate(1, 1, room).plane(0);
      int top = first.size() - 1;
      int under = second.size() - 1;
      while (under >= stop) {
        while (top >= under) {
          arithmetic.cancel(a, top, b, under, scratch);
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

  /** For a word that fits no double, plain steps beat those on several planes. */
  private Pair inWords(WordArray first, WordArray second, int stop) {
    PlainRing plain = PlainRing.of(field);
    long[] a = first.words().clone();
    long[] b = second.words().clone();
    int top = a.length - 1;
    int under = b.length - 1;
    while (under >= stop) {
      long[] scale = plain.negatedInverse(plain.get(b, under));
      while (top >= under) {
        plain.addMultiple(
            a, top - under, b, under + 1, plain.multiply(plain.get(a, top), scale), 0);
        while (top >= 0 && a[top] == 0) {
          top--;
        }
      }
      long[] rest = a;
      a = b;
      b = rest;
      int degree = top;
      top = under;
      under = degree;
    }
    return new Pair(new WordArray(a, 1).slice(0, top + 1), new WordArray(b, 1).slice(0, under + 1));
  }

  private WordArray store(Batch row, int degree) {
    return ((WordArray) ring.store(row)).slice(0, degree + 1);
  }

  private static double at(Batch row, int index) {
    Grid grid = row.plane(0);
    return grid.data[grid.offset + index];
  }

  /** An inverse is cheap here, and lets two terms of the quotient share a reduction. */
  private record ShortPrime(Modulus prime, PlainRing plain) implements Arithmetic {
    @Override
    public boolean isZero(Batch row, int index) {
      return prime.canonical(at(row, index)) == 0;
    }

    @Override
    public void cancel(Batch a, int top, Batch b, int under, Grid scratch) {
      double scale = (double) plain.negatedInverse(new long[] {prime.canonical(at(b, under))})[0];
      double[] quotient = {prime.reduce(at(a, top) * scale), 0};
      Grid high = a.plane(0).from(0, top - under);
      if (top > under && under > 0) {
        quotient[1] =
            prime.reduce(prime.reduce(at(a, top - 1) + quotient[0] * at(b, under - 1)) * scale);
        high.data[high.offset - 1] =
            prime.reduce(high.data[high.offset - 1] + quotient[1] * at(b, 0));
      }
      int run = (under + LANES) & -LANES;
      Grid shifts = new Grid(b.data, b.plane(0).offset, 1);
      KERNELS.roundedDot(scratch, shifts, new Grid(quotient, 0, 0), 2, run);
      KERNELS.add(high, high, scratch, 1, 1, run, prime);
    }
  }

  private record OnePlane(Modulus prime) implements Arithmetic {
    @Override
    public boolean isZero(Batch row, int index) {
      return prime.canonical(at(row, index)) == 0;
    }

    @Override
    public void cancel(Batch a, int top, Batch b, int under, Grid scratch) {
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
    public void cancel(Batch a, int top, Batch b, int under, Grid scratch) {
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
