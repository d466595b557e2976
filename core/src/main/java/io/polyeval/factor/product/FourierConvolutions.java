package io.polyeval.factor.product;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.limbs.LimbLayout;
import io.polyeval.ring.modular.ResidueRings;
import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.limbs.FourierKernels;
import io.polyeval.simd.matrix.HalfKernels;
import io.polyeval.support.Counts;

/**
 * {@link Convolutions} of single polynomials in floating point, under a short modulus. A butterfly
 * takes a third of the operations of a modular one. Coefficients are cut into k balanced limbs, a
 * plane each, so a product has 2k - 1 planes. They are short enough for rounding to be exact.
 */
final class FourierConvolutions implements Convolutions {
  /** The k^2 products of more limbs cost more than the cheaper butterflies save. */
  static final int MAX_LIMBS = 2;

  private static final int MIN_SUMMANDS = 4;

  /** No sum is longer, and the bound on the error grows with this. */
  private static final int MAX_SUMMANDS = 32;

  /** The windows of this many entries of each limb stay in the first-level cache. */
  private static final int STRIP = 128;

  private static final FourierKernels KERNELS = FourierKernels.get();

  private final BatchRing ring;
  private final Modulus modulus;
  private final SegmentTransform transform;
  private final int limbs;
  private final double base;
  private final int summands;

  /** Takes a modulus and a length for which there are {@link #limbs}. */
  FourierConvolutions(IntegersMod domain, int length) {
    ring = ResidueRings.of(domain, 1, 1);
    modulus = new Modulus(domain.modulus().longValueExact());
    transform = SegmentTransform.of(length);
    limbs = limbs(domain, length);
    base = base(modulus.value(), limbs);
    summands = summands(modulus.value(), limbs, length);
  }

  /** Returns the fewest limbs that are exact, or 0 if the ring's own transforms are faster. */
  static int limbs(IntegersMod domain, int length) {
    if (domain.modulus().bitLength() > Modulus.MAX_BITS) {
      return 0;
    }
    int most = Math.min(MAX_LIMBS, RingConvolutions.planes(domain, length));
    for (int limbs = 1; limbs <= most; limbs++) {
      if (summands(domain.modulus().longValueExact(), limbs, length) >= MIN_SUMMANDS) {
        return limbs;
      }
    }
    return 0;
  }

  private static double base(long modulus, int limbs) {
    return Math.scalb(1.0, Counts.ceilDiv(Counts.ceilLog(modulus), limbs));
  }

  /** Two limbs of n + 1 terms, each at most B/2 + 1, meet k times in a plane of the product. */
  private static int summands(long modulus, int limbs, int length) {
    double limb = (limbs == 1 ? (double) modulus : base(modulus, limbs)) / 2 + 1;
    double norms = limbs * (length + 1.0) * limb * limb;
    double error = SegmentTransform.error(length, limbs * MAX_SUMMANDS);
    return (int) Math.min(MAX_SUMMANDS, 0x1p52 / (error * norms));
  }

  @Override
  public BatchRing ring() {
    return ring;
  }

  @Override
  public int step() {
    return transform.step;
  }

  @Override
  public int summands() {
    return summands;
  }

  @Override
  public int columns() {
    return 1;
  }

  @Override
  public Values forward(Batch polynomial) {
    return forward(polynomial, 2 * transform.nodes);
  }

  @Override
  public Values forwardHalf(Batch polynomial) {
    return forward(polynomial, transform.nodes);
  }

  private Values forward(Batch polynomial, int nodes) {
    int rows = polynomial.rows();
    int segments = Math.max(1, Counts.ceilDiv(rows, transform.segment));
    Batch values = Batch.allocate(limbs, 2 * nodes * transform.segment, 1);
    try (Scope scope = Scope.open()) {
      Batch parts = Batch.allocate(limbs, segments * transform.segment, 1);
      Kernels.get().reduce(parts.plane(0), polynomial.packed().plane(0), 1, rows, modulus);
      parts.rows(rows, parts.rows()).clear();
      for (int i = 0; i < limbs; i++) {
        if (i + 1 < limbs) {
          HalfKernels.get()
              .split(parts.plane(i), parts.plane(i + 1), parts.plane(i), 1, rows, base);
        }
        transform.forward(values.plane(i), nodes, parts.plane(i), segments);
      }
    }
    return new FourierValues(values);
  }

  private final class FourierValues implements Values {
    private final Batch values;

    FourierValues(Batch values) {
      this.values = values;
    }

    @Override
    public Batch batch() {
      return values;
    }

    @Override
    public Values half() {
      return new FourierValues(values.rows(0, transform.step));
    }

    @Override
    public Values copy() {
      return new FourierValues(values.copy());
    }

    @Override
    public Values detached() {
      return new FourierValues(values.detached());
    }

    @Override
    public Values plus(Values other) {
      Batch sums = Batch.allocate(limbs, values.rows(), 1);
      for (int i = 0; i < limbs; i++) {
        KERNELS.add(sums.plane(i), values.plane(i), other.batch().plane(i), values.rows());
      }
      return new FourierValues(sums);
    }

    @Override
    public Values times(Values other) {
      return new FourierValues(Batch.allocate(2 * limbs - 1, values.rows(), 1))
          .multiply(values, other.batch(), false);
    }

    @Override
    public Values addProduct(Values a, Values b) {
      return multiply(a.batch(), b.batch(), true);
    }

    private Values multiply(Batch a, Batch b, boolean add) {
      int half = transform.segment;
      int run = Math.min(STRIP, half);
      try (Scope scope = Scope.open()) {
        Grid windows = Batch.allocate(1, 1, FourierKernels.WINDOW_VECTORS * run).plane(0);
        for (int done = 0; done < values.rows() / 2; done += run) {
          int at = done + (done & -half);
          for (int i = 0; i < limbs; i++) {
            int leaf = done / LimbLayout.LANES;
            KERNELS.windows(windows, a.plane(i).from(at, 0), half, run, transform.leafRoots, leaf);
            for (int j = 0; j < limbs; j++) {
              boolean begun = add || (i > 0 && j < limbs - 1);
              Grid sums = values.plane(i + j).from(at, 0);
              KERNELS.multiplyLeaves(sums, windows, b.plane(j).from(at, 0), half, run, begun);
            }
          }
        }
      }
      return this;
    }

    @Override
    public Batch inverse(int from, int to) {
      int all = values.rows() / transform.segment;
      int segments = (Counts.ceilDiv(to, transform.segment) - from / transform.segment + 1) & -2;
      int first = Math.min(from / transform.segment, all - segments);
      int start = (from & -LimbLayout.LANES) - first * transform.segment;
      int skipped = from % LimbLayout.LANES;
      int run = (skipped + to - from + LimbLayout.LANES - 1) & -LimbLayout.LANES;
      Batch result = Batch.allocate(1, run, 1);
      try (Scope scope = Scope.open()) {
        Batch sums = Batch.allocate(values.planes(), segments * transform.segment, 1);
        for (int i = 0; i < values.planes(); i++) {
          transform.inverse(sums.plane(i), first, segments, values.plane(i), all / 2);
        }
        Grid digits = sums.across().from(0, start);
        Grid top = digits.from(values.planes() - 1, 0);
        for (int i = values.planes() - 2; i >= 0; i--) {
          KERNELS.shiftAndAdd(top, top, digits.from(i, 0), run, base, modulus);
        }
        Kernels.get().reduce(result.plane(0), top, 1, run, modulus);
      }
      return result.rows(skipped, skipped + to - from);
    }
  }
}
