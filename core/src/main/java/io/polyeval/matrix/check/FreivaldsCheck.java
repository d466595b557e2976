package io.polyeval.matrix.check;

import io.polyeval.matrix.horner.MatrixPower;
import io.polyeval.matrix.storage.Denominators;
import io.polyeval.matrix.storage.IntegerNorms;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.ring.plain.CheckRandom;
import io.polyeval.ring.plain.Component;
import io.polyeval.ring.plain.Probe;
import io.polyeval.ring.plain.RowPack;
import io.polyeval.ring.plain.SparePrimes;
import io.polyeval.ring.registry.Rings;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Freivalds' check of g(A)v, taken from the left. For random rows r, the rows w = r g(A) are found
 * once, in integer arithmetic; each result y must then have ry = wv. A wrong result passes with a
 * chance below 2^-40. Fractions are checked under random spare primes. Doubles are only checked to
 * be finite. Immutable.
 */
public final class FreivaldsCheck implements Serializable {
  /** Under {@link CheckMode#SAMPLE}, a wrong vector passes with at most this chance. */
  public static final double SAMPLE_MISS_CHANCE = 0x1p-8;

  private static final long serialVersionUID = 2;

  private static final int SAMPLE_BITS = 8;

  /** The results are unknown when the primes are drawn, but no BigIntegers differ by more bits. */
  static final double MAX_ERROR_BITS = 0x1p36;

  /** The columns of a product are copied out about this many entries at a time. */
  private static final int COPIED_ENTRIES = 1 << 16;

  private final int size;
  private final List<Witness> witnesses = new ArrayList<>();

  /** Packs of rows r, and of their images w, modulo one prime power of a ring. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or written to.
  private record Witness(Domain ring, int component, long[][] rows, long[][] images)
      implements Serializable {}

  private FreivaldsCheck(int size) {
    this.size = size;
  }

  /** Prepares a check for each polynomial; they share the products with A. */
  public static List<FreivaldsCheck> ofEach(
      StoredMatrix matrix,
      List<Elements> polynomials,
      long seed,
      CheckMode mode,
      @Nullable MatrixPower known) {
    return mode == CheckMode.ALL
        ? ofEach(matrix, polynomials, seed, Probe.BITS, MAX_ERROR_BITS, known)
        : ofEach(matrix, polynomials, seed, SAMPLE_BITS, 1, known);
  }

  private static List<FreivaldsCheck> ofEach(
      StoredMatrix matrix,
      List<Elements> polynomials,
      long seed,
      int bits,
      double errorBits,
      @Nullable MatrixPower known) {
    Random random = new CheckRandom(new SplittableRandom(seed));
    List<FreivaldsCheck> checks =
        polynomials.stream().map(g -> new FreivaldsCheck(matrix.size())).toList();
    if (matrix.isExact()) {
      SparePrimes.underEach(
          errorBits,
          random,
          spare -> {
            StoredMatrix image = matrix.with(spare, reduce(matrix.entries(), spare));
            List<Elements> reduced =
                polynomials.stream().<Elements>map(g -> reduce(g, spare)).toList();
            addWitnesses(checks, image, reduced, null, bits, random);
          });
    } else if (matrix.isModular()) {
      addWitnesses(checks, matrix, polynomials, known, bits, random);
    }
    return checks;
  }

  private static void addWitnesses(
      List<FreivaldsCheck> checks,
      StoredMatrix matrix,
      List<Elements> polynomials,
      @Nullable MatrixPower known,
      int bits,
      Random random) {
    Domain ring = matrix.domain();
    List<Component> components = Rings.modular(ring).components();
    int packs = components.stream().mapToInt(each -> RowPack.of(each).packsFor(bits)).sum();
    int length = polynomials.stream().mapToInt(Elements::size).max().orElse(0);
    MatrixPower power = MatrixPower.cheapest(matrix, known, length, polynomials.size(), packs);
    for (int c = 0; c < components.size(); c++) {
      RowPack arithmetic = RowPack.of(components.get(c));
      long[][] rows = new long[arithmetic.packsFor(bits)][];
      Arrays.setAll(rows, p -> arithmetic.random(matrix.size(), random));
      List<long[][]> images = RowImages.of(matrix, power, polynomials, components.get(c), rows);
      for (int i = 0; i < checks.size(); i++) {
        checks.get(i).witnesses.add(new Witness(ring, c, rows, images.get(i)));
      }
    }
  }

  /**
   * Checks the results for a block of vectors.
   *
   * @throws CheckFailedException if an exact result is wrong
   * @throws ArithmeticException if a double is infinite or NaN
   */
  public void verify(Elements vectors, Elements results) {
    requireSameSize(vectors, results);
    requireFinite(results);
    for (Witness witness : witnesses) {
      Component component = Rings.modular(witness.ring).components().get(witness.component);
      RowPack arithmetic = RowPack.of(component);
      long[] given = component.load(reduce(vectors, witness.ring));
      long[] found = component.load(reduce(results, witness.ring));
      long[] expected = new long[arithmetic.width];
      long[] actual = new long[arithmetic.width];
      for (int at = 0; at < vectors.size(); at += size) {
        for (int p = 0; p < witness.rows.length; p++) {
          arithmetic.dot(expected, 0, given, at, witness.images[p], 0, null, size);
          arithmetic.dot(actual, 0, found, at, witness.rows[p], 0, null, size);
          if (!Arrays.equals(expected, actual)) {
            throw new CheckFailedException(
                "g(A)v differs from plain Horner for vector " + at / size + " of a block");
          }
        }
      }
    }
  }

  /** Throws ArithmeticException if a double is infinite or NaN. */
  public static void requireFinite(Elements results) {
    if (results instanceof DoubleArray doubles) {
      for (double value : doubles.values()) {
        if (!Double.isFinite(value)) {
          throw new ArithmeticException(
              "g(A)v overflows the range of a double: an entry is " + value);
        }
      }
    }
  }

  /** Checks g(A)M, row after row like M, without the transposes that computed it. */
  public void verifyProduct(Elements factor, Elements product) {
    requireSameSize(factor, product);
    int columns = factor.size() / size;
    int step = Math.max(1, COPIED_ENTRIES / size);
    for (int first = 0; first < columns; first += step) {
      int[] places = new int[Math.min(step, columns - first) * size];
      for (int i = 0; i < places.length; i++) {
        places[i] = i % size * columns + first + i / size;
      }
      verify(
          factor.gather(places.length, i -> places[i]),
          product.gather(places.length, i -> places[i]));
    }
  }

  private static void requireSameSize(Elements given, Elements results) {
    if (results.size() != given.size()) {
      throw new CheckFailedException(results.size() + " results for " + given.size() + " entries");
    }
  }

  /** Tells whether f(A) is zero on random rows. A bound on its numerators saves spare primes. */
  public static boolean annihilates(StoredMatrix matrix, Elements f) {
    double errorBits =
        matrix.isExact()
            ? Denominators.growth(matrix) * f.size()
                + IntegerNorms.largest(Denominators.cleared(f))
                + Integer.SIZE
            : 1;
    return ofEach(
            matrix, List.of(f), new SplittableRandom().nextLong(), Probe.BITS, errorBits, null)
        .get(0)
        .witnesses
        .stream()
        .flatMap(witness -> Arrays.stream(witness.images))
        .flatMapToLong(Arrays::stream)
        .allMatch(word -> word == 0);
  }

  /** Maps fractions into a field whose prime has one word, and leaves residues as they are. */
  public static WordArray reduce(Elements elements, Domain field) {
    return elements instanceof FractionArray
        ? SparePrimes.reduce(elements, (IntegersMod) field)
        : (WordArray) elements;
  }
}
