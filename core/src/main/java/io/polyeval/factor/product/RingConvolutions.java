package io.polyeval.factor.product;

import io.polyeval.ntt.Ntt;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Entrywise;
import io.polyeval.ring.batch.Spectrum;
import io.polyeval.ring.modular.ResidueRings;
import io.polyeval.simd.Modulus;
import io.polyeval.support.Counts;

/** {@link Convolutions} by the ring's own transforms, modulo z^2s - 1 and z^s - 1. */
final class RingConvolutions implements Convolutions {
  /** More would seldom be used, and might take another prime. */
  private static final int SUMMANDS = 16;

  private final BatchRing ring;
  private final Modulus[] moduli;
  private final int step;

  RingConvolutions(IntegersMod domain, int length) {
    step = Counts.powerOfTwo(length);
    long terms = (long) SUMMANDS * step;
    ring = ResidueRings.of(domain, 2L * step, terms);
    moduli =
        ResidueRings.transforms(domain, 2L * step, terms).stream()
            .map(Ntt::prime)
            .toArray(Modulus[]::new);
  }

  static int planes(IntegersMod domain, int length) {
    long step = Counts.powerOfTwo(length);
    return ResidueRings.planes(domain, 2 * step, SUMMANDS * step);
  }

  @Override
  public BatchRing ring() {
    return ring;
  }

  @Override
  public int step() {
    return step;
  }

  @Override
  public int summands() {
    return SUMMANDS;
  }

  @Override
  public int columns() {
    return Batch.NARROW;
  }

  @Override
  public Values forward(Batch polynomials) {
    return new RingValues(ring.forward(polynomials, 2 * step));
  }

  @Override
  public Values forwardHalf(Batch polynomials) {
    return new RingValues(ring.forward(polynomials, step));
  }

  private final class RingValues implements Values {
    private final Spectrum spectrum;

    RingValues(Spectrum spectrum) {
      this.spectrum = spectrum;
    }

    @Override
    public Batch batch() {
      return spectrum.values();
    }

    @Override
    public Values half() {
      return new RingValues(spectrum.half());
    }

    @Override
    public Values copy() {
      return new RingValues(spectrum.copy());
    }

    @Override
    public Values detached() {
      return new RingValues(spectrum.detached());
    }

    @Override
    public Values plus(Values other) {
      Batch sums = Entrywise.ADD.apply(batch(), other.batch(), moduli);
      return new RingValues(new Spectrum(sums, spectrum.size(), moduli));
    }

    @Override
    public Values times(Values other) {
      return new RingValues(spectrum.times(((RingValues) other).spectrum));
    }

    @Override
    public Values addProduct(Values a, Values b) {
      spectrum.addProduct(((RingValues) a).spectrum, ((RingValues) b).spectrum);
      return this;
    }

    @Override
    public Batch inverse(int from, int to) {
      return ring.inverse(spectrum, from, to);
    }
  }
}
