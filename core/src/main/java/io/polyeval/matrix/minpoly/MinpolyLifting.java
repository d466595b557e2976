package io.polyeval.matrix.minpoly;

import io.polyeval.matrix.horner.HornerSetup;
import io.polyeval.matrix.horner.IntegerHorner;
import io.polyeval.matrix.product.BlockSizes;
import io.polyeval.matrix.product.MatrixOperator;
import io.polyeval.matrix.storage.IntegerNorms;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.modular.OnePlaneMatrices;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.residues.ResidueSystem;
import io.polyeval.simd.Grid;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import io.polyeval.support.Counts;
import io.polyeval.support.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/**
 * Rebuilds the annihilating polynomial of an integer vector from its images under many primes,
 * given its degree D. A prime under which the recurrence has degree D yields the true image, and
 * one with a lower degree is unlucky and replaced. The roots are eigenvalues. If their mean size is
 * r, no coefficient exceeds (1 + r)^D; and by Schur's inequality D r^2 is at most the sum of the
 * squares of the entries.
 *
 * <p>Term bj + i is the row u A^i times the vector (A^b)^j v, so a prime takes b + 2D/b products
 * with a vector, and A^b is computed once for all.
 */
final class MinpolyLifting implements Serializable {
  private static final long serialVersionUID = 1;

  /** b^2 is at most this many D: a larger b saves less than the longer entries of A^b cost. */
  private static final double STRIDE_SQUARED = 1.5;

  /** Below this degree the sequences are too short to repay A^b. */
  static final int MIN_STRIDED_DEGREE = 24;

  /** Primes converted at a time: enough to repay cutting the entries into limbs. */
  private static final int PRIMES_PER_GROUP = 96;

  /** The transpose of A, which only a stride above 1 needs. */
  private final StoredMatrix transposed;

  private final StoredMatrix giant;
  private final int stride;
  private final Elements vector;
  private final int degree;
  private final int group;

  private MinpolyLifting(
      StoredMatrix matrix, Elements vector, int degree, long memoryBytes, Workers workers) {

    this.vector = vector;
    this.degree = degree;
    int wanted = Integer.highestOneBit((int) Math.sqrt(STRIDE_SQUARED * degree));
    boolean roomy = 4L * wanted * matrix.bytes() < memoryBytes;
    stride = !matrix.isSparse() && degree >= MIN_STRIDED_DEGREE && roomy ? wanted : 1;
    transposed = stride == 1 ? matrix : matrix.transposed();
    giant = HornerSetup.power(matrix, stride, memoryBytes, workers);
    long perPrime = 2L * Double.BYTES * (matrix.entries().size() + matrix.size());
    long budget = Math.min(memoryBytes / 4, BlockSizes.MAX_BYTES);
    group = (int) Math.max(1, Math.min(PRIMES_PER_GROUP, budget / perPrime));
  }

  /**
   * Returns the polynomial if its degree is the given one. If it is higher, returns nothing or a
   * polynomial that does not annihilate the vector. It may not be lower.
   */
  static Optional<Elements> lift(
      StoredMatrix matrix, Elements vector, int degree, long memoryBytes, Workers workers) {
    double mean = IntegerNorms.euclidean(matrix.entries()) - Counts.log2(Math.max(1, degree)) / 2;
    double norm = Math.max(0, Math.min(mean, IntegerNorms.norm(matrix)));
    double missing = degree * (norm + Counts.log2(1 + Math.pow(2, -norm))) + 1;
    MinpolyLifting lifting = new MinpolyLifting(matrix, vector, degree, memoryBytes, workers);
    LongStream.Builder lucky = LongStream.builder();
    List<long[]> images = new ArrayList<>();
    for (int used = 0; missing > -1; ) {
      long[] primes =
          ResidueSystem.primesFor(missing, IntegerHorner.primes(matrix.size()).skip(used));
      used += primes.length;
      List<long[]> found = lifting.images(primes, workers);
      for (int i = 0; i < primes.length; i++) {
        if (found.get(i).length > degree + 1) {
          return Optional.empty();
        }
        if (found.get(i).length == degree + 1) {
          lucky.add(primes[i]);
          images.add(found.get(i));
          missing -= Counts.log2((double) primes[i]);
        }
      }
    }
    double[] residues = images.stream().flatMapToLong(Arrays::stream).asDoubleStream().toArray();
    ResidueSystem system = ResidueSystem.of(lucky.build().toArray());
    return Optional.of(
        FractionArray.ofIntegers(
            system.fromResidues(new Grid(residues, 0, degree + 1), degree + 1)));
  }

  private List<long[]> images(long[] primes, Workers workers) {
    int tasks = Math.min(primes.length, workers.count());
    List<long[][]> parts =
        workers.map(
            this,
            tasks,
            (lifting, task) ->
                lifting.images(
                    Arrays.copyOfRange(
                        primes,
                        Workers.start(primes.length, task, tasks),
                        Workers.start(primes.length, task + 1, tasks))));
    return parts.stream().flatMap(Arrays::stream).toList();
  }

  private long[][] images(long[] primes) {
    long[][] images = new long[primes.length][];
    for (int first = 0; first < primes.length; first += group) {
      ResidueSystem system =
          ResidueSystem.of(
              Arrays.copyOfRange(primes, first, Math.min(primes.length, first + group)));
      Grid entries = IntegerHorner.residues(system, transposed.entries());
      Grid powers = stride == 1 ? entries : IntegerHorner.residues(system, giant.entries());
      Grid vectors = IntegerHorner.residues(system, vector);
      for (int i = 0; i < system.size(); i++) {
        images[first + i] =
            image(
                system.prime(i),
                MatrixOperator.unpacked(transposed, IntegerHorner.row(entries, i)),
                MatrixOperator.unpacked(giant, IntegerHorner.row(powers, i)),
                IntegerHorner.row(vectors, i));
      }
    }
    return images;
  }

  /** Returns the recurrence of the first 2D terms u A^i v, for a random row u. */
  private long[] image(
      long prime, MatrixOperator onRows, MatrixOperator power, MatrixPlanes start) {
    IntegersMod field = IntegersMod.of(prime);
    OnePlaneMatrices ring = new OnePlaneMatrices(prime);
    int size = giant.size();
    MatrixPlanes rows = MatrixPlanes.allocate(1, (long) stride * size);
    ring.load(WiedemannCandidates.randomRow(field, size, new SplittableRandom(prime)), rows);
    for (int i = 1; i < stride; i++) {
      onRows.apply(ring, rows.skip(i * size), rows.skip((i - 1) * size), 1, false);
    }
    double[] byColumns =
        ((DoubleArray) Vectors.transpose(new DoubleArray(rows.data), stride, size)).values();
    MatrixPlanes columns = new MatrixPlanes(byColumns, 0, 0);
    MatrixPlanes current = start;
    MatrixPlanes next = MatrixPlanes.allocate(1, size);
    MatrixPlanes terms = MatrixPlanes.allocate(1, 2L * degree + stride);
    for (int i = 0; i < 2 * degree; i += stride) {
      ring.multiply(terms.skip(i), current, columns, new Shape(1, size, stride), false);
      power.apply(ring, next, current, 1, false);
      MatrixPlanes old = current;
      current = next;
      next = old;
    }
    WordArray sequence = ring.store(terms, 2 * degree);
    return Recurrences.shortest(PlainRing.of(field), sequence).words();
  }
}
