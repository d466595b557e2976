package io.polyeval.ring.plain;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.binary.BinaryRabin;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;

/** Irreducible polynomials modulo a prime p, by Ben-Or's test. They come constant first. */
public final class Irreducibles {
  /** Most polynomials have a factor below this degree. Modulo 2, the rest get a packed test. */
  private static final int SCREENED = 8;

  private record Key(IntegersMod field, int degree) {}

  private static final Map<Key, WordArray> FOUND = new ConcurrentHashMap<>();

  private Irreducibles() {}

  /** Returns a monic one with few terms under its top, which makes reduction cheap. */
  static WordArray of(IntegersMod field, int degree) {
    return FOUND.computeIfAbsent(new Key(field, degree), key -> search(field, degree));
  }

  private static WordArray search(IntegersMod field, int degree) {
    PlainRing ring = PlainRing.of(field);
    Random random = new Random(degree);
    // One candidate in d is irreducible; a tail that has had its chances gets another term.
    for (int tries = 0; ; tries++) {
      long[] f = new long[(degree + 1) * ring.width];
      f[degree * ring.width] = 1;
      for (int i = 0; i < Math.min(degree, 2 + tries / degree); i++) {
        System.arraycopy(ring.random(random), 0, f, i * ring.width, ring.width);
      }
      WordArray candidate = new WordArray(f, ring.width);
      if (leastFactorDegree(field, candidate, degree) == degree) {
        return candidate;
      }
    }
  }

  /** Tells whether a monic f, of degree 1 or more, has no proper factor. */
  public static boolean isIrreducible(IntegersMod field, WordArray f) {
    int degree = f.size() - 1;
    int screened = BinaryRabin.applies(field.modulus(), f) ? Math.min(degree, SCREENED) : degree;
    return leastFactorDegree(field, f, screened) == screened
        && (screened == degree || BinaryRabin.hasOnlyDegree(f, degree));
  }

  /**
   * Returns the least degree of an irreducible factor of a monic f, or {@code most} if that is
   * less. The factors of t^(p^i) - t are those whose degree divides i.
   */
  static int leastFactorDegree(IntegersMod field, WordArray f, int most) {
    int degree = f.size() - 1;
    PlainRing base = PlainRing.of(field);
    PlainRing ring = PlainExtension.of(base, f.words());
    long[] t = field.elements(0, 1).slice(0, degree).words();
    long[] power = t;
    for (int i = 1; 2 * i <= degree && i < most; i++) {
      power = ring.power(power, field.modulus());
      if (!areCoprime(base, f, new WordArray(ring.subtract(power, t), base.width).trimmed())) {
        return i;
      }
    }
    return Math.min(degree, most);
  }

  private static boolean areCoprime(PlainRing field, WordArray first, WordArray second) {
    WordArray a = first;
    WordArray b = second;
    while (b.size() > 1) {
      long[] rest = a.words().clone();
      int under = b.size() - 1;
      long[] scale = field.negatedInverse(field.get(b.words(), under));
      for (int top = a.size() - 1; top >= under; top--) {
        long[] factor = field.multiply(field.get(rest, top), scale);
        field.addMultiple(rest, top - under, b.words(), b.size(), factor, 0);
      }
      a = b;
      b = new WordArray(rest, field.width).trimmed();
    }
    return b.size() == 1;
  }
}
