package io.polyeval.ring.binary;

import io.polyeval.ring.binary.field.PackedField;
import io.polyeval.ring.binary.field.PackedPolynomials;
import io.polyeval.ring.binary.field.Stride;
import java.util.Arrays;

/** The sums s_i of the i-th powers of some points, with which their values are checked. */
final class PackedPowerSums {
  /** With fewer terms or points than this, the powers themselves cost less than a tree. */
  static final int MIN_TREE = 1024;

  /** Up to so many factors are multiplied one at a time. */
  private static final int LEAF = 64;

  private PackedPowerSums() {}

  /** Returns the first terms, of which there is at least one. */
  static long[] of(PackedField field, long[] points, int terms) {
    int count = field.count(points);
    long[] sums =
        Math.min(count, terms) < MIN_TREE
            ? byPowers(field, points, terms)
            : byTree(new PackedPolynomials(field), points, terms);
    sums[0] = count % 2;
    return sums;
  }

  /** Only the odd powers are summed, since s_2i is the square of s_i. */
  private static long[] byPowers(PackedField field, long[] points, int terms) {
    int words = field.words;
    long[] sums = field.zeros(terms);
    long[] square = field.zeros(1);
    long[] powers = field.zeros(terms / 2 + 1);
    Stride known = new Stride(powers, 0, 1);
    Stride next = new Stride(powers, 1, 1);
    Stride zero = Stride.same(field.zeros(1), 0);
    long[] odd = new long[powers.length];
    for (int p = 0; p < field.count(points); p++) {
      field.multiply(square, 0, points, p, points, p);
      System.arraycopy(points, p * words, powers, 0, words);
      field.scaleAdd(next, square, 0, known, zero, Math.max(0, terms / 2 - 1));
      for (int i = 0; i < odd.length; i++) {
        odd[i] ^= powers[i];
      }
    }
    for (int i = 1; i < terms; i += 2) {
      System.arraycopy(odd, i / 2 * words, sums, i * words, words);
    }
    for (int i = 2; i < terms; i += 2) {
      field.multiply(sums, i, sums, i / 2, sums, i / 2);
    }
    return sums;
  }

  /** The series is zR'/R for the product R of the 1 + xz, and zR' is the odd part of R. */
  private static long[] byTree(PackedPolynomials ring, long[] points, int terms) {
    int words = ring.field().words;
    long[] product = product(ring, points, 0, ring.field().count(points), terms);
    long[] inverse = ring.inverse(product, terms);
    for (int i = 0; i < product.length; i += 2 * words) {
      Arrays.fill(product, i, i + words, 0);
    }
    return ring.multiply(product, inverse, 0, terms);
  }

  private static long[] product(PackedPolynomials ring, long[] x, int from, int to, int terms) {
    if (to - from <= LEAF) {
      return ring.expand(x, from, to);
    }
    int middle = (from + to) >>> 1;
    long[] left = product(ring, x, from, middle, terms);
    long[] right = product(ring, x, middle, to, terms);
    return ring.multiply(left, right, 0, Math.min(terms, to - from + 1));
  }
}
