package io.polyeval.bench.shape;

import io.polyeval.factor.Factoring;
import io.polyeval.factor.Method;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A seeded stream of elements of one ring. The ring is a modulus; {@code Z64} for signed integers
 * of 64 bits; {@code doubles}; or a field. {@code GF2^8} has the first irreducible polynomial in
 * counting order, {@code GF2^8,dense} a random one, and {@code GF2:1,1,1} has those coefficients.
 * The peer draws the same stream.
 */
public final class RandomInputs {
  /** The increment of SplitMix64, by Steele, Lea and Flood. */
  static final long GAMMA = 0x9E3779B97F4A7C15L;

  /** Counting in base p would pass p binomials first, none of which need be irreducible. */
  private static final int COUNTING_BASE = 16;

  private final Domain domain;
  private final int integerBits;
  private long state = 1;

  public RandomInputs(String ring) {
    String name = spellOut(ring);
    integerBits = name.startsWith("Z") ? Integer.parseInt(name.substring(1)) : 0;
    if (name.startsWith("GF")) {
      String[] parts = name.substring(2).split("[:,]");
      IntegersMod base = new IntegersMod(new BigInteger(parts[0]));
      domain =
          new Extension(
              base, base.elements(Stream.of(parts).skip(1).mapToLong(Long::parseLong).toArray()));
    } else if (name.equals("doubles")) {
      domain = Doubles.INSTANCE;
    } else {
      domain = integerBits > 0 ? Rationals.INSTANCE : new IntegersMod(new BigInteger(name));
    }
  }

  /** Returns the ring with a decimal modulus, or with the coefficients of its polynomial. */
  static String spellOut(String ring) {
    Matcher field = Pattern.compile("GF(\\d+)\\^([1-9]\\d*)(,dense)?").matcher(ring);
    if (!field.matches()) {
      return ring.matches("doubles|Z[1-9]\\d*|GF\\d+:[\\d,]+")
          ? ring
          : WorkShape.number(ring).toString();
    }
    long prime = Long.parseLong(field.group(1));
    int degree = Integer.parseInt(field.group(2));
    IntegersMod base = IntegersMod.of(prime);
    long radix = Math.min(prime, COUNTING_BASE);
    for (long count = 1; ; count++) {
      long[] f = new long[degree + 1];
      long digits = count;
      for (int i = 0; i < degree; i++, digits /= radix) {
        f[i] =
            field.group(3) == null
                ? digits % radix
                : Math.floorMod(mix((count * degree + i) * GAMMA), prime);
      }
      f[degree] = 1;
      if (Factoring.over(base, Method.AUTO).factor(base.elements(f)).get(0).degree() == degree) {
        return LongStream.of(f)
            .mapToObj(Long::toString)
            .collect(Collectors.joining(",", "GF" + prime + ":", ""));
      }
    }
  }

  static long mix(long word) {
    long z = (word ^ word >>> 30) * 0xBF58476D1CE4E5B9L;
    z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
    return z ^ z >>> 31;
  }

  Domain domain() {
    return domain;
  }

  /** Returns the next elements; doubles lie between -1 and 1. */
  public Elements next(int count) {
    return next(count, 1);
  }

  private Elements next(int count, double scale) {
    if (domain instanceof IntegersMod ring) {
      return residues(ring, count);
    }
    if (domain instanceof Extension field) {
      Extension.ExtensionBuilder elements = field.builder();
      for (int i = 0; i < count; i++) {
        elements.addPolynomial(residues(field.base(), field.degree()));
      }
      return elements.build();
    }
    if (integerBits == 0) {
      return new DoubleArray(
          LongStream.generate(this::word)
              .limit(count)
              .mapToDouble(word -> (double) word * 0x1p-63 * scale)
              .toArray());
    }
    int words = (integerBits + Long.SIZE - 1) / Long.SIZE;
    Elements.Builder integers = domain.builder();
    for (int i = 0; i < count; i++) {
      integers.add(new BigInteger(bytes(words)).shiftRight(words * Long.SIZE - integerBits));
    }
    return integers.build();
  }

  /** Returns a matrix; over doubles its spectral radius is near 1, so that every power counts. */
  Elements matrix(int size) {
    return next(Math.multiplyExact(size, size), Math.sqrt(3.0 / size));
  }

  /** Returns exponents from 0 to 15. */
  int[] exponents(int count) {
    return LongStream.generate(this::word).limit(count).mapToInt(word -> (int) word & 15).toArray();
  }

  /** Returns a polynomial with leading coefficient 1. */
  Elements monic(int degree) {
    return next(degree).concat(List.of(domain.elements(1)));
  }

  /** Returns the next residues that have not come before. */
  Elements distinct(int count) {
    if (!(domain instanceof IntegersMod ring)
        || ring.modulus().compareTo(BigInteger.valueOf(count)) < 0) {
      throw new IllegalArgumentException("the samples need a modulus of at least " + count);
    }
    Elements.Builder points = ring.builder();
    Stream.generate(() -> residues(ring, 1).get(0)).distinct().limit(count).forEach(points::add);
    return points.build();
  }

  private WordArray residues(IntegersMod ring, int count) {
    int bits = ring.modulus().bitLength();
    IntegersMod.ResidueBuilder residues = ring.builder();
    for (int i = 0; i < count; i++) {
      if (bits <= Long.SIZE) {
        residues.addUnsigned(word());
      } else {
        residues.add(new BigInteger(1, bytes(bits / Long.SIZE + 2)));
      }
    }
    return residues.build();
  }

  private byte[] bytes(int words) {
    ByteBuffer buffer = ByteBuffer.allocate(words * Long.BYTES);
    for (int i = 0; i < words; i++) {
      buffer.putLong(word());
    }
    return buffer.array();
  }

  private long word() {
    state += GAMMA;
    return mix(state);
  }
}
