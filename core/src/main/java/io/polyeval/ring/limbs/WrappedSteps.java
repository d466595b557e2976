package io.polyeval.ring.limbs;

import io.polyeval.ring.WordArray;
import io.polyeval.simd.Grid;
import io.polyeval.simd.limbs.TwistKernels;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Montgomery's products in McLaughlin's form, where every transform wraps around and so has half
 * the length. With R = B^n + 1, a sum S of products has the quotient q = -S/M modulo R, and the
 * result r = (S + qM)/R is -(S + qM) modulo R + 1. A slot holds a transform for each of these two
 * moduli. Weights and right factors include the -1/M, so a step takes five transforms of length n
 * where Barrett's reduction takes six of length 2n.
 *
 * <p>R is at least 8(k + 1)M and q at most 0.52R in size, so r is below 0.65M and R/16.
 */
final class WrappedSteps implements ResidueSteps {
  /** The logarithm of that 8. */
  private static final int SPARE_BITS = 3;

  /** Keeps slots from lying whole pages apart, where they would share cache sets. */
  private static final int PADDING = 6;

  /** The price of the twists and carries of a step, for each of n rows of one vector. */
  private static final double PASSES_NANOS = 6;

  private static final TwistKernels TWISTS = TwistKernels.get();

  private final WrappedModulus constants;
  private final LimbLayout layout;
  private final int rows;
  private final int order;
  private final int size;
  private final int pitch;
  private final int spill;
  private final Columns lanes;
  private final Columns across;
  private final Grid slots;

  /** The transform of M modulo R + 1. */
  private final Grid modulus;

  /** R^2 modulo M, as a right factor. */
  private final Grid square;

  private final Grid work;

  /** Makes room for so many slots. */
  WrappedSteps(WrappedModulus constants, ResiduePlan plan, int count) {
    this.constants = constants;
    layout = plan.layout();
    rows = plan.rows();
    order = plan.order();
    size = plan.size() / 2;
    pitch = 2 * size + PADDING;
    spill = spill(layout);
    lanes = new Columns(layout);
    across = order <= layout.width() ? lanes : new Columns(layout.withColumns(order));
    slots = layout.allocate(Math.multiplyExact(count, pitch));
    modulus = layout.allocate(size);
    square = layout.allocate(pitch);
    work = layout.allocate(pitch);
    layout.load(work, rows, constants.square, 0, 0);
    lanes.factor(square, work);
    layout.load(work, rows, constants.modulus, 0, 0);
    lanes.twisted(modulus, work, rows);
  }

  /** Returns n, for sums of k + 1 products. */
  static int size(LimbLayout layout, int modulusBits, int order) {
    long bits = (long) modulusBits + Counts.ceilLog(order + 1L) + SPARE_BITS;
    return Math.max(LimbTransform.MIN_SIZE, Counts.powerOfTwo(Counts.ceilDiv(bits, layout.bits())));
  }

  /** Returns the rows past which a sum below 2^47 has nothing left to carry. */
  private static int spill(LimbLayout layout) {
    return Long.SIZE / layout.bits();
  }

  /**
   * Tells whether k + 1 products and qM are exact. A wrapped limb counts four times in a square
   * norm, and the twists raise that by less than 3/ln 4. Their own errors add 9 units to the 49 or
   * more of {@link LimbTransform#isExact}, and the rounding to sixteenths takes a 16th of what is
   * allowed. Three times the rows cover all that, and keep sums below 2^47.
   */
  static boolean isExact(LimbLayout layout, int size, int order) {
    int rows = 3 * (size + 3 * spill(layout));
    return LimbTransform.isExact(layout, size, rows, rows, order + 2);
  }

  /** Returns the price of a step without its terms, for one vector. */
  static double nanos(int size) {
    return 5 * LimbTransform.nanos(size) + PASSES_NANOS * size;
  }

  private Grid slot(int index) {
    return slots.from(index * pitch, 0);
  }

  /** Returns the transform modulo R + 1. */
  private Grid upper(Grid both) {
    return both.from(size, 0);
  }

  @Override
  public BigInteger unit() {
    return constants.unit;
  }

  @Override
  public void scale(Grid residues) {
    lanes.term(work, residues);
    multiply(work, square);
    reduce(residues);
  }

  @Override
  public void set(int slot, Grid residues) {
    lanes.term(slot(slot), residues);
  }

  @Override
  public void setFactor(int slot, Grid residues) {
    lanes.factor(slot(slot), residues);
  }

  @Override
  public Grid allocateWeights() {
    return across.shape.allocate(pitch);
  }

  @Override
  public void setWeights(Grid weights, WordArray values, int first) {
    across.shape.load(weights, rows, values, first, 1);
    across.factor(weights, weights);
  }

  @Override
  public void multiply(Grid target, int a, int b) {
    multiply(slot(a), slot(b));
    reduce(target);
  }

  private void multiply(Grid a, Grid b) {
    lanes.transform.multiply(work, a, b);
    lanes.transform.multiply(upper(work), upper(a), upper(b));
  }

  @Override
  public void step(Grid target, Grid weights, @Nullable Grid previous, int slot) {
    if (previous == null) {
      layout.clear(work, 0, 2 * size);
    } else {
      lanes.term(work, previous);
      multiply(work, slot(slot));
    }
    lanes.transform.addSum(work, slots, pitch, weights, order);
    lanes.transform.addSum(upper(work), upper(slots), pitch, upper(weights), order);
    reduce(target);
  }

  /**
   * Takes q and S in the work. Since r is short, the top rows tell what multiple of R + 1 to drop.
   */
  private void reduce(Grid target) {
    Grid sums = lanes.sums;
    lanes.moduloRadix(work);
    lanes.twisted(work, sums, size);
    TWISTS.addProducts(upper(work), work, modulus, size / 2);
    lanes.inverse(upper(work));
    TWISTS.scaleAndRound(sums, sums, size, constants.untwists);
    layout.carry(work, sums.from(size - spill, 0), 2 * spill);
    lanes.wrap(work.from(spill, 0), -2);
    layout.carry(target, sums, rows);
  }

  /** The transforms at one width: that of the points, or that of the weights. */
  private final class Columns {
    final LimbLayout shape;
    final LimbTransform transform;
    final Grid sums;

    /** The transform of -1/M modulo R. */
    private final Grid minusInverse;

    Columns(LimbLayout shape) {
      this.shape = shape;
      transform = new LimbTransform(shape, size);
      sums = shape.allocate(size + spill);
      minusInverse = shape.allocate(size);
      shape.load(sums, size + spill, constants.inverse, 0, 0);
      wrap(sums.from(size, 0), -1);
      transform.forward(minusInverse, sums, size);
    }

    void twisted(Grid target, Grid limbs, int count) {
      TWISTS.scale(target, limbs, count, constants.twists);
      transform.forward(target, target, count);
    }

    /** Writes both transforms, which may begin where the residues do. */
    void term(Grid both, Grid residues) {
      twisted(upper(both), residues, rows);
      transform.forward(both, residues, rows);
    }

    /** The same, but that modulo R is of the product with -1/M. */
    void factor(Grid both, Grid residues) {
      term(both, residues);
      transform.multiply(both, both, minusInverse);
      moduloRadix(both);
      transform.forward(both, sums, size);
    }

    /** Sets the sums, with zeros above them. */
    void inverse(Grid values) {
      shape.clear(sums, 0, size + spill);
      transform.addInverse(sums, size, values);
    }

    /**
     * Leaves n limbs in the sums, of which the lowest few may be twice as large as carried ones.
     */
    void moduloRadix(Grid values) {
      inverse(values);
      shape.carry(sums, sums, size + spill);
      wrap(sums.from(size, 0), -1);
    }

    /** Adds limbs that stand for a multiple of B^n to the lowest sums, given what B^n is worth. */
    void wrap(Grid overflow, double worth) {
      LimbLayout.KERNELS.addRounded(sums, overflow, spill, worth);
    }
  }
}
