package io.polyeval.multipoint;

import io.polyeval.multipoint.check.GeometricCheck;
import io.polyeval.poly.Rings;
import io.polyeval.poly.Units;
import io.polyeval.ring.Batch;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.FaultSite;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.NotInvertibleException;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.Ring;
import io.polyeval.ring.Scope;
import io.polyeval.ring.WordArray;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Points given by a rule, so that any stretch of them can be made anywhere. Immutable. */
public final class Progression implements Serializable {
  private static final long serialVersionUID = 1;

  private final Domain domain;
  private final @Nullable BigInteger start;
  private final Elements first;
  private final Elements ratio;

  private Progression(Domain domain, @Nullable BigInteger start, Elements first, Elements ratio) {
    this.domain = domain;
    this.start = start;
    this.first = first;
    this.ratio = ratio;
  }

  /** Returns first, first + 1, first + 2, and so on. */
  public static Progression range(Domain domain, BigInteger first) {
    return new Progression(domain, first, domain.elements(), domain.elements());
  }

  /** Returns first, first ratio, first ratio^2, and so on, from one element each. */
  public static Progression geometric(Domain domain, Elements first, Elements ratio) {
    if (first.size() != 1 || ratio.size() != 1) {
      throw new IllegalArgumentException("the first point and the ratio must be single elements");
    }
    return new Progression(domain, null, first, ratio);
  }

  /** Returns the domain of the points. */
  public Domain domain() {
    return domain;
  }

  /** Returns {@code count} points, from the 0-based index {@code from} on. */
  public Elements points(long from, int count) {
    if (count == 0) {
      return domain.elements();
    }
    if (start != null) {
      return consecutive(start.add(BigInteger.valueOf(from)), count);
    }
    if (domain instanceof Doubles) {
      double[] points = new double[count];
      Arrays.setAll(points, i -> rounded(from + i));
      return new DoubleArray(points);
    }
    if (domain instanceof Rationals) {
      return exact(from, count);
    }
    Sequences sequences = new Sequences(Rings.of(domain, 1));
    Ring ring = sequences.ring();
    try (Scope scope = Scope.open()) {
      Batch q = ring.load(ratio, 0, 1, 1);
      Batch head = ring.multiply(ring.load(first, 0, 1, 1), sequences.power(q, from));
      return ring.store(sequences.geometric(head, q, count));
    }
  }

  private Elements consecutive(BigInteger head, int count) {
    if (domain instanceof IntegersMod residues && residues.width() == 1) {
      long modulus = residues.modulus().longValue();
      long[] words = new long[count];
      long next = head.mod(residues.modulus()).longValue();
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

  /** Each point is rounded by itself, so it does not depend on where its block starts. */
  private double rounded(long index) {
    double q = ((DoubleArray) ratio).values()[0];
    double size = StrictMath.pow(Math.abs(q), (double) index);
    double head = ((DoubleArray) first).values()[0];
    return head == 0 ? head : head * (q < 0 && index % 2 == 1 ? -size : size);
  }

  private Elements exact(long from, int count) {
    Fraction q = ((FractionArray) ratio).get(0);
    Fraction point = ((FractionArray) first).get(0);
    // Powers of 0, 1 and -1 repeat, so any index is in reach.
    boolean repeats = first.isZero(0) || (q.isInteger() && q.numerator().abs().bitLength() <= 1);
    int exponent = Math.toIntExact(repeats && from > 1 ? 2 + from % 2 : from);
    point =
        point.multiply(new Fraction(q.numerator().pow(exponent), q.denominator().pow(exponent)));
    Elements.Builder points = domain.builder().add(point);
    while (points.size() < count) {
      point = point.multiply(q);
      points.add(point);
    }
    return points.build();
  }

  /** Returns the points, checked where the kernels make them. */
  Elements checkedPoints(long from, int count) {
    Elements points = points(from, count);
    if (start == null && count > 0 && points instanceof WordArray) {
      points = FaultSite.POINTS.pass(points);
      checkFrom(from).verifyPoints(points);
    }
    return points;
  }

  GeometricCheck checkFrom(long from) {
    return new GeometricCheck(domain, first, ratio, from);
  }

  /** Returns the first integer of a range, and null for a geometric progression. */
  @Nullable BigInteger start() {
    return start;
  }

  boolean isRange() {
    return start != null;
  }

  Elements ratio() {
    return ratio;
  }

  /** Tells whether the ring has the inverses that a {@link Shortcut} of this size needs. */
  boolean hasShortcut(int size) {
    if (domain instanceof Doubles || domain instanceof Rationals) {
      return false;
    }
    if (isRange()) {
      return hasNoFactorBelow(
          domain instanceof Extension e ? e.base() : (IntegersMod) domain, size);
    }
    try {
      Units.inverse(domain, ratio);
      return true;
    } catch (NotInvertibleException e) {
      return false;
    }
  }

  private static boolean hasNoFactorBelow(IntegersMod residues, int bound) {
    BigInteger modulus = residues.modulus();
    if (residues.width() == 1 && modulus.isProbablePrime(Integer.SIZE)) {
      return modulus.compareTo(BigInteger.valueOf(bound)) > 0;
    }
    Ring ring = Rings.of(residues, 1);
    try (Scope scope = Scope.open()) {
      Batch counting = ring.load(range(residues, BigInteger.ONE).points(0, bound - 1), 0, 1, bound);
      ring.addUnit(counting.columns(bound - 1, bound), 1);
      while (counting.columns() > 1) {
        int half = counting.columns() / 2;
        counting = ring.multiply(counting.columns(0, half), counting.columns(half, 2 * half));
      }
      return ((WordArray) ring.store(counting)).get(0).gcd(modulus).equals(BigInteger.ONE);
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Progression that
        && domain.equals(that.domain)
        && Objects.equals(start, that.start)
        && first.equals(that.first)
        && ratio.equals(that.ratio);
  }

  @Override
  public int hashCode() {
    return Objects.hash(domain, start, first, ratio);
  }
}
