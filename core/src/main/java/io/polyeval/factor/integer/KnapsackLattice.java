package io.polyeval.factor.integer;

import io.polyeval.ring.CheckFailedException;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Van Hoeij's lattice. A true factor is a vector of r zeros and ones, which says what modular
 * factors it has. The lattice starts as Z^r, and always contains those vectors. Each knapsack adds
 * a column that is small for them and for little else, and reduction then drops rows. A knapsack's
 * bits enter a few at a time, after Novocin and van Hoeij, so all entries fit a word.
 */
final class KnapsackLattice {
  /** The bits that enter between two reductions. Twice as many must leave room in a double. */
  private static final int STEP_BITS = 22;

  /** However large the entries are, this many bits enter. */
  private static final int MIN_STEP_BITS = 4;

  /** Entries of up to this many bits are as small as those of sums of true factors. */
  private static final int SMALL_BITS = 8;

  /** A knapsack of fewer bits could hardly show an entry that is not small. */
  static final int MIN_BITS = 2 * SMALL_BITS;

  /** A true factor's entry is at most 1, and the r truncations add at most a quarter. */
  private static final double MAX_TRUE_ENTRY = 1.25;

  private final int factors;

  /** The binary places of the added columns. */
  private final int places;

  private final List<long[]> rows = new ArrayList<>();
  private int width;

  KnapsackLattice(int factors) {
    this.factors = factors;
    places = Counts.ceilLog(factors) + 2;
    width = factors;
    for (int i = 0; i < factors; i++) {
      rows.add(new long[factors]);
      rows.get(i)[i] = 1;
    }
  }

  /**
   * Takes a number for each factor, whose sum over a true one is at most modulus/2^bits in size.
   */
  void add(BigInteger[] numbers, BigInteger modulus, int bits) {
    BigInteger[] fractions = new BigInteger[factors];
    Arrays.setAll(fractions, j -> numbers[j].mod(modulus).shiftLeft(bits + places).divide(modulus));
    int first = Math.min(bits, STEP_BITS) + places;
    int rest = bits + places - first;
    long[] entries = new long[rows.size()];
    shiftIn(entries, fractions, rest, first);
    Arrays.setAll(entries, i -> entries[i] << (Long.SIZE - first) >> (Long.SIZE - first));
    if (staysSmall(entries.clone(), fractions, rest)) {
      return;
    }
    width++;
    rows.replaceAll(row -> Arrays.copyOf(row, width));
    setLastColumn(entries);
    // Sums are taken modulo 1.
    rows.add(0, new long[width]);
    rows.get(0)[width - 1] = 1L << first;
    reduce();
    while (rest > 0) {
      long[] column = rows.stream().mapToLong(row -> row[width - 1]).toArray();
      int step = step(column, rest);
      rest -= step;
      shiftIn(column, fractions, rest, step);
      setLastColumn(column);
      if (!isSmall(column)) {
        reduce();
      }
    }
  }

  /** Tells whether the rows solve this knapsack already. */
  private boolean staysSmall(long[] entries, BigInteger[] fractions, int bits) {
    for (int rest = bits; rest > 0 && isSmall(entries); ) {
      int step = step(entries, rest);
      rest -= step;
      shiftIn(entries, fractions, rest, step);
    }
    return isSmall(entries);
  }

  private boolean isSmall(long[] entries) {
    return bits(entries) <= places + SMALL_BITS;
  }

  private int step(long[] entries, int rest) {
    return Math.min(rest, Math.max(MIN_STEP_BITS, STEP_BITS + places - bits(entries)));
  }

  private static int bits(long[] entries) {
    long all = Arrays.stream(entries).map(Math::abs).reduce(0, (a, b) -> a | b);
    return Long.SIZE - Long.numberOfLeadingZeros(all);
  }

  /**
   * Appends to each row's entry the sum of {@code count} bits of its fractions, from a place on.
   */
  private void shiftIn(long[] entries, BigInteger[] fractions, int from, int count) {
    long[] digits = new long[factors];
    Arrays.setAll(digits, j -> fractions[j].shiftRight(from).longValue() & ((1L << count) - 1));
    for (int i = 0; i < entries.length; i++) {
      long[] row = rows.get(i);
      long sum = entries[i] << count;
      for (int j = 0; j < factors; j++) {
        sum += row[j] * digits[j];
      }
      entries[i] = sum;
    }
  }

  private void setLastColumn(long[] entries) {
    for (int i = 0; i < entries.length; i++) {
      rows.get(i)[width - 1] = entries[i];
    }
  }

  private void reduce() {
    double[] weights = new double[width];
    Arrays.setAll(weights, j -> j < factors ? 1 : Math.scalb(1.0, -places));
    double bound = Math.sqrt(factors + (width - factors) * MAX_TRUE_ENTRY * MAX_TRUE_ENTRY);
    new LatticeReduction(rows, weights).reduce(bound);
    if (rows.isEmpty()) {
      throw new CheckFailedException("the lifted factors do not multiply to the polynomial");
    }
  }

  int rank() {
    return rows.size();
  }

  /** Groups the factors that no row tells apart. Every true factor is a union of such groups. */
  List<List<Integer>> groups() {
    Map<List<Long>, List<Integer>> groups = new LinkedHashMap<>();
    for (int j = 0; j < factors; j++) {
      int factor = j;
      List<Long> column = rows.stream().map(row -> row[factor]).toList();
      if (column.stream().allMatch(entry -> entry == 0)) {
        throw new CheckFailedException("a factor modulo a prime belongs to no true factor");
      }
      groups.computeIfAbsent(column, key -> new ArrayList<>()).add(factor);
    }
    return List.copyOf(groups.values());
  }
}
