package io.polyeval.matrix.power;

import io.polyeval.matrix.check.FreivaldsCheck;
import io.polyeval.matrix.horner.PreparationNotes;
import io.polyeval.matrix.plan.MatrixCostModel;
import io.polyeval.matrix.plan.MatrixSchedule;
import io.polyeval.matrix.plan.PreparedFunction;
import io.polyeval.matrix.product.BlockSizes;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.matrix.storage.Vectors;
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

  /** Planning a product and setting up its check. */
  private static final double CALL_SECONDS = 50e-6;

  private final StoredMatrix matrix;
  private final Domain domain;
  private final FewTerms g;
  private final long memoryBytes;
  private final Workers workers;
  private final @Nullable PowerGrowth growth;

  RepeatedSquaring(StoredMatrix a, FewTerms g, long memoryBytes, Workers workers) {
    matrix = a.densified();
    domain = a.domain();
    this.g = g;
    this.memoryBytes = memoryBytes / 2;
    this.workers = workers;
    double each = (double) this.memoryBytes / matrices(g);
    growth = a.isExact() ? new PowerGrowth(a.size(), g.degree(), each) : null;
  }

  static double products(FewTerms g) {
    double count = IntStream.range(0, g.size()).map(term -> g.gap(term).bitCount()).sum();
    for (int end = g.size(); end > 0; end -= GROUP) {
      count += gaps(g, end).stream().mapToInt(BigInteger::bitLength).max().orElseThrow();
    }
    return count;
  }

  /** Returns the time for one checked product; for exact entries, if they stay as they are. */
  static double productSeconds(StoredMatrix a) {
    double square = new MatrixCostModel(a, a.domain().elements(0, 1), 1, 0, 1).squareSeconds();
    return square + CALL_SECONDS + ENTRY_SECONDS * a.cost().planes() * a.size() * a.size();
  }

  /** Returns the heap that is needed; for exact entries, if they stay small. */
  static long bytes(StoredMatrix a, FewTerms g) {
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
    StoredMatrix sum = with(domain.elements().slice(0, matrix.entries().size()));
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
    StoredMatrix identity = with(Vectors.units(domain, matrix.size(), 0, matrix.size()));
    StoredMatrix[] powers = exponents.stream().map(e -> identity).toArray(StoredMatrix[]::new);
    int bits = exponents.stream().mapToInt(BigInteger::bitLength).max().orElseThrow();
    StoredMatrix square = matrix;
    for (int bit = 0; bit < bits; bit++) {
      if (growth != null) {
        growth.observe(square, bit);
      }
      StoredMatrix next = bit + 1 < bits ? times(square, square) : square;
      // A square that repeats, such as zero, stands for all the higher bits at once.
      boolean last = next.entries().equals(square.entries());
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
    MatrixSchedule horner = PowerPlan.schedules(left, h, left.size(), memoryBytes).get(0);
    Elements columns =
        FaultSite.IMAGES.pass(
            PreparedFunction.of(left, h, horner, workers, new PreparationNotes())
                .apply(right.entries(), workers));
    long seed = new SplittableRandom().nextLong();
    FreivaldsCheck.ofEach(left, List.of(h), seed, CheckMode.ALL, null)
        .get(0)
        .verify(right.entries(), columns);
    return with(columns);
  }

  private StoredMatrix with(Elements columns) {
    return matrix.with(domain, columns);
  }
}
