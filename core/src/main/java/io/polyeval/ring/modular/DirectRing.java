package io.polyeval.ring.modular;

import io.polyeval.ntt.Ntt;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Entrywise;
import io.polyeval.ring.batch.Spectrum;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import java.util.List;

/**
 * Z/M in one plane modulo M itself, for M below 2^49. A product of spectra is already reduced here,
 * so half of each transform in a tree is known beforehand.
 */
final class DirectRing extends ResidueRing {
  /** Residues that stay in the first-level cache between two passes. */
  private static final int STRIP = 1024;

  private final Ntt transform;
  private final Modulus modulus;

  DirectRing(IntegersMod domain, Ntt transform) {
    super(domain, List.of(transform));
    this.transform = transform;
    modulus = transform.prime();
  }

  @Override
  Batch normalize(Batch batch, int size) {
    if (size > 1) {
      Grid run = batch.plane(0);
      KERNELS.scale(run, run, transform.inverseOf(size), 1, batch.size(), modulus);
    }
    return batch;
  }

  @Override
  void load(Batch row, long[] words, int from) {
    KERNELS.fromWords(row.plane(0), words, from, row.size());
  }

  @Override
  void loadPlane(Batch target, int plane, long[] words, int from) {
    load(target, words, from);
  }

  @Override
  void storeNormalized(long[] words, int from, Batch batch, int size) {
    for (int start = 0; start < batch.rows(); start += STRIP) {
      Batch strip = normalize(batch.rows(start, Math.min(batch.rows(), start + STRIP)), size);
      KERNELS.toWords(words, from + start, strip.plane(0), strip.rows(), modulus);
    }
  }

  @Override
  public WordArray store(Batch batch) {
    long[] words = new long[batch.size()];
    KERNELS.toWords(words, 0, batch.packed().plane(0), words.length, modulus);
    return new WordArray(words, 1);
  }

  /** Modulo z^n - 1 the parent is the product, low + 1; modulo z^n + 1 it is 2 less. */
  @Override
  public Spectrum parents(Spectrum children) {
    int size = children.size();
    int columns = children.columns() / 2;
    Batch values = Batch.allocate(1, 2 * size, columns);
    Entrywise.MULTIPLY.apply(
        values.rows(0, size), children.left().values(), children.right().values(), moduli);
    Grid upper = values.plane(0).from(size, 0);
    KERNELS.scale(upper, values.plane(0), transform.inverseOf(size), 1, size * columns, modulus);
    transform.inverse(upper.data, upper.offset, size, columns, 0);
    addToRow(upper, columns, -2);
    transform.forward(upper.data, upper.offset, size, columns, 1);
    return new Spectrum(values, 2 * size, moduli);
  }

  /** The two blocks hold low + high and low - high, so high is half their difference. */
  @Override
  public Spectrum upperHalf(Spectrum spectrum) {
    Batch values = spectrum.values().packed();
    int half = spectrum.size() / 2;
    int columns = values.columns();
    Grid sum = values.plane(0);
    Grid difference = sum.from(half, 0);
    transform.inverse(difference.data, difference.offset, half, columns, 1);
    transform.forward(difference.data, difference.offset, half, columns, 0);
    double factor = -transform.inverseOf(2 * half);
    KERNELS.combine(
        sum, sum, transform.inverseOf(2), difference, factor, 1, half * columns, modulus);
    return new Spectrum(values.rows(0, half), half, moduli);
  }
}
