package io.polyeval.matrix;

import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.residues.ResidueSystem;
import io.polyeval.simd.Grid;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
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
 * one with a lower degree is unlucky and replaced. The roots are eigenvalues, at most the norm r of
 * A in size, so no coefficient exceeds (1 + r)^D.
 */
final class Lifting implements Serializable {
  private static final long serialVersionUID = 1;

  /** The rows of a tile: this many terms of a sequence cost one pass over A^6. */
  private static final int STRIDE = 6;

  /** Below this degree the sequences are too short to repay A^6. */
  private static final int MIN_STRIDED_DEGREE = 24;

  /** Primes converted at a time: enough to repay cutting the entries into limbs. */
  private static final int PRIMES_PER_GROUP = 96;

  private final SquareMatrix matrix;
  private final SquareMatrix giant;
  private final int stride;
  private final Elements vector;
  private final int degree;
  private final int group;

  private Lifting(
      SquareMatrix matrix, Elements vector, int degree, long memoryBytes, Workers workers) {
    this.matrix = matrix;
    this.vector = vector;
    this.degree = degree;
    boolean roomy = 4 * STRIDE * matrix.bytes() < memoryBytes;
    stride = !matrix.isSparse() && degree >= MIN_STRIDED_DEGREE && roomy ? STRIDE : 1;
    giant = Stage.power(matrix, stride, memoryBytes, workers);
    long perPrime = 2L * Double.BYTES * (matrix.entries().size() + matrix.size());
    long budget = Math.min(memoryBytes / 4, Blocks.MAX_BYTES);
    group = (int) Math.max(1, Math.min(PRIMES_PER_GROUP, budget / perPrime));
  }

  /**
   * Returns the polynomial if its degree is the given one. If it is higher, returns nothing or a
   * polynomial that does not annihilate the vector. It may not be lower.
   */
  static Optional<Elements> lift(
      SquareMatrix matrix, Elements vector, int degree, long memoryBytes, Workers workers) {
    double norm = Math.max(0, Sizes.norm(matrix));
    double missing = degree * (norm + Sizes.log2(1 + Math.pow(2, -norm))) + 1;
    Lifting lifting = new Lifting(matrix, vector, degree, memoryBytes, workers);
    LongStream.Builder lucky = LongStream.builder();
    List<long[]> images = new ArrayList<>();
    for (int used = 0; missing > -1; ) {
      long[] primes =
          ResidueSystem.primesFor(missing, IntegerEngine.primes(matrix.size()).skip(used));
      used += primes.length;
      List<long[]> found = lifting.images(primes, workers);
      for (int i = 0; i < primes.length; i++) {
        if (found.get(i).length > degree + 1) {
          return Optional.empty();
        }
        if (found.get(i).length == degree + 1) {
          lucky.add(primes[i]);
          images.add(found.get(i));
          missing -= Sizes.log2((double) primes[i]);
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
      Grid entries = IntegerEngine.residues(system, matrix.entries());
      Grid powers = stride == 1 ? entries : IntegerEngine.residues(system, giant.entries());
      Grid vectors = IntegerEngine.residues(system, vector);
      for (int i = 0; i < system.size(); i++) {
        images[first + i] =
            image(
                system.prime(i),
                Operator.of(matrix, IntegerEngine.row(entries, i), 1),
                Operator.of(giant, IntegerEngine.row(powers, i), 1),
                IntegerEngine.row(vectors, i));
      }
    }
    return images;
  }

  /** Returns the recurrence of the first 2D terms u A^i v, for a random row u. */
  private long[] image(long prime, Operator a, Operator power, Planes start) {
    IntegersMod field = IntegersMod.of(prime);
    SmallModulusRing ring = new SmallModulusRing(prime);
    int size = matrix.size();
    Planes u = ring.load(Scout.randomRow(field, size, new SplittableRandom(prime)));
    Planes current = Planes.allocate(1, (long) stride * size);
    Planes next = Planes.allocate(1, (long) stride * size);
    current.copyFrom(start, 1, size);
    for (int i = 1; i < stride; i++) {
      a.apply(ring, current.skip(i * size), current.skip((i - 1) * size), 1, false);
    }
    Planes terms = Planes.allocate(1, 2L * degree + stride);
    for (int i = 0; i < 2 * degree; i += stride) {
      ring.multiply(terms.skip(i), current, u, new Shape(stride, size, 1), false);
      power.apply(ring, next, current, stride, false);
      Planes old = current;
      current = next;
      next = old;
    }
    WordArray sequence = ring.store(terms, 2 * degree);
    return Recurrences.shortest(PlainRing.of(field), sequence).words();
  }
}
