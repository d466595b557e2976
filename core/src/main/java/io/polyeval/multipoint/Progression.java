package io.polyeval.multipoint;

import io.polyeval.multipoint.progression.PointRule;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.registry.Rings;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Objects;

/** Points given by a rule, so that any stretch of them can be made anywhere. Immutable. */
public final class Progression implements Serializable {
  private static final long serialVersionUID = 1;

  private final Domain domain;
  final PointRule rule;

  Progression(Domain domain, PointRule rule) {
    this.domain = domain;
    this.rule = rule;
  }

  /**
   * Returns first, first + 1, first + 2, and so on. In a {@code GaloisField} these are the elements
   * with those integers, and the caller must stay below its order.
   */
  public static Progression range(Domain domain, BigInteger first) {
    RingKind kind = Rings.kind(domain);
    boolean hasDigits = kind.notation().field().isPresent() && kind.asIntegersMod().isEmpty();
    return new Progression(
        domain, hasDigits ? new PointRule.Numbered(first) : new PointRule.Range(first));
  }

  /** Returns first, first ratio, first ratio^2, and so on, from one element each. */
  public static Progression geometric(Domain domain, Elements first, Elements ratio) {
    if (first.size() != 1 || ratio.size() != 1) {
      throw new IllegalArgumentException("the first point and the ratio must be single elements");
    }
    return new Progression(domain, new PointRule.Geometric(first, ratio));
  }

  /** Returns the domain of the points. */
  public Domain domain() {
    return domain;
  }

  /** Returns {@code count} points, from the 0-based index {@code from} on. */
  public Elements points(long from, int count) {
    return Engines.of(domain).points(rule, from, count);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Progression that
        && domain.equals(that.domain)
        && rule.equals(that.rule);
  }

  @Override
  public int hashCode() {
    return Objects.hash(domain, rule);
  }
}
