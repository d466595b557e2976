package io.polyeval.matrix.power;

import io.polyeval.matrix.check.FreivaldsCheck;
import io.polyeval.matrix.check.SparseProductCheck;
import io.polyeval.matrix.horner.PreparationNotes;
import io.polyeval.matrix.plan.MatrixCostModel;
import io.polyeval.matrix.plan.MatrixSchedule;
import io.polyeval.matrix.plan.PreparedFunction;
import io.polyeval.matrix.product.BlockSizes;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.ring.registry.Rings;
import io.polyeval.support.Workers;
import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Forms g(A) in any ring by Horner's rule over the gaps between the terms, and the power of A for a
 * gap by squaring. Every product has a check of its own. The first wrong one has correct factors,
 * so a wrong g(A) passes no more often than one product does.
 */
final class RepeatedSquaring {
  /** So many gaps share their squarings, which then add a quarter to their products. */
  static final int GROUP = 8;

  /** Beside the gaps' powers: A, a square, the sum, a product in parts and joined, its check. */
  private static final int OTHER_MATRICES = 6;

  /** A product holds its left factor loaded, and packed. */
  private static final int LOADED_MATRICES = 2;

  /** Converting an entry of a product and checking it, for each plane. */
  private static final double ENTRY_SECONDS = 12e-9;

  /** Multiplying, sorting and checking an entry of a thin matrix, for each plane. */
  private static final double THIN_ENTRY_SECONDS = 400e-9;

  /** The places of an entry of a thin matrix, while they are collected and sorted. */
  private static final int PLACE_BYTES = 32;

  /** Planning a product and setting up its check. */
  private static final double CALL_SECONDS = 50e-6;

  private final StoredMatrix matrix;
  private final Domain domain;
  private final FewTerms g;
  private final long memoryBytes;
  private final Workers workers;
  private final @Nullable PowerGrowth growth;

  RepeatedSquaring(StoredMatrix a, FewTerms g, long memoryBytes, Workers workers) {
    matrix = ThinProducts.suit(a) ? a : a.densified();
    domain = a.domain();
    this.g = g;
    this.memoryBytes = memoryBytes / 2;
    this.workers = workers;
    double each = (double) this.memoryBytes / matrices(g);
    double entries = matrix.isSparse() ? a.size() : (double) a.size() * a.size();
    growth = a.isExact() ? new PowerGrowth(a.size(), entries, g.degree(), each) : null;
  }

  private static double products(FewTerms g) {
    double count = IntStream.range(0, g.size()).map(term -> g.gap(term).bitCount()).sum();
    for (int end = g.size(); end > 0; end -= GROUP) {
      count += gaps(g, end).stream().mapToInt(BigInteger::bitLength).max().orElseThrow();
    }
    return count;
  }

  /** Returns the time to form g(A) and to apply it; for exact entries, if they stay as they are. */
  static double seconds(StoredMatrix a, FewTerms g, long vectors) {
    if (!ThinProducts.suit(a)) {
      return (products(g) + (double) vectors / a.size()) * productSeconds(a);
    }
    // The sum has an entry in each row for each term so far.
    double matrices = products(g) + g.size() * (g.size() / 2.0);
    return matrices * (CALL_SECONDS + THIN_ENTRY_SECONDS * a.cost().planes() * a.size());
  }

  /** Returns the time for one checked product of dense matrices. */
  static double productSeconds(StoredMatrix a) {
    double square = new MatrixCostModel(a, a.domain().elements(0, 1), 1, 0, 1).squareSeconds();
    return square + CALL_SECONDS + ENTRY_SECONDS * a.cost().planes() * a.size() * a.size();
  }

  /** Returns the heap that is needed; for exact entries, if they stay small. */
  static long bytes(StoredMatrix a, FewTerms g) {
    if (ThinProducts.suit(a)) {
      double entries = (double) a.size() * (matrices(g) + (double) LOADED_MATRICES * g.size());
      return (long) (entries * (double) (PLACE_BYTES + Rings.kind(a.domain()).elementBytes()));
    }
    double cells = (double) a.size() * a.size();
    double loaded = cells * a.cost().planes() * Double.BYTES;
    double stored = cells * (double) Rings.kind(a.domain()).elementBytes();
    double bytes = LOADED_MATRICES * loaded + matrices(g) * stored;
    return (long) (loaded > BlockSizes.MAX_BYTES ? Math.max(bytes, 0x1p60) : bytes);
  }

  private static int matrices(FewTerms g) {
    return Math.min(GROUP, g.size()) + OTHER_MATRICES;
  }

  /** Returns the gaps under the terms of the group that ends here, from the top. */
  private static List<BigInteger> gaps(FewTerms g, int end) {
    return IntStream.range(0, Math.min(GROUP, end)).mapToObj(i -> g.gap(end - 1 - i)).toList();
  }

  /** Returns g(A). */
  StoredMatrix sum() {
    StoredMatrix sum = diagonal(0);
    for (int end = g.size(); end > 0; end -= GROUP) {
      StoredMatrix[] powers = powers(gaps(g, end));
      for (int i = 0; i < powers.length; i++) {
        Elements coefficient = g.coefficients().slice(end - 1 - i, end - i);
        sum = times(sum, coefficient, powers[i]);
      }
    }
    return sum;
  }

  private StoredMatrix[] powers(List<BigInteger> exponents) {
    StoredMatrix identity = diagonal(matrix.size());
    StoredMatrix[] powers = exponents.stream().map(e -> identity).toArray(StoredMatrix[]::new);
    int bits = exponents.stream().mapToInt(BigInteger::bitLength).max().orElseThrow();
    StoredMatrix square = matrix;
    for (int bit = 0; bit < bits; bit++) {
      if (growth != null) {
        growth.observe(square, bit);
      }
      StoredMatrix next = bit + 1 < bits ? times(square, square) : square;
      // A square that repeats, such as zero, stands for all the higher bits at once.
      boolean last = next.isStoredLike(square);
      for (int i = 0; i < powers.length; i++) {
        if (last ? exponents.get(i).bitLength() > bit : exponents.get(i).testBit(bit)) {
          powers[i] = powers[i] == identity ? square : times(square, powers[i]);
        }
      }
      if (last) {
        break;
      }
      square = next;
    }
    return powers;
  }

  private StoredMatrix times(StoredMatrix left, StoredMatrix right) {
    return times(left, domain.elements(0), right);
  }

  /** Returns (left + shift I) right, as a polynomial in one matrix at the columns of the other. */
  private StoredMatrix times(StoredMatrix left, Elements shift, StoredMatrix right) {
    if (growth != null) {
      growth.requireProduct(left, right);
    }
    Elements h = shift.concat(List.of(domain.elements(1)));
    if (matrix.isSparse()) {
      StoredMatrix product = ThinProducts.times(left, shift, right);
      product = product.with(domain, FaultSite.IMAGES.pass(product.entries()));
      SparseProductCheck.verify(left, h, right, product);
      return product;
    }
    MatrixSchedule horner = PowerPlan.schedules(left, h, left.size(), memoryBytes).get(0);
    Elements columns =
        FaultSite.IMAGES.pass(
            PreparedFunction.of(left, h, horner, workers, new PreparationNotes())
                .apply(right.entries(), workers));
    long seed = new SplittableRandom().nextLong();
    FreivaldsCheck.ofEach(left, List.of(h), seed, CheckMode.ALL, null)
        .get(0)
        .verify(right.entries(), columns);
    return matrix.with(domain, columns);
  }

  /** Returns the matrix with this many ones on its diagonal, stored as A is. */
  private StoredMatrix diagonal(int ones) {
    int[] places = IntStream.range(0, ones).toArray();
    Elements entries = domain.elements(1).gather(ones, i -> 0);
    StoredMatrix sparse = StoredMatrix.sparse(domain, matrix.size(), places, places, entries);
    return matrix.isSparse() ? sparse : sparse.densified();
  }
}
