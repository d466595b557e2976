package io.polyeval.ring.binary;

import io.polyeval.ring.WordArray;
import io.polyeval.ring.binary.bits.BitResidues;
import io.polyeval.ring.binary.bits.PackedBits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Distinct-degree factorisation modulo 2. The factors of x^(2^d) + x are those whose degree divides
 * d, and on packed bits a squaring is so cheap that each d gets its own.
 */
final class BinaryDistinctDegree {
  /** The time is cubic: past this degree, giant steps on several cores are left to do it. */
  static final int MAX_DEGREE = 1 << 15;

  /** Degrees that share a gcd, which costs many steps. */
  private static final int BATCH = 64;

  private final SortedMap<Integer, WordArray> found = new TreeMap<>();
  private long[] rest;

  private BinaryDistinctDegree(long[] polynomial) {
    rest = polynomial;
  }

  /** Returns the product of the irreducible factors of each degree of a square-free polynomial. */
  static SortedMap<Integer, WordArray> of(WordArray polynomial) {
    return new BinaryDistinctDegree(PackedBits.pack(polynomial.words())).search();
  }

  private SortedMap<Integer, WordArray> search() {
    long[] power = {0b10};
    int searched = 0;
    while (2 * (searched + 1) <= degree(rest)) {
      BitResidues residues = new BitResidues(rest, degree(rest));
      power = residues.fit(remainder(power, rest));
      long[] common = {1};
      List<long[]> separators = new ArrayList<>();
      while (degree(common) == 0 && 2 * (searched + 1) <= degree(rest)) {
        separators.clear();
        long[] product = residues.fit(new long[] {1});
        for (; separators.size() < BATCH && 2 * (searched + 1) <= degree(rest); searched++) {
          power = residues.square(power);
          long[] separator = power.clone();
          separator[0] ^= 0b10;
          separators.add(separator);
          product = residues.multiply(product, separator);
        }
        common = gcd(rest, product);
      }
      rest = quotient(rest, common);
      separate(common, separators, searched - separators.size() + 1);
    }
    record(rest, degree(rest));
    return found;
  }

  /** Separator i is a multiple of the factors of degree {@code least + i}, and of no longer one. */
  private void separate(long[] product, List<long[]> separators, int least) {
    long[] left = product;
    for (int d = least; degree(left) >= 2 * d; d++) {
      long[] part = gcd(left, separators.get(d - least));
      record(part, d);
      left = quotient(left, part);
    }
    record(left, degree(left));
  }

  private void record(long[] product, int factorDegree) {
    if (degree(product) > 0) {
      found.put(factorDegree, new WordArray(PackedBits.unpack(product, degree(product) + 1), 1));
    }
  }

  private static int degree(long[] a) {
    return degree(a, a.length * Long.SIZE - 1);
  }

  /** Takes a bound on the degree, which is -1 for zero. */
  private static int degree(long[] a, int most) {
    int top = most / Long.SIZE;
    while (top > 0 && a[top] == 0) {
      top--;
    }
    return (top + 1) * Long.SIZE - 1 - Long.numberOfLeadingZeros(a[top]);
  }

  private static long[] gcd(long[] first, long[] second) {
    long[] a = first.clone();
    long[] b = second.clone();
    long[] unused = new long[Math.max(a.length, b.length)];
    for (int under = degree(b), top = degree(a); under >= 0; ) {
      int left = divide(unused, a, top, b, under);
      top = under;
      under = left;
      long[] remainder = a;
      a = b;
      b = remainder;
    }
    return a;
  }

  private static long[] quotient(long[] a, long[] b) {
    long[] quotient = new long[a.length];
    divide(quotient, a.clone(), degree(a), b, degree(b));
    return Arrays.copyOf(quotient, degree(quotient) / Long.SIZE + 1);
  }

  private static long[] remainder(long[] a, long[] b) {
    long[] remainder = a.clone();
    divide(new long[a.length], remainder, degree(a), b, degree(b));
    return remainder;
  }

  /** Takes a and b with their degrees, leaves the remainder in a, and returns its degree. */
  private static int divide(long[] quotient, long[] a, int first, long[] b, int under) {
    int top = first;
    for (; top >= under; top = degree(a, top)) {
      quotient[(top - under) / Long.SIZE] |= 1L << (top - under);
      PackedBits.add(a, top - under, b, 0, under + 1);
    }
    return top;
  }
}
