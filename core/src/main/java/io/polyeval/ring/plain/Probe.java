package io.polyeval.ring.plain;

import io.polyeval.ring.Elements;
import java.math.BigInteger;
import java.util.Random;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A random point at which to compare two polynomials. It lies in one {@link Component} of their
 * domain or, if that has too few elements, in an extension of the component. An instance serves one
 * thread.
 */
public final class Probe {
  /**
   * Each comparison misses with a chance below 2^-this. A wrong result makes one of them false, and
   * exact numbers may also meet an unlucky {@link SparePrimes spare prime}: 2^-40 covers both.
   */
  public static final int BITS = 42;

  /** Words of a long polynomial that are loaded at a time, to stay in the second-level cache. */
  private static final int PIECE_WORDS = 1 << 14;

  private final Function<Elements, long[]> loader;
  private final PlainRing ring;
  private final long[] point;

  /** The ring of the component. */
  final PlainRing base;

  /** The way into the ring of the point, unless that has coordinates in the base. */
  final @Nullable BinaryEmbedding embedding;

  Probe(
      Function<Elements, long[]> loader,
      PlainRing base,
      PlainRing ring,
      @Nullable BinaryEmbedding embedding,
      Random random) {
    this.loader = loader;
    this.base = base;
    this.ring = ring;
    this.embedding = embedding;
    point = ring.random(random);
  }

  /** Returns the ring of the point. */
  public PlainRing ring() {
    return ring;
  }

  /** Returns the point, for reading only. */
  public long[] point() {
    return point;
  }

  /** Returns how many elements to {@link #load} at a time. */
  public int piece() {
    return Math.max(1, PIECE_WORDS / Math.max(base.width, ring.width));
  }

  /** Maps elements of the domain into the ring of the point, for reading only. */
  public long[] load(Elements elements) {
    long[] loaded = loader.apply(elements);
    if (embedding != null) {
      return embedding.apply(loaded, base.width, 0, elements.size());
    }
    if (base.width == ring.width) {
      return loaded;
    }
    long[] constants = new long[Math.multiplyExact(elements.size(), ring.width)];
    for (int i = 0; i < elements.size(); i++) {
      System.arraycopy(loaded, i * base.width, constants, i * ring.width, base.width);
    }
    return constants;
  }

  /** Returns the value at the point of a polynomial over the domain, constant first. */
  public long[] valueOf(Elements polynomial) {
    return valueOf(polynomial, point);
  }

  /** Returns its value at any element of the point's ring. */
  public long[] valueOf(Elements polynomial, long[] x) {
    int piece = piece();
    int from = Math.max(0, polynomial.size() - 1) / piece * piece;
    long[] sum = ring.valueAt(load(polynomial.slice(from, polynomial.size())), x);
    long[] stride = from == 0 ? x : ring.power(x, BigInteger.valueOf(piece));
    for (from -= piece; from >= 0; from -= piece) {
      long[] low = ring.valueAt(load(polynomial.slice(from, from + piece)), x);
      sum = ring.multiplyAdd(sum, stride, low);
    }
    return sum;
  }
}
