package io.polyeval.matrix;

import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Primes;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Freivalds' check of g(A)v, taken from the left. For a random row r, the row w = r g(A) is found
 * once, by plain Horner in integer arithmetic; each result y must then have ry = wv. Fractions are
 * checked under a random spare prime. Doubles are only checked to be finite. Immutable.
 */
public final class MatrixCheck implements Serializable {
  private static final long serialVersionUID = 1;

  /** Rows are added until a wrong vector passes with at most one chance in this many. */
  private static final int MIN_ODDS = 256;

  /** The spare prime lies between this and its double, far above those of the computation. */
  private static final long SPARE_PRIME_FLOOR = 1L << 61;

  private final int size;
  private final List<Probe> probes;

  private record Probe(IntegersMod ring, WordArray row, WordArray image) implements Serializable {}

  private MatrixCheck(int size, List<Probe> probes) {
    this.size = size;
    this.probes = probes;
  }

  /** Prepares the check, at the cost of deg g products of A with one vector for each row r. */
  public static MatrixCheck of(SquareMatrix matrix, Elements polynomial, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Probe> probes = new ArrayList<>();
    if (matrix.domain() instanceof Rationals) {
      long bound = random.nextLong(SPARE_PRIME_FLOOR, 2 * SPARE_PRIME_FLOOR);
      IntegersMod spare = IntegersMod.of(Primes.below(bound).findFirst().orElseThrow());
      SquareMatrix image = matrix.with(spare, reduce(matrix.entries(), spare));
      return of(image, reduce(polynomial, spare), random.nextLong());
    }
    if (matrix.domain() instanceof IntegersMod ring) {
      SquareMatrix byColumns = matrix.isSparse() ? matrix.transposed() : matrix;
      int factor = leastFactor(ring.modulus());
      // A row of units misses no single wrong entry; but modulo 2 it is not random at all.
      probes.add(probe(byColumns, polynomial, randomRow(ring, matrix.size(), random, true)));
      for (long odds = factor - 1L; odds < MIN_ODDS; odds *= factor) {
        probes.add(probe(byColumns, polynomial, randomRow(ring, matrix.size(), random, false)));
      }
    }
    return new MatrixCheck(matrix.size(), probes);
  }

  /**
   * Checks the results for a block of vectors.
   *
   * @throws CheckFailedException if an exact result is wrong
   * @throws ArithmeticException if a double is infinite or NaN
   */
  public void verify(Elements vectors, Elements results) {
    if (results.size() != vectors.size()) {
      throw new CheckFailedException(
          results.size() + " results for " + vectors.size() + " entries");
    }
    if (results instanceof DoubleArray doubles) {
      for (double value : doubles.values()) {
        if (!Double.isFinite(value)) {
          throw new ArithmeticException(
              "g(A)v overflows the range of a double: an entry is " + value);
        }
      }
    }
    for (Probe probe : probes) {
      PlainRing ring = PlainRing.of(probe.ring);
      long[] given = reduce(vectors, probe.ring).words();
      long[] found = reduce(results, probe.ring).words();
      long[] expected = new long[ring.width];
      long[] actual = new long[ring.width];
      for (int at = 0; at < vectors.size(); at += size) {
        ring.dot(expected, 0, probe.image.words(), 0, given, at, size);
        ring.dot(actual, 0, probe.row.words(), 0, found, at, size);
        if (!Arrays.equals(expected, actual)) {
          throw new CheckFailedException(
              "g(A)v differs from plain Horner for vector " + at / size + " of a block");
        }
      }
    }
  }

  /** Maps fractions into Z/M, and leaves residues as they are. */
  static WordArray reduce(Elements elements, IntegersMod ring) {
    if (!(elements instanceof FractionArray fractions)) {
      return (WordArray) elements;
    }
    IntegersMod.ResidueBuilder residues = ring.builder();
    BigInteger denominator = BigInteger.ONE;
    BigInteger inverse = BigInteger.ONE;
    for (int i = 0; i < fractions.size(); i++) {
      if (!fractions.denominator(i).equals(denominator)) {
        denominator = fractions.denominator(i);
        inverse = denominator.mod(ring.modulus()).modInverse(ring.modulus());
      }
      BigInteger numerator = fractions.numerator(i);
      if (!inverse.equals(BigInteger.ONE)) {
        residues.add(numerator.multiply(inverse));
      } else if (numerator.bitLength() < Long.SIZE) {
        residues.add(numerator.longValue());
      } else {
        residues.add(numerator);
      }
    }
    return residues.build();
  }

  /** Returns the least prime factor, or a number past the odds if there is no small one. */
  private static int leastFactor(BigInteger modulus) {
    int factor = 2;
    while (factor <= MIN_ODDS && modulus.mod(BigInteger.valueOf(factor)).signum() != 0) {
      factor++;
    }
    return factor;
  }

  /** Returns uniform residues of at most a word, and only units if asked. */
  static WordArray randomRow(IntegersMod ring, int size, SplittableRandom random, boolean units) {
    BigInteger modulus = ring.modulus();
    long bound = modulus.bitLength() < Long.SIZE ? modulus.longValue() : Long.MAX_VALUE;
    boolean needsGcd = units && (ring.width() > 1 || !Primes.isPrime(modulus));
    IntegersMod.ResidueBuilder row = ring.builder();
    while (row.size() < size) {
      long value = random.nextLong(units ? 1 : 0, bound);
      if (!needsGcd || BigInteger.valueOf(value).gcd(modulus).equals(BigInteger.ONE)) {
        row.add(value);
      }
    }
    return row.build();
  }

  /** Takes a dense A, or the transpose of a sparse one: either way its columns lie in a row. */
  private static Probe probe(SquareMatrix byColumns, Elements polynomial, WordArray row) {
    PlainRing ring = PlainRing.of((IntegersMod) byColumns.domain());
    long[] entries = ((WordArray) byColumns.entries()).words();
    long[] coefficients = ((WordArray) polynomial).words();
    Pattern pattern = byColumns.pattern();
    int size = byColumns.size();
    long[] sum = new long[row.words().length];
    long[] next = new long[sum.length];
    for (int k = polynomial.size() - 1; k >= 0; k--) {
      for (int j = 0; j < size; j++) {
        if (pattern == null) {
          ring.dot(next, j, entries, j * size, sum, 0, size);
        } else {
          int from = pattern.starts[j];
          ring.dot(
              next, j, entries, from, sum, from, pattern.columns, pattern.starts[j + 1] - from);
        }
      }
      if (!polynomial.isZero(k)) {
        ring.addMultiple(next, 0, row.words(), size, coefficients, k);
      }
      long[] old = sum;
      sum = next;
      next = old;
    }
    return new Probe((IntegersMod) ring.domain(), row, new WordArray(sum, ring.width));
  }
}
