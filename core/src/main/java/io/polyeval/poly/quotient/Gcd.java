package io.polyeval.poly.quotient;

import io.polyeval.poly.Polynomials;
import io.polyeval.poly.quotient.Euclid.Pair;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;
import io.polyeval.ring.registry.Rings;
import io.polyeval.support.Counts;
import java.util.ArrayList;
import java.util.List;

/**
 * Greatest common divisors modulo a prime in O(M(n) log n), by the half-gcd algorithm of Knuth and
 * Schönhage. A matrix of cofactors is the list of its two columns.
 */
public final class Gcd {
  /** Below this degree Euclid's steps on words are faster than a half-gcd's products. */
  static final int WORD_BASE = 512;

  /** The same for a prime so short that a step takes half as long. */
  static final int SHORT_BASE = 1024;

  /** The same for a larger prime, whose steps each need a reduction across the planes. */
  static final int LIFTED_BASE = 64;

  /** A whole gcd needs no cofactors, so Euclid's algorithm wins up to this many times the base. */
  static final int WHOLE_FACTOR = 4;

  /** A whole run with one cofactor takes three times as long, and wins up to this many times. */
  static final int COFACTOR_FACTOR = 2;

  private final IntegersMod field;
  private final Euclid euclid;
  private final int base;

  Gcd(IntegersMod field, int base) {
    this.field = field;
    this.base = base;
    euclid = new Euclid(field);
  }

  static int base(IntegersMod field) {
    if (Euclid.isShort(field)) {
      return SHORT_BASE;
    }
    return field.width() == 1 ? WORD_BASE : LIFTED_BASE;
  }

  /** Returns the monic gcd, constant first; that of two zeros is zero. */
  public static WordArray of(IntegersMod field, WordArray a, WordArray b) {
    return new Gcd(field, base(field)).gcd(a, b);
  }

  /** Returns u, of lower degree than f, such that ua is a gcd of f and a modulo f; a is reduced. */
  public static WordArray cofactor(IntegersMod field, WordArray f, WordArray a) {
    Gcd gcd = new Gcd(field, base(field));
    if (f.size() <= COFACTOR_FACTOR * gcd.base) {
      return gcd.cofactorByEuclid(f, a.trimmed());
    }
    Pair rests = new Pair(f, a.trimmed());
    Pair cofactors = new Pair(field.elements(), field.elements(1));
    while (rests.second().size() > 1) {
      int length = rests.first().size();
      if (length == rests.second().size() || rests.second().size() <= length / 2) {
        Polynomials.Division division = Polynomials.divide(field, rests.first(), rests.second());
        var multiple = Polynomials.multiply(field, division.quotient(), cofactors.second());
        rests = new Pair(rests.second(), (WordArray) division.remainder());
        cofactors =
            new Pair(
                cofactors.second(),
                (WordArray) Polynomials.subtract(field, cofactors.first(), multiple));
      } else {
        List<Pair> steps = gcd.half(rests.first(), rests.second());
        rests = gcd.times(steps, List.of(rests), length).get(0);
        cofactors = gcd.times(steps, List.of(cofactors), f.size()).get(0);
      }
    }
    return rests.second().size() == 1 ? cofactors.second() : cofactors.first();
  }

  /** The cofactor rides below the remainders: the steps run on f z^w and a z^w + 1. */
  private WordArray cofactorByEuclid(WordArray f, WordArray a) {
    int w = f.size();
    WordArray first = field.elements().slice(0, w).concat(List.of(f));
    WordArray second = field.elements(1).slice(0, w).concat(List.of(a)).trimmed();
    Pair rows = euclid.remainders(first, second, w + 1);
    return (rows.second().size() > w ? rows.second() : rows.first()).slice(0, w).trimmed();
  }

  /** Returns a polynomial without trailing zeros divided by its leading coefficient. */
  public static WordArray monic(IntegersMod field, WordArray a) {
    if (a.size() == 0) {
      return a;
    }
    BatchRing ring = Rings.modular(field).batches(1);
    try (Scope scope = Scope.open()) {
      var inverse =
          ring.load(Rings.modular(field).inverse(a.slice(a.size() - 1, a.size())), 0, 1, 1);
      return (WordArray) ring.store(ring.multiply(ring.load(a, 0, 1, a.size()), inverse));
    }
  }

  WordArray gcd(WordArray first, WordArray second) {
    WordArray a = first.trimmed();
    WordArray b = second.trimmed();
    if (a.size() < b.size()) {
      return gcd(b, a);
    }
    while (b.size() > 1) {
      Pair next;
      if (a.size() <= WHOLE_FACTOR * base) {
        next = euclid.remainders(a, b, 0);
      } else if (a.size() == b.size() || b.size() <= a.size() / 2) {
        next = new Pair(b, (WordArray) Polynomials.divide(field, a, b).remainder());
      } else {
        next = times(half(a, b), List.of(new Pair(a, b)), a.size()).get(0);
      }
      a = next.first();
      b = next.second();
    }
    return monic(field, b.size() == 0 ? a : b);
  }

  /**
   * For deg a &gt; deg b, returns the matrix that takes (a, b) to the consecutive remainders (c, d)
   * with deg c &ge; m &gt; deg d, where m is half of deg a, rounded up.
   */
  private List<Pair> half(WordArray a, WordArray b) {
    int m = a.size() / 2;
    if (b.size() <= m) {
      return List.of(
          new Pair(field.elements(1), field.elements()),
          new Pair(field.elements(), field.elements(1)));
    }
    if (a.size() <= base) {
      return halfByEuclid(a, b, m);
    }
    List<Pair> matrix = half(above(a, m), above(b, m));
    Pair middle = times(matrix, List.of(new Pair(a, b)), a.size()).get(0);
    WordArray d = middle.second();
    if (d.size() <= m) {
      return matrix;
    }
    Polynomials.Division division = Polynomials.divide(field, middle.first(), d);
    List<Pair> stepped = new ArrayList<>();
    for (Pair column : matrix) {
      var multiple = Polynomials.multiply(field, division.quotient(), column.second());
      var rest = Polynomials.subtract(field, column.first(), multiple);
      stepped.add(new Pair(column.second(), (WordArray) rest));
    }
    int k = 2 * m - (d.size() - 1);
    List<Pair> second = half(above(d, k), above((WordArray) division.remainder(), k));
    return times(second, stepped, a.size() - m);
  }

  /**
   * Cofactors have at most deg a - m + 1 terms, so they ride below the remainders: the steps run on
   * a z^2w + z^w and b z^2w + 1.
   */
  private List<Pair> halfByEuclid(WordArray a, WordArray b, int m) {
    int w = a.size() - m;
    WordArray unit = field.elements(1).slice(0, w);
    WordArray zero = field.elements().slice(0, w);
    Pair rows =
        euclid.remainders(zero.concat(List.of(unit, a)), unit.concat(List.of(zero, b)), 2 * w + m);
    return List.of(cut(rows, w, 2 * w), cut(rows, 0, w));
  }

  private static Pair cut(Pair rows, int from, int to) {
    return new Pair(
        rows.first().slice(from, to).trimmed(), rows.second().slice(from, to).trimmed());
  }

  private static WordArray above(WordArray a, int terms) {
    return a.slice(terms, Math.max(terms, a.size()));
  }

  /** Multiplies columns by a matrix. No operand or result is longer than {@code length}. */
  private List<Pair> times(List<Pair> matrix, List<Pair> columns, int length) {
    int size = Counts.powerOfTwo(length);
    BatchRing ring = Rings.modular(field).batches(size, 2L * size);
    try (Scope scope = Scope.open()) {
      Spectrum left = forward(ring, matrix.get(0), size);
      Spectrum right = forward(ring, matrix.get(1), size);
      List<Pair> result = new ArrayList<>();
      for (Pair column : columns) {
        Spectrum entries = forward(ring, column, size);
        Spectrum sum = left.times(entries.left()).addProduct(right, entries.right());
        WordArray both = (WordArray) ring.store(ring.inverse(sum, 0, length));
        result.add(
            new Pair(
                both.gather(length, i -> 2 * i).trimmed(),
                both.gather(length, i -> 2 * i + 1).trimmed()));
      }
      return result;
    }
  }

  private static Spectrum forward(BatchRing ring, Pair pair, int size) {
    int rows = Math.max(1, Math.max(pair.first().size(), pair.second().size()));
    WordArray both = pair.first().slice(0, rows).concat(List.of(pair.second().slice(0, rows)));
    return ring.forward(ring.load(both, 0, 2, rows).transposed(), size);
  }
}
