package io.polyeval.ring.binary;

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
    long[] power = field.zeros(1);
    long[] zero = field.zeros(1);
    for (int p = 0; p < field.count(points); p++) {
      field.multiply(power, 0, points, p, points, p);
      field.fix(power, 0, terms / 2);
      System.arraycopy(points, p * words, power, 0, words);
      for (int i = 1; i < terms; i += 2) {
        for (int j = 0; j < words; j++) {
          sums[i * words + j] ^= power[j];
        }
        field.scaleAdd(power, 0, power, 0, zero, 0);
      }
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
