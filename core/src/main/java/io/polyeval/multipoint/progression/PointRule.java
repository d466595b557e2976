package io.polyeval.multipoint.progression;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.registry.Rings;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Points given by a rule, so that any stretch of them can be made anywhere. */
public sealed interface PointRule extends Serializable {
  /** The integers from {@code first} on, as sums of ones. */
  record Range(BigInteger first) implements PointRule {
    /** The integers from 1 on. */
    public static final Range COUNTING = new Range(BigInteger.ONE);

    /** Returns {@code count} points in a domain, from the 0-based index {@code from} on. */
    public Elements points(Domain domain, long from, int count) {
      BigInteger head = first.add(BigInteger.valueOf(from));
      RingKind kind = Rings.kind(domain);
      if (kind instanceof ModularKind residues && residues.width() == 1) {
        long modulus = residues.base().modulus().longValue();
        long[] words = new long[count];
        long next = head.mod(residues.base().modulus()).longValue();
        for (int i = 0; i < count; i++) {
          words[i] = next;
          next = next + 1 == modulus ? 0 : next + 1;
        }
        return new WordArray(words, 1);
      }
      return kind instanceof ModularKind residues
          ? ((WordArray) new Numbered(first).points(residues.base(), from, count))
              .resized(residues.width())
          : new Numbered(first).points(domain, from, count);
    }
  }

  /**
   * What a domain's builder makes of the integers from {@code first} on. In a Galois field these do
   * not differ by 1, so nothing that holds for a {@link Range} may be used.
   */
  record Numbered(BigInteger first) implements PointRule {
    /** Returns {@code count} points in a domain, from the 0-based index {@code from} on. */
    public Elements points(Domain domain, long from, int count) {
      BigInteger head = first.add(BigInteger.valueOf(from));
      Elements.Builder points = domain.builder();
      for (int i = 0; i < count; i++) {
        points.add(head.add(BigInteger.valueOf(i)));
      }
      return points.build();
    }
  }

  /** The points first, first ratio, first ratio^2, and so on, from one element each. */
  record Geometric(Elements first, Elements ratio) implements PointRule {}

  /** The points first root^j for a root of order 2^bits, where j is the index read backwards. */
  record BitReversed(Elements first, Elements root, int bits) implements PointRule {
    /** Returns the low bits of an index in the opposite order. */
    public static long reverse(long index, int bits) {
      return Long.reverse(index) >>> 1 >>> (Long.SIZE - 1 - bits);
    }

    /**
     * Returns {@code count} points from an index on. Each aligned stretch of 2^k is a geometric
     * progression in bit-reversed order, and {@code terms} makes so many of those.
     */
    public Elements points(
        Domain domain, long from, int count, BiFunction<Geometric, Integer, Elements> terms) {
      ModularKind kind = Rings.modular(domain);
      PlainRing ring = kind.plain();
      long[] w = ((WordArray) root).words();
      List<Elements> parts = new ArrayList<>();
      for (long at = from; at < from + count; ) {
        int size = (int) Long.lowestOneBit(at | 1L << bits | Long.highestOneBit(from + count - at));
        int k = Integer.numberOfTrailingZeros(size);
        long[] offset = ring.power(w, BigInteger.valueOf(reverse(at, bits)));
        long[] start = ring.multiply(((WordArray) first).words(), offset);
        long[] ratio = ring.power(w, BigInteger.ONE.shiftLeft(bits - k));
        Geometric coset =
            new Geometric(new WordArray(start, ring.width), new WordArray(ratio, ring.width));
        parts.add(terms.apply(coset, size).gather(size, i -> (int) reverse(i, k)));
        at += size;
      }
      return kind.join(parts);
    }
  }
}
