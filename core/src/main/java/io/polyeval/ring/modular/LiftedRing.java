package io.polyeval.ring.modular;

import io.polyeval.ntt.Ntt;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Entrywise;
import io.polyeval.ring.batch.Spectrum;
import io.polyeval.ring.lifting.Lifting;
import io.polyeval.ring.residues.TransformPrimes;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Z/M of any size. An element is a small integer of its class, held modulo primes whose product P
 * is large enough for a sum of products of such integers. A {@link Lifting} makes that small again.
 */
final class LiftedRing extends ResidueRing {
  /** Bits for each prime that cover the rounding of logarithms, up to a million primes. */
  private static final double LOG_MARGIN = 1e-8;

  private final Lifting lifting;

  LiftedRing(IntegersMod domain, List<Ntt> transforms) {
    super(domain, transforms);
    lifting = new Lifting(domain, moduli);
  }

  /** Returns the least number of primes for sums of this many products. */
  static int primesFor(BigInteger modulus, long terms) {
    int count = Math.max(1, 2 * (modulus.bitLength() - 1) / TransformPrimes.BITS);
    while (room(modulus, count, terms) > TransformPrimes.productBits(count)) {
      count++;
    }
    return count;
  }

  private static double log2(BigInteger value) {
    int surplus = Math.max(0, value.bitLength() - Long.SIZE);
    return surplus + Counts.log2(value.shiftRight(surplus).doubleValue());
  }

  /**
   * Returns log2 of the least P: |X| &lt; P/3 keeps the sum of the y_i/p_i well away from a half.
   */
  private static double room(BigInteger modulus, int primes, long terms) {
    return 2 * log2(Lifting.bound(modulus, primes))
        + Counts.log2(3.0 * terms)
        + LOG_MARGIN * primes;
  }

  /** The sums of a modulus of several words need primes of one length. */
  static List<Ntt> transformsFor(IntegersMod domain, long terms) {
    int count = primesFor(domain.modulus(), terms);
    return domain.width() == 1
        ? TransformPrimes.fastest(count, room(domain.modulus(), count, terms))
        : IntStream.range(0, count).mapToObj(TransformPrimes::transform).toList();
  }

  @Override
  Batch normalize(Batch batch, int size) {
    lifting.normalize(batch, size);
    return batch;
  }

  @Override
  void storeNormalized(long[] words, int from, Batch batch, int size) {
    lifting.storeNormalized(words, from, batch, size);
  }

  @Override
  void load(Batch row, long[] words, int from) {
    lifting.load(row, words, from);
  }

  /** The quotient is short by less than 2.01, so what is left lies between -p and 1.01p. */
  @Override
  void loadPlane(Batch target, int plane, long[] words, int from) {
    long p = moduli[plane].value();
    if (domain().modulus().bitLength() < Counts.ceilLog(p)) {
      KERNELS.fromWords(target.plane(0), words, from, target.size());
      return;
    }
    long reciprocal = Long.divideUnsigned(-1, p);
    double[] data = target.data;
    int offset = target.plane(0).offset;
    for (int i = 0, count = target.size(); i < count; i++) {
      long word = words[from + i];
      data[offset + i] =
          Modulus.toDouble(
              word - (((word >>> Integer.SIZE) * reciprocal >>> Integer.SIZE) + 1) * p);
    }
  }

  @Override
  public WordArray store(Batch batch) {
    return lifting.store(batch.packed());
  }

  /** Modulo z^n - 1 the parent is the product, made small; modulo z^n + 1 it is 2 less. */
  @Override
  public Spectrum parents(Spectrum children) {
    int size = children.size();
    Batch values = Batch.allocate(planes(), 2 * size, children.columns() / 2);
    Batch lower = values.rows(0, size);
    Entrywise.MULTIPLY.apply(lower, children.left().values(), children.right().values(), moduli);
    inverse(new Spectrum(lower, size, moduli), 0, size);
    transform(addUnit(values.rows(size, 2 * size).set(lower), -2), 1);
    transform(lower, 0);
    return new Spectrum(values, 2 * size, moduli);
  }

  @Override
  public Spectrum upperHalf(Spectrum spectrum) {
    int half = spectrum.size() / 2;
    return new Spectrum(transform(inverse(spectrum, half, 2 * half), 0), half, moduli);
  }

  /** Transforms a packed batch in place. */
  private Batch transform(Batch batch, int block) {
    for (int plane = 0; plane < planes(); plane++) {
      Grid start = batch.plane(plane);
      transforms.get(plane).forward(start.data, start.offset, batch.rows(), batch.columns(), block);
    }
    return batch;
  }
}
