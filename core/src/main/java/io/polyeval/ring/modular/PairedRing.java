package io.polyeval.ring.modular;

import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.Spectrum;
import io.polyeval.ring.residues.TransformPrimes;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.support.Counts;
import java.math.BigInteger;

/**
 * Z/M for a tiny M, with transforms of half the length. Neighbouring coefficients share a double as
 * a + bB, and a product of such pairs has three digits in the base B. Its top digit belongs to the
 * next pair. B is a multiple of M, so a number is congruent to its lowest digit.
 *
 * <p>Spectra have a size of 2 or more, and only those from 4 on have a half.
 */
public final class PairedRing implements BatchRing {
  /**
   * With products that add up to at most this S, B is just over 2S and the top digit at most S/2.
   * That keeps a number below 0.36 of the prime, which an inverse transform returns as it is.
   */
  private static final long MAX_SUM = 46_000;

  private static final Kernels KERNELS = Kernels.get();

  private final BatchRing residues;
  private final BatchRing pairs;
  private final Modulus modulus;
  private final double base;
  private final Grid perBase;
  private final Grid perSquare;

  /** Makes room for transforms up to a size, of sums of up to {@link #terms} products. */
  public PairedRing(IntegersMod domain, long size) {
    residues = ResidueRings.of(domain, 1, 1);
    pairs = ResidueRings.of(IntegersMod.of(TransformPrimes.product(1).longValueExact()), size, 1);
    modulus = new Modulus(domain.modulus().longValueExact());
    base = (double) (Counts.ceilDiv(2 * MAX_SUM + 2, modulus.value()) * modulus.value());
    perBase = new Grid(new double[] {1 / base}, 0, 0);
    perSquare = new Grid(new double[] {1 / (base * base)}, 0, 0);
  }

  /** Returns how many products may add up in a coefficient; 0 unless M is tiny. */
  public static long terms(IntegersMod domain) {
    long most =
        BigInteger.valueOf(MAX_SUM).divide(domain.modulus().shiftRight(1).pow(2)).longValue();
    // The even and the odd places each hold half of a polynomial's terms, rounded up.
    return most * 63 / 64;
  }

  @Override
  public Domain domain() {
    return residues.domain();
  }

  @Override
  public int planes() {
    return 1;
  }

  @Override
  public Batch load(Elements elements, int from, int rows, int columns) {
    return residues.load(elements, from, rows, columns);
  }

  @Override
  public Elements store(Batch batch) {
    return residues.store(batch);
  }

  @Override
  public Batch add(Batch a, Batch b) {
    return residues.add(a, b);
  }

  @Override
  public Batch subtract(Batch a, Batch b) {
    return residues.subtract(a, b);
  }

  @Override
  public Batch negate(Batch a) {
    return residues.negate(a);
  }

  @Override
  public Batch multiply(Batch a, Batch b) {
    return residues.multiply(a, b);
  }

  @Override
  public Batch addUnit(Batch batch, int sign) {
    return residues.addUnit(batch, sign);
  }

  @Override
  public Spectrum forwardMonic(Batch low) {
    return forward(low.followedBy(ones(low.columns())), 2 * low.rows());
  }

  @Override
  public Spectrum forward(Batch polynomials, int size) {
    int columns = polynomials.columns();
    int count = Counts.ceilDiv(polynomials.rows(), 2);
    Batch least = Batch.allocate(1, 2 * count, columns);
    Grid run = least.plane(0);
    KERNELS.reduce(run, polynomials.packed().plane(0), 1, polynomials.size(), modulus);
    least.rows(polynomials.rows(), 2 * count).clear();
    pair(run.data, run.offset, count * columns, columns, base);
    return pairs.forward(least.rows(0, count), size / 2).withSize(size);
  }

  private static void pair(double[] data, int offset, int count, int columns, double base) {
    for (int i = 0; i < count; i++) {
      int even = offset + i + (i & -columns);
      data[offset + i] = data[even] + base * data[even + columns];
    }
  }

  @Override
  public Batch inverse(Spectrum spectrum, int from, int to) {
    int half = spectrum.size() / 2;
    int columns = spectrum.columns();
    int first = from / 2;
    int count = Counts.ceilDiv(to, 2) - first;
    int run = count * columns;
    Batch result = Batch.allocate(1, 2 * count, columns);
    try (Scope scope = Scope.open()) {
      Grid all = pairs.inverse(spectrum.withSize(half), 0, half).packed().plane(0);
      Grid sums = all.from(first, 0);
      Grid even = Batch.allocate(1, count + 1, columns).plane(0);
      Grid odd = Batch.allocate(1, count, columns).plane(0);
      KERNELS.roundedDot(even, all.from((first + half - 1) % half, 0), perSquare, 1, columns);
      KERNELS.roundedDot(even.from(1, 0), sums, perSquare, 1, run);
      KERNELS.add(even, even, sums, 1, 1, run, modulus);
      KERNELS.roundedDot(odd, sums, perBase, 1, run);
      KERNELS.reduce(odd, odd, 1, run, modulus);
      interleave(result.plane(0), even, odd, run, columns);
    }
    return result.rows(from - 2 * first, to - 2 * first);
  }

  private static void interleave(Grid target, Grid even, Grid odd, int run, int columns) {
    for (int i = 0; i < run; i++) {
      int at = target.offset + i + (i & -columns);
      target.data[at] = even.data[even.offset + i];
      target.data[at + columns] = odd.data[odd.offset + i];
    }
  }
}
