package io.polyeval.ring.limbs;

import static io.polyeval.ring.limbs.LimbLayout.CONVERSION_NANOS;
import static io.polyeval.ring.limbs.LimbLayout.LANES;
import static io.polyeval.ring.limbs.LimbLayout.WIDE;

import io.polyeval.simd.limbs.LimbKernels;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How {@link LongModulusEvaluator} runs: Horner's rule in x^order, on residues of this layout.
 *
 * @param spread whether the lanes hold stretches of the polynomial, and not points
 */
record ResiduePlan(
    ModulusBits modulus, LimbLayout layout, int order, Method method, boolean spread) {
  /** The terms of a step take at most this many doubles, and so do the weights that are kept. */
  static final int TABLE_DOUBLES = 1 << 21;

  /** More terms than this leave the second-level cache, and save next to nothing. */
  private static final int MAX_ORDER = 128;

  /** The price of a transformed term, for a row of one vector, in nanoseconds. */
  private static final double SPECTRUM_NANOS = 0.42;

  /** Terms past half of the second-level cache take this many times as long. */
  private static final int CACHED_DOUBLES = 1 << 15;

  private static final double UNCACHED = 1.6;

  /** The calls of one step that folds, and of any other. */
  private static final double FOLDING_NANOS = 40;

  private static final double STEP_NANOS = 150;

  /** A modular product in BigInteger: for the call, and for each pair of words. */
  private static final double OBJECT_NANOS = 120;

  private static final double WORD_NANOS = 4;

  /** The ways to multiply and to reduce, with the moduli for which each is worth a thought. */
  enum Method {
    SCHOOLBOOK_AND_FOLD(0, 1024, WIDE),

    /** As narrow as the margins of the terms allow, and quick to set up: for few points. */
    SCHOOLBOOK_AND_BARRETT(0, 512, WIDE / (LimbKernels.MARGIN + 1)),
    TRANSFORM_AND_FOLD(192, 4608, WIDE),
    TRANSFORM_AND_BARRETT(192, Integer.MAX_VALUE, LANES),
    WRAPPED(192, WrappedModulus.MAX_BITS, LANES);

    private final int fewestBits;
    private final int mostBits;
    private final int width;

    Method(int fewestBits, int mostBits, int width) {
      this.fewestBits = fewestBits;
      this.mostBits = mostBits;
      this.width = width;
    }
  }

  /** The bits of M, and those of its distance from the nearest power of two. */
  record ModulusBits(int bits, int tailBits) {
    static ModulusBits of(BigInteger modulus) {
      int bits = modulus.bitLength();
      BigInteger above = BigInteger.ONE.shiftLeft(bits).subtract(modulus);
      return new ModulusBits(bits, above.min(modulus.clearBit(bits - 1)).bitLength());
    }
  }

  /** Returns the cheapest plan for a length of at least 1, with or without {@link WrappedSteps}. */
  static ResiduePlan cheapest(ModulusBits modulus, long length, long points, boolean mayWrap) {
    ResiduePlan best = null;
    double least = 0;
    for (Method method : Method.values()) {
      boolean suits = method.fewestBits <= modulus.bits && modulus.bits <= method.mostBits;
      suits &= mayWrap || method != Method.WRAPPED;
      for (int way = 0; suits && way < (points < WIDE ? 2 : 1); way++) {
        long terms = way == 1 ? Counts.ceilDiv(length, method.width) : length;
        int root = (int) Math.min(MAX_ORDER, Math.round(Math.sqrt((double) terms)));
        // A smaller order may allow longer limbs, and so half the transform.
        for (int order = root; order > 0 && (best == null || order > root / 16); order /= 2) {
          int even = (int) Counts.ceilDiv(terms, Counts.ceilDiv(terms, order));
          ResiduePlan plan = widest(modulus, even, method, way == 1);
          double nanos = plan == null ? 0 : plan.nanos(length, points);
          if (plan != null && (best == null || nanos < least)) {
            best = plan;
            least = nanos;
          }
        }
      }
    }
    return Objects.requireNonNull(best);
  }

  /** Returns the plan with the longest limbs that are exact, unless its terms are too large. */
  static @Nullable ResiduePlan widest(
      ModulusBits modulus, int order, Method method, boolean spread) {
    for (int bits = LimbLayout.MAX_BITS; bits >= LimbLayout.MIN_BITS; bits--) {
      LimbLayout layout = new LimbLayout(bits, method.width);
      ResiduePlan plan = new ResiduePlan(modulus, layout, order, method, spread);
      if (plan.isExact()) {
        long doubles = (long) plan.size() * (order + (spread ? WIDE : 0)) * layout.width();
        return doubles <= TABLE_DOUBLES || (order == 1 && !spread) ? plan : null;
      }
    }
    return null;
  }

  boolean transforms() {
    return method != Method.SCHOOLBOOK_AND_FOLD && method != Method.SCHOOLBOOK_AND_BARRETT;
  }

  boolean folds() {
    return method == Method.SCHOOLBOOK_AND_FOLD || method == Method.TRANSFORM_AND_FOLD;
  }

  boolean wraps() {
    return method == Method.WRAPPED;
  }

  /** Returns the limbs of a residue. */
  int rows() {
    return layout.rows(modulus.bits);
  }

  /** Returns the limbs of a sum of k + 1 products. */
  int sumRows() {
    return layout.rows(2L * modulus.bits + Counts.ceilLog(order + 1L));
  }

  /** Returns the rows of a term. */
  int size() {
    if (wraps()) {
      return 2 * WrappedSteps.size(layout, modulus.bits, order);
    }
    return transforms()
        ? Math.max(LimbTransform.MIN_SIZE, Counts.powerOfTwo(2L * rows() - 1))
        : rows();
  }

  private boolean isExact() {
    if (wraps()) {
      return WrappedSteps.isExact(layout, size() / 2, order);
    }
    int rows = rows();
    return layout.holds((order + 1.0) * rows + (folds() ? FoldReduction.products(this) : rows))
        && (!transforms() || LimbTransform.isExact(layout, size(), rows, rows, order + 1));
  }

  /** Tells whether the weights of all steps stay ready from one strip of points to the next. */
  boolean keepsWeights(long length) {
    long rows = size() + 2L * LimbKernels.CHUNK_VECTORS;
    long tables = Counts.ceilDiv(length, order) + (wraps() ? 1 : 0);
    return tables * rows * (order + LANES) <= TABLE_DOUBLES;
  }

  /** Returns the price of a reduced product for one vector. */
  private double productNanos() {
    if (wraps()) {
      return WrappedSteps.nanos(size() / 2);
    }
    int rows = rows();
    double product =
        transforms()
            ? 2 * LimbTransform.nanos(size())
            : LimbFactor.PRODUCT_NANOS * (rows + 2) * (rows + 3);
    return product + (folds() ? FoldReduction.nanos(this) : BarrettReduction.nanos(layout, rows));
  }

  /** Returns the price of one call. */
  double nanos(long length, long points) {
    int rows = rows();
    int vectors = layout.width() / LANES;
    double transform = transforms() ? LimbTransform.nanos(size()) : 0;
    double step = vectors * productNanos() + (folds() ? FOLDING_NANOS : STEP_NANOS);
    double products = rows * (rows + WeightedSum.margin(layout.width()));
    double term =
        vectors * (transforms() ? SPECTRUM_NANOS * size() : WeightedSum.TERM_NANOS * products);
    term *= (long) order * size() * layout.width() > CACHED_DOUBLES ? UNCACHED : 1;
    double conversion = CONVERSION_NANOS * rows;
    double loading = conversion + transform * (wraps() ? 2 : 1) / LANES;
    double words = modulus.bits / (double) Long.SIZE;
    double object = OBJECT_NANOS + WORD_NANOS * words * words;
    double setUp =
        folds() ? rows * (4 * OBJECT_NANOS + 6 * conversion) : step + (wraps() ? 0 : object);
    setUp += transforms() ? 0 : 3.0 * order * rows * rows;
    if (spread) {
      double steps = (double) Counts.ceilDiv(length, (long) order * layout.width());
      double objects = order + layout.width() + Counts.ceilLog(length) + 8;
      return setUp
          + length * loading
          + points * (steps * (step + order * term) + objects * (object + loading));
    }
    double steps = (double) Counts.ceilDiv(length, order);
    double strips = (double) Counts.ceilDiv(points, layout.width());
    return setUp
        + (keepsWeights(length) ? 1 : strips) * steps * (order + LANES / 2.0) * loading
        + strips * ((order + (wraps() ? 0.8 : -1) + steps) * step + steps * order * term)
        + points * 2 * conversion;
  }
}
