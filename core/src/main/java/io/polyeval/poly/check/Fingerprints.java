package io.polyeval.poly.check;

import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.Component;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.Probe;
import io.polyeval.ring.plain.ProbeTable;
import io.polyeval.ring.registry.Rings;
import io.polyeval.support.Counts;
import java.io.Serializable;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plain arithmetic on fingerprints. That of a polynomial is its value at each of a few random
 * points z, as an array of words for each. In a row of fingerprints, each array holds the values of
 * several polynomials. An instance serves one thread.
 */
public final class Fingerprints {
  /** Coefficients to one product in the ring of z, which in an extension costs thousands. */
  static final int MAX_BLOCK = 256;

  /** Coefficients that are loaded at a time, to stay in the second-level cache. */
  public static final int PIECE = 1 << 13;

  private final List<Component> components;
  private final List<PlainRing> rings = new ArrayList<>();
  private final List<Point> points = new ArrayList<>();

  /**
   * Names the same points on every machine.
   *
   * @param degree a bound on the degrees of the polynomials that are compared
   */
  public record Key(Domain domain, double degree, long seed) implements Serializable {
    /** Draws new points. */
    public static Key random(Domain domain, double degree) {
      return new Key(domain, degree, new SecureRandom().nextLong());
    }
  }

  /** Prepares the points of a key. */
  public Fingerprints(Key key) {
    Random random = new Random(key.seed());
    components = Rings.modular(key.domain()).components();
    for (Component component : components) {
      PlainRing ring = component.ring();
      for (Probe probe : component.probes(key.degree(), random)) {
        points.add(new Point(rings.size(), ring, probe, probe.point()));
      }
      rings.add(ring);
    }
  }

  /** Returns the fingerprint of a polynomial, constant first. */
  public long[][] of(Elements polynomial) {
    return sum(row(polynomial, MAX_BLOCK), MAX_BLOCK);
  }

  /** Returns the fingerprint of z^shift a(z^stride). */
  public long[][] ofSpread(Elements a, int shift, int stride) {
    return multiply(power(shift), new Fingerprints(this, stride).of(a));
  }

  private Fingerprints(Fingerprints given, int exponent) {
    components = given.components;
    rings.addAll(given.rings);
    given.points.forEach(z -> points.add(new Point(z.component, z.base, z.probe, z.to(exponent))));
  }

  /** Returns the fingerprint of z^exponent. */
  public long[][] power(long exponent) {
    return each(p -> points.get(p).to(exponent));
  }

  /** Returns a power of a fingerprint. */
  public long[][] power(long[][] base, int exponent) {
    return each(p -> ring(p).power(base[p], BigInteger.valueOf(exponent)));
  }

  /** Returns the map from weights, one for each of these fingerprints, to their weighted sum. */
  public Function<Elements, long[][]> combining(List<long[][]> values) {
    long[][] row = row(values);
    List<ProbeTable> tables =
        IntStream.range(0, row.length)
            .mapToObj(p -> new ProbeTable(points.get(p).probe, row[p]))
            .toList();
    return weights -> {
      long[][] loaded = load(weights);
      return each(
          p -> tables.get(p).combine(loaded[points.get(p).component], 0, null, values.size()));
    };
  }

  /** Returns the fingerprint of 0. */
  public long[][] zero() {
    return each(p -> ring(p).zero());
  }

  /** Returns ab + c. */
  public long[][] multiplyAdd(long[][] a, long[][] b, long[][] c) {
    return each(p -> ring(p).multiplyAdd(a[p], b[p], c[p]));
  }

  /** Returns ab. */
  public long[][] multiply(long[][] a, long[][] b) {
    return multiplyAdd(a, b, zero());
  }

  /** Returns a + b. */
  public long[][] add(long[][] a, long[][] b) {
    return each(p -> ring(p).add(a[p], b[p]));
  }

  /** Returns a - b. */
  public long[][] subtract(long[][] a, long[][] b) {
    return each(p -> ring(p).subtract(a[p], b[p]));
  }

  /** Throws {@link CheckFailedException} about {@code what} if the two differ. */
  public static void require(long[][] found, long[][] expected, String what) {
    if (!Arrays.deepEquals(found, expected)) {
      throw new CheckFailedException(what + " has the wrong value at a random point");
    }
  }

  /** Returns one row of all that these fingerprints or rows hold. */
  public long[][] row(List<long[][]> parts) {
    return each(p -> parts.stream().flatMapToLong(part -> Arrays.stream(part[p])).toArray());
  }

  /** Returns the row of a polynomial's blocks, whose length is a power of two. */
  long[][] row(Elements polynomial, int block) {
    List<long[][]> pieces = new ArrayList<>();
    for (int from = 0; from < polynomial.size(); from += PIECE) {
      int to = Math.min(polynomial.size(), from + PIECE);
      pieces.add(row(load(polynomial.slice(from, to)), block));
    }
    return row(pieces);
  }

  /** Takes coefficients in each component, and blocks of any length up to {@link #MAX_BLOCK}. */
  long[][] row(long[][] loaded, int block) {
    return each(p -> points.get(p).values(loaded[points.get(p).component], block));
  }

  /** Returns the fingerprint of a polynomial, from the row of its blocks of this length. */
  public long[][] sum(long[][] row, long block) {
    return each(p -> ring(p).valueAt(row[p], points.get(p).to(block)));
  }

  /** Returns the elements in each component. */
  long[][] load(Elements elements) {
    return components.stream().map(each -> each.load(elements)).toArray(long[][]::new);
  }

  /** Returns the arithmetic of each component. */
  List<PlainRing> rings() {
    return rings;
  }

  /** Returns the arithmetic of one of the points. */
  PlainRing ring(int point) {
    return points.get(point).ring;
  }

  /** Returns one of the points. */
  Probe probe(int point) {
    return points.get(point).probe;
  }

  /** Returns how many times as wide as a loaded element a fingerprint is. */
  int expansion() {
    return points.stream().mapToInt(z -> z.ring.width).sum()
        / rings.stream().mapToInt(ring -> ring.width).sum();
  }

  long[][] each(IntFunction<long[]> atPoint) {
    long[][] values = new long[points.size()][];
    Arrays.setAll(values, atPoint);
    return values;
  }

  /** A point in an extension of degree d of its component's ring; mostly d is 1. */
  private static final class Point {
    private final int component;
    private final PlainRing base;
    private final Probe probe;
    private final PlainRing ring;
    private final long[] value;
    private @Nullable ProbeTable powers;

    /** The last power that was asked for, since sums of blocks ask for the same one. */
    private long lastExponent = 1;

    private long[] lastPower;

    Point(int component, PlainRing base, Probe probe, long[] value) {
      this.component = component;
      this.base = base;
      this.probe = probe;
      ring = probe.ring();
      this.value = value;
      lastPower = value;
    }

    long[] to(long exponent) {
      if (exponent != lastExponent) {
        lastPower = ring.power(value, BigInteger.valueOf(exponent));
        lastExponent = exponent;
      }
      return lastPower.clone();
    }

    long[] values(long[] coefficients, int block) {
      if (powers == null) {
        powers = new ProbeTable(probe, ring.geometric(ring.one(), value, MAX_BLOCK));
      }
      int length = coefficients.length / base.width;
      long[] values = new long[Counts.ceilDiv(length, block) * ring.width];
      for (int from = 0; from < length; from += block) {
        long[] sum = powers.combine(coefficients, from, null, Math.min(block, length - from));
        System.arraycopy(sum, 0, values, from / block * ring.width, ring.width);
      }
      return values;
    }
  }
}
