package io.polyeval.multipoint;

import io.polyeval.multipoint.roots.PrimitiveRoots;
import io.polyeval.multipoint.roots.RootSet;
import io.polyeval.multipoint.roots.RootTransform;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.NotInvertibleException;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.registry.Rings;
import io.polyeval.support.Internal;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The N points S w^i modulo a prime p, where w = G^((p - 1)/N) is a root of unity of order N.
 * Evaluation and interpolation on them are fastest if N is a power of two. Immutable and
 * thread-safe; an instance keeps its tables, so use it again.
 */
public final class RootsOfUnity implements Serializable {
  private static final long serialVersionUID = 1;

  /** The longest array that every JVM allows. */
  private static final int MAX_WORDS = Integer.MAX_VALUE - 8;

  private final Domain domain;
  private final long size;
  private final Elements coset;
  private final boolean bitReversed;

  /** Found on first use, since a generator may yet be given where none can be found. */
  private volatile @Nullable Elements root;

  private transient volatile @Nullable RootTransform transform;

  private RootsOfUnity(
      Domain domain, long size, @Nullable Elements root, Elements coset, boolean bitReversed) {
    this.domain = domain;
    this.size = size;
    this.root = root;
    this.coset = coset;
    this.bitReversed = bitReversed;
  }

  /**
   * Returns the roots in their natural order, with S = 1 and the least primitive root as G. In an
   * extension field of q elements, N may also divide q - 1.
   *
   * @throws IllegalArgumentException unless the modulus is prime and the ring has such roots
   */
  public static RootsOfUnity of(Domain domain, long size) {
    PrimitiveRoots.requireOrder(Rings.modular(domain), size);
    return new RootsOfUnity(domain, size, null, domain.elements(1), false);
  }

  /**
   * Returns the set with this element as G.
   *
   * @throws IllegalArgumentException if the order of w is then not N
   */
  public RootsOfUnity withGenerator(Elements generator) {
    Elements other = PrimitiveRoots.root(kind(), size, single(generator));
    return new RootsOfUnity(domain, size, other, coset, bitReversed);
  }

  /**
   * Returns the set with this element as S.
   *
   * @throws IllegalArgumentException if it has no inverse
   */
  public RootsOfUnity withCoset(Elements shift) {
    try {
      kind().inverse(single(shift));
    } catch (NotInvertibleException e) {
      throw new IllegalArgumentException("the shift of a coset must have an inverse", e);
    }
    return new RootsOfUnity(domain, size, root, shift, bitReversed);
  }

  /**
   * Returns the set in which position i holds the point whose exponent is i with its bits reversed.
   *
   * @throws IllegalArgumentException unless N is a power of two
   */
  public RootsOfUnity bitReversed() {
    if (Long.bitCount(size) != 1) {
      throw new IllegalArgumentException(
          "the number of roots must be a power of two, and " + size + " is not");
    }
    return new RootsOfUnity(domain, size, root, coset, true);
  }

  /** Returns the domain of the points. */
  public Domain domain() {
    return domain;
  }

  /** Returns N. */
  public long size() {
    return size;
  }

  /**
   * Returns w.
   *
   * @throws IllegalStateException if no generator is given and p - 1 cannot be factored quickly; so
   *     does every method that needs the points
   */
  public Elements root() {
    Elements known = root;
    if (known == null) {
      known =
          PrimitiveRoots.usualRoot(kind(), size)
              .orElseThrow(
                  () ->
                      new IllegalStateException(
                          "the least primitive root is unknown, since p - 1 could not be factored"));
      root = known;
    }
    return known;
  }

  /** Returns {@code count} points, from the 0-based position {@code from} on. */
  public Elements points(long from, int count) {
    Objects.checkFromIndexSize(from, count, size);
    return progression().points(from, count);
  }

  /** Returns the points for an {@link Evaluator}, which evaluates at any stretch of them. */
  public Progression progression() {
    return new Progression(domain, set().rule());
  }

  /** Returns the N values of a polynomial of any length, constant first. */
  public Elements evaluate(Elements polynomial) {
    int length = Math.max(1, polynomial.size());
    return evaluateRows(polynomial.slice(0, length), length);
  }

  /** Returns N values for each polynomial, of {@code length} coefficients, one after another. */
  public Elements evaluateRows(Elements rows, int length) {
    requireRows(rows, length);
    return transform().forward(rows, length);
  }

  /** Returns the N coefficients, constant first, of the polynomial that takes N values. */
  public Elements interpolate(Elements values) {
    if (values.size() != size) {
      throw new IllegalArgumentException(size + " points have " + values.size() + " values");
    }
    return interpolateRows(values);
  }

  /** Returns N coefficients for each row of N values, one after another. */
  public Elements interpolateRows(Elements rows) {
    requireRows(rows, size);
    return transform().inverse(rows);
  }

  /**
   * Returns the points as the transforms and their check take them.
   *
   * @hidden
   */
  @Internal
  public RootSet set() {
    return new RootSet(domain, size, root(), coset, bitReversed);
  }

  private RootTransform transform() {
    RootTransform known = transform;
    if (known == null) {
      known = RootTransform.of(set());
      transform = known;
    }
    return known;
  }

  private void requireRows(Elements rows, long length) {
    if (length < 1 || rows.size() % length != 0) {
      throw new IllegalArgumentException(rows.size() + " numbers are no rows of " + length);
    }
    if (size > MAX_WORDS / kind().width() / Math.max(1, rows.size() / length)) {
      throw new IllegalArgumentException("the values at " + size + " points do not fit an array");
    }
  }

  private Elements single(Elements element) {
    if (element.size() != 1 || !kind().holds(element)) {
      throw new IllegalArgumentException("one element of " + domain + " is needed");
    }
    return element;
  }

  private ModularKind kind() {
    return Rings.modular(domain);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof RootsOfUnity that && set().equals(that.set());
  }

  @Override
  public int hashCode() {
    return Objects.hash(domain, size, coset, bitReversed);
  }
}
