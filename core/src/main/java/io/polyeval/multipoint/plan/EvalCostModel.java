package io.polyeval.multipoint.plan;

import io.polyeval.multipoint.descent.BlockShape;
import io.polyeval.multipoint.descent.CyclicEntry;
import io.polyeval.multipoint.descent.EvalMethod;
import io.polyeval.multipoint.descent.HornerEvaluation;
import io.polyeval.multipoint.descent.TreeEvaluation;
import io.polyeval.multipoint.tree.ProductTree;
import io.polyeval.poly.dense.LongRemainders;
import io.polyeval.ring.kind.BatchCost;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.support.Counts;

/**
 * Time and memory of evaluating {@code polynomials} of one length over a modular domain. It counts
 * transforms, passes and reductions; their prices, in nanoseconds for one double, are fitted to the
 * times of five rings at 22 shapes on a Zen 3 core. Only their ratios decide a choice, which {@code
 * bench/run auto} tests.
 */
public record EvalCostModel(ModularKind kind, long length, int polynomials) {

  /** The stages inside a vector, when fewer columns than lanes are transformed. */
  private static final double NARROW = 2.1;

  /**
   * One product in a sum of rows under a prime of 49 bits, whose sums are reduced every few terms.
   */
  private static final double LONG_TERM = 0.37;

  /** Loading a point, or storing a value. */
  private static final double CONVERSION = 0.66;

  /** What a level of the foot costs beside the transposed algorithm's transforms. */
  private static final double FOOT = 0.45;

  /** A foot leaves 2^4 nodes, to fill the lanes. */
  private static final int FOOT_COLUMNS_BITS = 4;

  /** One call of a ring operation, for each plane. */
  private static final double CALL = 71;

  private BatchCost arithmetic(BlockShape shape) {
    return shape.method() == EvalMethod.HORNER
        ? kind.cost(1, HornerEvaluation.MAX_ORDER + 1)
        : kind.cost(
            TreeEvaluation.transformSize(shape.method(), shape.block(), length),
            TreeEvaluation.terms(shape.block(), length));
  }

  /** Returns the doubles that hold one element in a transform of this size. */
  public int doubles(long size) {
    BatchCost ring = kind.cost(size, size);
    return ring.doubles();
  }

  /** Returns the nanoseconds for this many points; a block's leftovers may go to Horner's rule. */
  public double nanos(BlockShape shape, long points, boolean automatic) {
    if (shape.method() == EvalMethod.HORNER) {
      return horner(points);
    }
    long rest = points % shape.block();
    double block = tree(shape);
    double padded = block * filled(rest, shape.block());
    double last = rest == 0 ? 0 : automatic ? Math.min(padded, leftovers(rest)) : padded;
    return (double) (points - rest) / shape.block() * block + last;
  }

  /** Fewer points than a block go by Horner's rule, or under the least tree that holds them. */
  private double leftovers(long points) {
    int block = Counts.powerOfTwo(points);
    return Math.min(
        horner(points),
        filled(points, block) * tree(new BlockShape(EvalMethod.TRANSPOSED, block, block, true)));
  }

  /** Returns what a tree costs beside a full one: subtrees are half the work, and skip padding. */
  private static double filled(long points, int block) {
    return block <= ProductTree.SMALL_SUBTREE ? 1 : 0.5 + 0.5 * points / block;
  }

  /** Returns the shape of evaluation without a tree. */
  BlockShape hornerShape() {
    return kind.directEvaluator()
        .map(
            direct ->
                new BlockShape(
                    EvalMethod.HORNER, HornerEvaluation.STRIP, direct.pointsPerCall(length), true))
        .orElse(BlockShape.HORNER);
  }

  private double horner(long points) {
    return kind.directEvaluator()
        .map(
            direct -> {
              long calls = Counts.ceilDiv(points, direct.pointsPerCall(length));
              return polynomials * calls * direct.nanos(length, Counts.ceilDiv(points, calls));
            })
        .orElseGet(() -> hornerOnBatches(points));
  }

  private double hornerOnBatches(long points) {
    BatchCost ring = arithmetic(BlockShape.HORNER);
    int order = HornerEvaluation.order(length);
    long padded = ring.spacing() == 1 ? Math.max(points, HornerEvaluation.MIN_STRIP) : points;
    double product = ring.spacing() == 1 ? ring.planes() * BatchCost.PASSES : 3 * ring.transform(0);
    double step =
        product
            + ring.reduction()
            + 3 * CALL * ring.planes() / Math.min(padded, HornerEvaluation.STRIP);
    double term =
        ring.spacing() == 1 ? ring.planes() * (ring.direct() ? BatchCost.TERM : LONG_TERM) : step;
    return padded
        * (order * step
            + polynomials * (length * term + (1.0 + length) / order * step)
            + conversions(ring));
  }

  /** Returns the nanoseconds for one block. */
  private double tree(BlockShape shape) {
    BatchCost ring = arithmetic(shape);
    int height = Counts.ceilLog(shape.block());
    int roots = shape.group() / shape.block();
    double up = (ring.direct() ? 2 : 3) * (shape.keep() ? 1 : 1.6);
    double reciprocals =
        switch (shape.method()) {
          case SCR -> 7;
          case MONTGOMERY -> 5;
          case MOENCK -> 13;
          default -> 0;
        };
    double transposed = up + polynomials * (ring.direct() ? 2 : 3);
    double perLevel =
        shape.method() == EvalMethod.TRANSPOSED ? transposed : up + reciprocals + polynomials * 5;
    int foot = Math.min(ring.foot(), Counts.ceilLog(shape.group()) - FOOT_COLUMNS_BITS);
    double calls = 2 * CALL * ring.planes() / Math.min(shape.group(), ProductTree.SMALL_SUBTREE);
    double perPoint = 0;
    for (int level = 1; level <= height; level++) {
      double narrow = shape.group() >> level < ProductTree.MIN_ROOTS ? NARROW * ring.planes() : 0;
      double transforms = level <= Math.min(foot, height - 1) ? FOOT * transposed : perLevel;
      perPoint += transforms * (ring.transform(level) + narrow + calls + ring.reduction() / 3);
    }
    double atRoot = ring.transform(height) + calls + ring.reduction() / 3;
    perPoint += atRoot * rootTransforms(shape, ring, roots);
    return shape.block() * (perPoint + conversions(ring));
  }

  private double conversions(BatchCost ring) {
    return (1 + polynomials) * (ring.reduction() + CONVERSION * ring.planes());
  }

  /** Counts transforms of the block's size. */
  private double rootTransforms(BlockShape shape, BatchCost ring, int roots) {
    boolean transposed = shape.method() == EvalMethod.TRANSPOSED;
    long pieces = (length - 1) / shape.block() + 1;
    if (CyclicEntry.applies(kind, shape, length)) {
      return 4 + (double) polynomials / roots;
    }
    if (pieces <= 1) {
      return transposed ? 7 + 5.0 * polynomials : 0;
    }
    int fold = LongRemainders.fold(pieces, 2L * shape.group() * ring.doubles());
    if (!transposed || fold == 1) {
      return 13 + polynomials * (7.0 * (pieces - 1) + (transposed ? 4 : 0));
    }
    double divisions = fold + (double) pieces / fold;
    return 13 + polynomials * (4 + 8 * divisions + pieces * (0.5 + 2.6 / roots));
  }

  /** Returns the nanoseconds of one product of this size with a fixed factor, and its scalings. */
  public double convolution(int size) {
    BatchCost ring = kind.cost(size, size);
    double transform = ring.transform(Counts.ceilLog(size)) + NARROW * ring.doubles();
    return polynomials
        * (size * (2 * transform + 3 * ring.reduction()) + 100 * CALL * ring.planes());
  }

  /** Returns the peak of the working memory. */
  public long bytes(BlockShape shape) {
    BatchCost ring = arithmetic(shape);
    long level = (long) shape.group() * ring.doubles() * Double.BYTES;
    if (shape.method() == EvalMethod.HORNER) {
      return kind.directEvaluator()
          .map(direct -> direct.bytes(length))
          .orElse(level * (2 + polynomials) + (1 << 22));
    }
    int height = Counts.ceilLog(shape.block());
    int run = ProductTree.run(shape.group(), ring.planes() * Math.max(1, ring.spacing() / 2));
    int lower = Math.min(height, Counts.ceilLog(Math.max(1, run / ProductTree.MIN_ROOTS)));
    double levels = shape.keep() ? height : height - lower + (double) lower * run / shape.group();
    double stored = 2 * (levels + 1) * (shape.method() == EvalMethod.SCR ? 2 : 1);
    long powers = length > shape.block() ? 9 * level + LongRemainders.POWER_DOUBLES * 8L : 0;
    return (long) (level * (stored + 18 + 3L * polynomials)) + powers;
  }
}
