package io.polyeval.multipoint.progression;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.registry.Rings;
import java.io.Serializable;
import java.math.BigInteger;

/** Points given by a rule, so that any stretch of them can be made anywhere. */
public sealed interface PointRule extends Serializable {
  /** The integers from {@code first} on. */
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
      Elements.Builder points = domain.builder();
      for (int i = 0; i < count; i++) {
        points.add(head.add(BigInteger.valueOf(i)));
      }
      return points.build();
    }
  }

  /** The points first, first ratio, first ratio^2, and so on, from one element each. */
  record Geometric(Elements first, Elements ratio) implements PointRule {}
}
