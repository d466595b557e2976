package io.polyeval.matrix.krylov;

import io.polyeval.matrix.horner.HornerSetup;
import io.polyeval.matrix.horner.PreparationNotes;
import io.polyeval.matrix.storage.PolynomialChunks;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.registry.Rings;
import io.polyeval.support.Workers;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/**
 * Forms g(A) over a finite ring from its values on a few vectors V. It commutes with A, so it takes
 * the Krylov basis V, AV, A^2 V, ... to g(A)V, A g(A)V, ..., and one linear solve recovers it. The
 * result is exact whenever the basis has an inverse; the choice of V affects nothing else.
 */
public final class KrylovBasis {
  /** Two rows of tiles. They span the space if A has at most this many invariant factors. */
  public static final int VECTORS = 12;

  /** Each of n pivots is no unit with a chance of 1/q, so a prime factor q must be this many n. */
  static final int FACTOR_MARGIN = 16;

  private KrylovBasis() {}

  /** Tells whether a basis of this size is likely to be inverted without a search for pivots. */
  public static boolean suits(Domain domain, int size) {
    if (!(Rings.kind(domain) instanceof ModularKind kind)) {
      return false;
    }
    long least = (long) FACTOR_MARGIN * size;
    return kind.degree() > 1
        ? kind.components().stream().allMatch(part -> Math.pow(2, part.fieldBits()) >= least)
        : LongStream.range(2, least)
            .noneMatch(q -> kind.base().modulus().mod(BigInteger.valueOf(q)).signum() == 0);
  }

  /** Returns the columns of g(A) for a dense A, or nothing after about two matrix products. */
  public static Optional<Elements> columns(
      StoredMatrix matrix,
      PolynomialChunks chunks,
      long memoryBytes,
      Workers workers,
      PreparationNotes done) {
    Domain domain = matrix.domain();
    int size = matrix.size();
    ModularKind kind = Rings.modular(domain);
    long count = (long) VECTORS * size * kind.degree();
    long[] entries = new SplittableRandom(size).longs(count, 0, Long.MAX_VALUE).toArray();
    long[] negated = Arrays.stream(entries).map(entry -> -entry).toArray();
    Elements opposite = kind.withCoefficients(kind.base().elements(negated));
    HornerSetup step = HornerSetup.product(matrix, memoryBytes);
    return new MatrixInversion(domain, size)
        .negatedInverse(sequence(step, opposite), size)
        .map(
            inverse -> {
              Elements images =
                  done.noting(HornerSetup.split(matrix, chunks, memoryBytes, workers))
                      .apply(kind.withCoefficients(kind.base().elements(entries)));
              StoredMatrix ofBasis = matrix.with(domain, sequence(step, images));
              return HornerSetup.product(ofBasis, memoryBytes).apply(inverse, workers);
            });
  }

  /** Returns the first n vectors of V, AV, A^2 V, ... */
  private static Elements sequence(HornerSetup step, Elements start) {
    int cells = step.matrix.entries().size();
    List<Elements> blocks = new ArrayList<>(List.of(start));
    while ((long) blocks.size() * start.size() < cells) {
      blocks.add(step.apply(blocks.get(blocks.size() - 1)));
    }
    return Vectors.range(Vectors.join(blocks), 0, cells);
  }
}
