package io.polyeval.factor.product;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.support.Counts;

/**
 * Products of polynomials over Z/M by transforms of two sizes. The <em>whole</em> size 2s holds a
 * product. The <em>half</em> size s holds it modulo a fixed monic polynomial of degree s, which is
 * enough for a result that is known to be short. Thread-safe; results belong to the current scope.
 */
public interface Convolutions {
  /** Returns the fastest for polynomials of this many coefficients. */
  static Convolutions of(IntegersMod domain, int length) {
    return FourierConvolutions.limbs(domain, length) > 0
        ? new FourierConvolutions(domain, length)
        : new RingConvolutions(domain, length);
  }

  /** Returns the {@link #step} of what {@link #of} returns. */
  static int step(IntegersMod domain, int length) {
    return FourierConvolutions.limbs(domain, length) > 0
        ? SegmentTransform.step(length)
        : Counts.powerOfTwo(length);
  }

  /** Bounds the planes of a transformed polynomial. */
  static int planes(IntegersMod domain, int length) {
    return RingConvolutions.planes(domain, length);
  }

  /** Returns the arithmetic of coefficients; its own transforms are not for use. */
  BatchRing ring();

  /** Returns s, which is at least the length. */
  int step();

  /** Returns how many products may add up before an inverse transform: at least 4. */
  int summands();

  /** Returns how many polynomials are best transformed side by side, a power of two. */
  int columns();

  /** Transforms at most s + 1 coefficients at the whole size. */
  Values forward(Batch polynomials);

  /** Transforms at most s coefficients at the half size. */
  Values forwardHalf(Batch polynomials);

  /**
   * Transformed polynomials, or sums of their products. Operands have one size, and come from the
   * same instance.
   */
  interface Values {
    /** Returns the memory. */
    Batch batch();

    /** Views the half size of a whole one. */
    Values half();

    /** Returns a copy. */
    Values copy();

    /** Returns a copy that belongs to no scope. */
    Values detached();

    /** Returns the sums of transformed polynomials. A product with them counts as two. */
    Values plus(Values other);

    /** Returns the products of transformed polynomials. The other's columns may repeat. */
    Values times(Values other);

    /** Adds such products in place, and returns these sums. */
    Values addProduct(Values a, Values b);

    /** Returns the coefficients of sums from {@code from} to {@code to}, and spoils the sums. */
    Batch inverse(int from, int to);
  }
}
