package io.polyeval.multipoint.exact;

import static io.polyeval.ring.limbs.LimbLayout.CARRY_NANOS;
import static io.polyeval.ring.limbs.LimbLayout.CONVERSION_NANOS;
import static io.polyeval.ring.limbs.LimbLayout.LANES;

import io.polyeval.ring.limbs.LimbFactor;
import io.polyeval.ring.limbs.LimbLayout;
import io.polyeval.ring.limbs.WeightedSum;
import io.polyeval.support.Counts;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * How {@link LimbSplitting} cuts a polynomial: into leaves of {@code order} coefficients, trees of
 * 2^height leaves, and Horner's rule over the trees.
 *
 * @param spread whether the lanes hold the trees of one point, and not one tree of several points
 */
record SplitPlan(ValueSizes sizes, LimbLayout layout, int order, int height, boolean spread) {
  /** The rows of a leaf's power worth trying. They double, so a product fills a transform. */
  private static final int MIN_LEAF_ROWS = 16;

  private static final int MAX_LEAF_ROWS = 128;

  /** Horner's rule takes a product for each pair of trees, so it pays only for a few. */
  private static final int MAX_TREES = 8;

  /** Narrower strips take over once the values fill this many doubles, a first-level cache. */
  private static final int STRIP_DOUBLES = 1 << 12;

  /** Two vectors share the roots of a transform, while the values fit the second-level cache. */
  private static final int PAIR_DOUBLES = 1 << 14;

  /** Past this many bits in a value, memory matters more than speed: points go one at a time. */
  static final long LANE_BITS = 1 << 22;

  /** Bounds the products in a leaf, whose program takes a few bytes for each. */
  private static final int MAX_LEAF_PRODUCTS = 1 << 21;

  /** The calls that go with a node of a strip, and with setting up a level, in nanoseconds. */
  private static final double NODE_NANOS = 30;

  private static final double LEVEL_NANOS = 300;

  /** Returns the cheapest plan for at least two coefficients. */
  static SplitPlan cheapest(ValueSizes sizes, int points) {
    Search search = new Search(sizes, points);
    int length = sizes.length();
    boolean narrow = sizes.valueBits(length) <= LANE_BITS;
    for (int rows = MIN_LEAF_ROWS; rows <= MAX_LEAF_ROWS; rows *= 2) {
      int leafRows = rows;
      for (int trees = 2; narrow && trees <= MAX_TREES; trees *= 2) {
        int most = trees;
        search.tryWidest(bits -> search.trees(bits, leafRows, most));
      }
      if (!narrow || points < 2 * LANES) {
        search.tryWidest(bits -> search.spread(bits, leafRows));
      }
    }
    for (int order = 1; narrow && order < length && order <= MAX_LEAF_ROWS; order *= 2) {
      int even = Counts.ceilDiv(length, Counts.ceilDiv(length, order));
      search.tryWidest(bits -> new SplitPlan(sizes, search.layout(bits), even, 0, false));
    }
    return search.best();
  }

  /** Returns the widest layout for sums of two products with powers up to x^length. */
  static LimbLayout layoutForFractions(ValueSizes sizes, int points) {
    Search search = new Search(sizes, points);
    for (int bits = LimbLayout.MAX_BITS; ; bits--) {
      LimbLayout layout = search.layout(bits);
      int rows = layout.rows(sizes.powerBits(Integer.highestOneBit(sizes.length() - 1)));
      if (layout.holds(2.0 * rows) && LimbFactor.isFast(layout, rows)) {
        return layout;
      }
    }
  }

  /** Bounds the working memory: in each lane some twenty values' worth of limbs of 16 bits. */
  static long bytes(long valueBits) {
    return valueBits * (valueBits > LANE_BITS ? 2 : LANES) * 10 + Double.BYTES * MAX_LEAF_PRODUCTS;
  }

  /** Returns the coefficients in a tree. */
  int span() {
    return order << height;
  }

  int valueRows(int length) {
    return layout.rows(sizes.valueBits(length));
  }

  int powerRows(int exponent) {
    return layout.rows(sizes.powerBits(exponent));
  }

  /** Returns the rows that a lane takes of what the top power multiplies. */
  int topOperandRows() {
    int rest = valueRows(Math.max(1, sizes.length() - span()));
    return spread ? Counts.ceilDiv(rest, LANES) : rest;
  }

  /** A sum takes a leaf and one product from each level before it is carried. */
  boolean isExact() {
    double leaf = (double) order * Math.min(valueRows(1), powerRows(order));
    return layout.holds(leaf + (height == 0 ? 1.0 : 2.0) * powerRows(span()) + height + 1);
  }

  /** Returns the price of so many points. */
  double nanos(int points) {
    int length = spread ? span() : sizes.length();
    double leaves = Counts.ceilDiv(length, order);
    double leaf = (double) order * valueRows(1) * (powerRows(order - 1) / 2.0 + 1);
    if (order > 1 && leaf > MAX_LEAF_PRODUCTS) {
      return Double.POSITIVE_INFINITY;
    }
    int margin = WeightedSum.margin(layout.width());
    double padded = leaf + (double) order * Math.min(valueRows(1), powerRows(order)) * margin;
    double vector = leaves * padded * WeightedSum.TERM_NANOS;
    vector += (order - 1) * product(powerRows(1), powerRows(order / 2));
    for (int level = 0; level < height; level++) {
      int half = order << level;
      double nodes = (length - 1.0 + half) / (2 * half);
      vector += (Math.floor(nodes) + 1) * product(powerRows(half), valueRows(half));
    }
    int steps = (sizes.length() - 1) / span();
    int samples = Math.min(steps, MAX_TREES);
    for (int i = 0; i < samples; i++) {
      int done = sizes.length() - (int) (1 + (2L * i + 1) * steps / (2L * samples)) * span();
      int operand = spread ? topOperandRows() : valueRows(done);
      vector += product(powerRows(span()), operand) * steps / samples;
    }
    vector += product(powerRows(span()), powerRows(span())) / 2;
    double cutting = CONVERSION_NANOS * sizes.length() * valueRows(1);
    // Joining includes making the array.
    double joining = CONVERSION_NANOS * valueRows(sizes.length()) * (spread ? 2 + steps : 1.5);
    double strips = spread ? points : Counts.ceilDiv(points, layout.width());
    double calls = NODE_NANOS * (leaves + order);
    return strips * (vector * layout.width() / LANES + calls)
        + points * (joining + 4 * CONVERSION_NANOS * powerRows(1))
        + (spread ? points : 1) * cutting
        + padded * layout.width() / LimbLayout.WIDE
        + LEVEL_NANOS * (height + 4);
  }

  private double product(int factorRows, int operandRows) {
    return LimbFactor.nanos(layout, factorRows, operandRows)
        + CARRY_NANOS * (factorRows / 2.0 + operandRows);
  }

  /** Keeps the cheapest of the plans that it is shown. */
  private static final class Search {
    private final ValueSizes sizes;
    private final int points;
    private @Nullable SplitPlan best;
    private double nanos;

    Search(ValueSizes sizes, int points) {
      this.sizes = sizes;
      this.points = points;
    }

    LimbLayout layout(int bits) {
      long rows = sizes.valueBits(sizes.length()) / bits + 1;
      int least = rows * 2 * LANES <= PAIR_DOUBLES ? 2 * LANES : LANES;
      int cached = Math.max(least, Integer.highestOneBit((int) (STRIP_DOUBLES / rows)));
      int width = Math.min(Math.min(cached, LimbLayout.WIDE), Counts.powerOfTwo(points));
      return new LimbLayout(bits, Math.max(LANES, width));
    }

    /** Returns the longest leaf whose product with its power fills twice so many rows. */
    private int longestLeaf(int bits, int leafRows) {
      long room = (long) leafRows * bits - Byte.SIZE;
      long surplus = Math.max(0, sizes.coefficientBits() - sizes.pointBits());
      long fitting = (room - (surplus < room / 2 ? surplus / 2 : 0)) / sizes.pointBits();
      return (int) Math.max(1, Math.min(sizes.length() - 1, fitting));
    }

    private int height(int order, int trees) {
      return Counts.ceilLog(Counts.ceilDiv(sizes.length(), (long) order * trees));
    }

    SplitPlan trees(int bits, int leafRows, int most) {
      int order = longestLeaf(bits, leafRows);
      return new SplitPlan(sizes, layout(bits), order, height(order, most), false);
    }

    SplitPlan spread(int bits, int leafRows) {
      int height = height(longestLeaf(bits, leafRows), LANES);
      int order = (int) Counts.ceilDiv(sizes.length(), (long) LANES << height);
      return new SplitPlan(sizes, new LimbLayout(bits, LANES), order, height, true);
    }

    /** Tries the widest limbs that are exact, and the widest that also suit transforms. */
    void tryWidest(IntFunction<SplitPlan> plans) {
      boolean tried = false;
      for (int bits = LimbLayout.MAX_BITS; bits >= LimbLayout.MIN_BITS; bits--) {
        SplitPlan plan = plans.apply(bits);
        if (!plan.isExact()) {
          continue;
        }
        boolean fast = LimbFactor.isFast(plan.layout(), plan.powerRows(plan.span()));
        if (fast || !tried) {
          double cost = plan.nanos(points);
          if (best == null || cost < nanos) {
            best = plan;
            nanos = cost;
          }
          tried = true;
        }
        if (fast) {
          return;
        }
      }
    }

    SplitPlan best() {
      return Objects.requireNonNull(best);
    }
  }
}
