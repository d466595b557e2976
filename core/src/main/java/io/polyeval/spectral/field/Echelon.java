package io.polyeval.spectral.field;

import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.plain.PlainRing.Run;
import io.polyeval.ring.plain.RowPack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Gaussian elimination in plain arithmetic, a row at a time. Row i, plus multiples l of the reduced
 * rows U before it, is minus its pivot times U_i; so U_i has -1 where it begins, and nothing is
 * ever subtracted. U is kept by columns, which makes each entry one long sum with one reduction. An
 * instance serves one thread.
 */
public final class Echelon {
  private final PlainRing ring;
  private final UnaryOperator<long[]> negatedInverse;
  private final int length;
  private final int width;

  /** For each column, its entry in the row that is being reduced, and then those in U. */
  private final long[][] columns;

  /** For each column, the number of the row that begins there, or {@link Integer#MAX_VALUE}. */
  private final int[] owners;

  private final List<Step> steps = new ArrayList<>();

  /** A one, and the multiples l of the last row that was offered. */
  private long[] multiples = {};

  @SuppressWarnings("ArrayRecordComponent") // Never compared or written to.
  private record Step(int column, long[] multiples, long[] pivot, long[] scale) {}

  /** Makes room for so many independent rows of a length, over a prime field. */
  public Echelon(PlainRing field, int length, int capacity) {
    this(field, field::negatedInverse, length, capacity);
  }

  /** The same in any ring, given the map from x to -1/x, which may throw. */
  public Echelon(PlainRing ring, UnaryOperator<long[]> negatedInverse, int length, int capacity) {
    this.ring = ring;
    this.negatedInverse = negatedInverse;
    this.length = length;
    width = ring.width;
    columns = new long[length][(capacity + 1) * width];
    owners = new int[length];
    Arrays.fill(owners, Integer.MAX_VALUE);
  }

  /** Returns the number of rows that were kept. */
  public int rank() {
    return steps.size();
  }

  /** Keeps a row if it is independent of those before, and tells whether it is. */
  public boolean add(long[] row) {
    int rank = rank();
    multiples = Arrays.copyOf(ring.one(), (rank + 1) * width);
    long[] entry = ring.zero();
    for (int i = 0; i < rank; i++) {
      reduce(entry, 0, row, steps.get(i).column, i);
      System.arraycopy(entry, 0, multiples, (i + 1) * width, width);
    }
    long[] rest = rank == 0 ? row.clone() : new long[row.length];
    for (int c = 0; c < length && rank > 0; c++) {
      if (owners[c] >= rank) {
        reduce(rest, c, row, c, rank);
      }
    }
    WordArray entries = new WordArray(rest, width);
    int first = 0;
    while (first < length && entries.isZero(first)) {
      first++;
    }
    if (first == length) {
      return false;
    }
    long[] pivot = ring.get(rest, first);
    long[] scale = negatedInverse.apply(pivot);
    ring.multiplyAdd(rest, 0, Run.of(rest, 0), Run.same(scale, 0), zeros(), length);
    for (int c = 0; c < length; c++) {
      System.arraycopy(rest, c * width, columns[c], (rank + 1) * width, width);
    }
    owners[first] = rank;
    steps.add(
        new Step(first, Arrays.copyOfRange(multiples, width, multiples.length), pivot, scale));
    return true;
  }

  private void reduce(long[] target, int to, long[] row, int column, int rows) {
    System.arraycopy(row, column * width, columns[column], 0, width);
    ring.dot(target, to, multiples, 0, columns[column], 0, rows + 1);
  }

  private Run zeros() {
    return Run.same(ring.zero(), 0);
  }

  /** After a row was refused, returns c such that it plus the sum of c_i times row i is zero. */
  public long[] relation() {
    long[] weights = Arrays.copyOfRange(multiples, width, multiples.length);
    for (int i = rank() - 1; i >= 0; i--) {
      long[] own = ring.multiply(ring.get(weights, i), steps.get(i).scale);
      System.arraycopy(own, 0, weights, i * width, width);
      if (!new WordArray(own, width).isZero(0)) {
        ring.addMultiple(weights, 0, steps.get(i).multiples, i, own, 0);
      }
    }
    return weights;
  }

  /** Forgets all rows but the first {@code rank}. */
  public void truncate(int rank) {
    while (rank() > rank) {
      owners[steps.remove(rank() - 1).column] = Integer.MAX_VALUE;
    }
  }

  /** Returns the columns at which the rows of the reduced echelon form begin. */
  public List<Integer> pivotColumns() {
    return steps.stream().map(Step::column).sorted().toList();
  }

  /** Returns the rows of the reduced echelon form. */
  public List<long[]> reducedRows() {
    long[][] rows = IntStream.range(0, rank()).mapToObj(this::upperRow).toArray(long[][]::new);
    for (int i = rank() - 1; i >= 0; i--) {
      int column = steps.get(i).column;
      for (int above = 0; above < i; above++) {
        if (!new WordArray(rows[above], width).isZero(column)) {
          ring.addMultiple(rows[above], 0, rows[i], length, ring.get(rows[above], column), 0);
        }
      }
      ring.subtract(rows[i], zeros(), Run.of(rows[i], 0), length);
    }
    return IntStream.range(0, rank())
        .boxed()
        .sorted(Comparator.comparingInt(i -> steps.get(i).column))
        .map(i -> rows[i])
        .toList();
  }

  /** The zeros below the pivots are made here, and not read, so that U has full rank for sure. */
  private long[] upperRow(int i) {
    long[] row = new long[length * width];
    for (int c = 0; c < length; c++) {
      if (owners[c] > i) {
        System.arraycopy(columns[c], (i + 1) * width, row, c * width, width);
      }
    }
    System.arraycopy(
        ring.subtract(ring.zero(), ring.one()), 0, row, steps.get(i).column * width, width);
    return row;
  }

  /** Returns the determinant of a square matrix whose rows were all offered. */
  public long[] determinant() {
    long[] product = rank() == length ? ring.one() : ring.zero();
    boolean odd = false;
    for (int i = 0; i < rank(); i++) {
      product = ring.multiply(product, steps.get(i).pivot);
      for (int before = 0; before < i; before++) {
        odd ^= steps.get(before).column > steps.get(i).column;
      }
    }
    return odd ? ring.subtract(ring.zero(), product) : product;
  }

  /** Proves the kept rows independent: on a pack of random columns they must be -LU. */
  public void confirm(List<long[]> rows, RowPack arithmetic, Random random) {
    long[] probe = arithmetic.random(length, random);
    long[] images = new long[rank() * width];
    for (int i = 0; i < rank(); i++) {
      Step step = steps.get(i);
      arithmetic.dot(images, i, upperRow(i), 0, probe, 0, null, length);
      long[] sum = arithmetic.dot(rows.get(i), 0, probe, length);
      arithmetic.add(sum, arithmetic.dot(step.multiples, 0, images, i));
      arithmetic.addMultiple(sum, ring.get(images, i), step.pivot, 0);
      if (!new WordArray(sum, width).isZero(0) || new WordArray(step.pivot, width).isZero(0)) {
        throw new CheckFailedException("the elimination of row " + i + " of a basis is wrong");
      }
    }
  }
}
