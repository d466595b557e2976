package io.polyeval.multipoint.roots;

import io.polyeval.multipoint.progression.PointRule;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.registry.Rings;
import java.io.Serializable;
import java.math.BigInteger;

/**
 * The points shift root^i for i below the size. {@link RootTransform} evaluates and interpolates on
 * them, and {@link RootsCheck} confirms either.
 *
 * @param domain a finite ring whose modulus is prime
 * @param root one element whose order is exactly the size, which is not tested here
 * @param shift one element with an inverse
 * @param bitReversed whether position i holds the point whose exponent is i with its bits reversed
 */
public record RootSet(Domain domain, long size, Elements root, Elements shift, boolean bitReversed)
    implements Serializable {
  /** Returns the powers of a root of this order, in their natural order. */
  public static RootSet of(Domain domain, long size, Elements root) {
    return new RootSet(domain, size, root, domain.elements(1), false);
  }

  /** Returns the same roots with another shift. */
  public RootSet withShift(Elements other) {
    return new RootSet(domain, size, root, other, bitReversed);
  }

  /** Returns the same points in either order. */
  public RootSet withBitReversal(boolean reversed) {
    return new RootSet(domain, size, root, shift, reversed);
  }

  /** Returns the kind of the ring. */
  public ModularKind kind() {
    return Rings.modular(domain);
  }

  /** Returns the rule that makes any stretch of the points. */
  public PointRule rule() {
    return bitReversed
        ? new PointRule.BitReversed(shift, root, Long.numberOfTrailingZeros(size))
        : new PointRule.Geometric(shift, root);
  }

  /** Tells whether the size is a power of two for which the prime field has the roots. */
  public boolean isRadixTwo() {
    return Long.bitCount(size) == 1 && PrimitiveRoots.inPrimeField(kind(), size);
  }

  /**
   * Returns the {@code count} points from a position on, which are a coset again. That takes all of
   * them, or in bit-reversed order a power of two that divides the position.
   */
  public RootSet block(long from, long count) {
    if (from == 0 && count == size) {
      return this;
    }
    if (!bitReversed || Long.bitCount(count) != 1 || from % count != 0 || from + count > size) {
      throw new IllegalArgumentException(count + " points from " + from + " on are no coset");
    }
    long exponent = PointRule.BitReversed.reverse(from, Long.numberOfTrailingZeros(size));
    PlainRing ring = kind().plain();
    long[] first = ring.multiply(((WordArray) shift).words(), power(exponent).words());
    return new RootSet(domain, count, power(size / count), new WordArray(first, ring.width), true);
  }

  /** Returns the root to a power of 0 or more. */
  public WordArray power(long exponent) {
    PlainRing ring = kind().plain();
    long[] power = ring.power(((WordArray) root).words(), BigInteger.valueOf(exponent));
    return new WordArray(power, ring.width);
  }

  /** Returns rows of a number for each point, taken from the natural order to the set's or back. */
  Elements reordered(Elements rows) {
    if (!bitReversed) {
      return rows;
    }
    int bits = Long.numberOfTrailingZeros(size);
    int high = (int) -size;
    return rows.gather(rows.size(), i -> (i & high) + (int) PointRule.BitReversed.reverse(i, bits));
  }
}
