package io.polyeval.multipoint.table;

import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Computes every value again, term by term and in plain integers. It shares neither the order of
 * the steps nor the arithmetic with the evaluation, and leaves nothing to chance. Thread-safe.
 */
final class TermwiseCheck {
  private final TermTable terms;

  /** For each variable, its distinct exponents. */
  private final int[][] exponents;

  /** For each exponent of the terms, its place among those. */
  private final int[] places;

  TermwiseCheck(TermTable terms) {
    this.terms = terms;
    int variables = terms.variables();
    exponents = IntStream.range(0, variables).mapToObj(terms::exponentsOf).toArray(int[][]::new);
    places = new int[terms.exponents().length];
    Arrays.setAll(places, i -> Arrays.binarySearch(exponents[i % variables], terms.exponents()[i]));
  }

  /** Returns the powers that are held for each point. */
  long powers() {
    return Arrays.stream(exponents).mapToLong(each -> each.length).sum();
  }

  /** Throws {@link CheckFailedException} for a wrong value. All numbers belong to the ring. */
  void verify(
      PlainRing ring, Elements coefficients, List<? extends Elements> columns, Elements values) {
    int count = columns.get(0).size();
    int strip = TableEvaluation.lanes(powers() * ring.width, count);
    boolean agrees = values.size() == count;
    for (int from = 0; agrees && from < count; from += strip) {
      int to = Math.min(count, from + strip);
      long[][][] powers = new long[exponents.length][][];
      for (int variable = 0; variable < powers.length; variable++) {
        powers[variable] =
            powersOf(ring, words(columns.get(variable).slice(from, to)), exponents[variable]);
      }
      agrees =
          Arrays.equals(
              sums(ring, words(coefficients), powers, to - from), words(values.slice(from, to)));
    }
    if (!agrees) {
      throw new CheckFailedException("the sum of the terms gives another value at a point");
    }
  }

  private static long[][] powersOf(PlainRing ring, long[] points, int[] ascending) {
    long[][] powers = new long[ascending.length][];
    Run zero = Run.same(ring.zero(), 0);
    for (int i = 0; i < powers.length; i++) {
      int gap = ascending[i] - (i == 0 ? 0 : ascending[i - 1]);
      powers[i] = ring.power(points, BigInteger.valueOf(gap));
      if (i > 0) {
        Run own = Run.of(powers[i], 0);
        ring.multiplyAdd(
            powers[i], 0, own, Run.of(powers[i - 1], 0), zero, points.length / ring.width);
      }
    }
    return powers;
  }

  private long[] sums(PlainRing ring, long[] coefficients, long[][][] powers, int count) {
    long[] sums = new long[count * ring.width];
    long[] products = new long[sums.length];
    Run zero = Run.same(ring.zero(), 0);
    int last = terms.variables() - 1;
    for (int term = 0; term < terms.size(); term++) {
      Run product = Run.same(coefficients, term);
      for (int variable = 0; variable <= last; variable++) {
        Run power = Run.of(powers[variable][places[term * (last + 1) + variable]], 0);
        if (variable == last) {
          ring.multiplyAdd(sums, 0, product, power, Run.of(sums, 0), count);
        } else if (terms.exponent(term, variable) > 0) {
          ring.multiplyAdd(products, 0, product, power, zero, count);
          product = Run.of(products, 0);
        }
      }
    }
    return sums;
  }

  private static long[] words(Elements elements) {
    return ((WordArray) elements).words();
  }
}
