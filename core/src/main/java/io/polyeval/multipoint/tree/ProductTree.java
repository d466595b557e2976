package io.polyeval.multipoint.tree;

import io.polyeval.poly.dense.Reciprocals;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.batch.TreeFoot;
import io.polyeval.support.Counts;
import java.util.ArrayList;
import java.util.List;

/**
 * The product trees over a row of points, side by side. To stay in the caches, the lower levels are
 * cut into subtrees over runs of points, each worked on whole, with one {@link TreeLevels} above
 * them. Under a subtree that is not cut again lies the ring's {@link TreeFoot}, if it has one.
 */
public final class ProductTree {
  /** Doubles in one level of the smaller subtrees, which live in the second-level cache. */
  public static final int SMALL_SUBTREE = 1 << 12;

  /** Doubles in one level of the larger subtrees, which live in the third-level cache. */
  public static final int LARGE_SUBTREE = 1 << 16;

  /** A subtree ends while its roots still fill a vector. */
  public static final int MIN_ROOTS = 8;

  /** With many planes a subtree still takes this many points, or calls would dominate. */
  private static final int MIN_POINTS = 256;

  /** Takes a state from the roots of one or more levels to their leaves. */
  public interface WayDown {
    /** Returns the state at the leaves. */
    List<Batch> descend(TreeLevels levels, List<Batch> state);

    /** Takes the state at some nodes Γ of degree n to floor(z^n (g mod Γ)/Γ) for each g. */
    List<Batch> fractions(TreeNodes nodes, List<Batch> state);
  }

  private final BatchRing ring;
  private final Batch points;
  private final boolean withReciprocals;
  private final int used;
  private final int run;
  private final int lowerHeight;
  private final List<ProductTree> kept = new ArrayList<>();
  private final TreeNodes leaves;
  private final TreeLevels top;

  /**
   * Builds trees of 2^height points each, in the current scope; all counts are powers of two. To
   * save memory, subtrees that are not kept are built again when they are needed.
   */
  public ProductTree(
      BatchRing ring, Batch points, int height, boolean withReciprocals, boolean keep) {
    this(ring, points, points.columns(), height, withReciprocals, keep);
  }

  /**
   * Takes also how many points come before the zeros that pad them. Subtrees of those cost nothing,
   * and a descent leaves their state undefined.
   */
  public ProductTree(
      BatchRing ring, Batch points, int used, int height, boolean withReciprocals, boolean keep) {
    this.ring = ring;
    this.used = used;
    this.points = points;
    this.withReciprocals = withReciprocals;
    int count = points.columns();
    run = run(count, ring.planes());
    lowerHeight =
        run == count
            ? ring.treeFoot()
                .map(foot -> Math.min(foot.height(count, withReciprocals), Math.max(0, height - 1)))
                .orElse(0)
            : Math.min(height, Counts.ceilLog(run / MIN_ROOTS));
    leaves = run == count ? buildFoot() : buildSubtrees(keep);
    top = new TreeLevels(ring, leaves, height - lowerHeight);
  }

  /** Returns the points of a subtree, or all of them if the tree is not cut. */
  public static int run(int count, int planes) {
    int small = Math.max(MIN_POINTS, Integer.highestOneBit(SMALL_SUBTREE / Math.min(planes, 16)));
    int large = small * (LARGE_SUBTREE / SMALL_SUBTREE);
    return count > 2 * large ? large : Math.min(count, small);
  }

  private TreeNodes buildFoot() {
    Batch low = lowerHeight == 0 ? ring.negate(points) : foot().vanishing(underFoot(points));
    return new TreeNodes(low, withReciprocals ? Reciprocals.of(ring, low, low.rows()) : null);
  }

  private TreeFoot foot() {
    return ring.treeFoot().orElseThrow();
  }

  /** Views a row with a column for each node of the foot. */
  private Batch underFoot(Batch row) {
    return row.reshaped(1 << lowerHeight, row.columns() >> lowerHeight);
  }

  private TreeNodes buildSubtrees(boolean keep) {
    int count = points.columns();
    Batch low = Batch.allocate(ring.planes(), 1 << lowerHeight, count >> lowerHeight);
    Batch reciprocals =
        withReciprocals ? Batch.allocate(ring.planes(), low.rows(), low.columns()) : null;
    for (int index = 0; index * run < used; index++) {
      if (keep) {
        kept.add(subtree(index));
      }
      try (Scope scope = Scope.open()) {
        TreeNodes roots = subtree(index).roots();
        part(low, index).set(roots.low());
        if (reciprocals != null && roots.reciprocals() != null) {
          part(reciprocals, index).set(roots.reciprocals());
        }
      }
    }
    padding(low).clear();
    if (reciprocals != null) {
      ring.addUnit(padding(reciprocals).clear().rows(low.rows() - 1, low.rows()), 1);
    }
    return new TreeNodes(low, reciprocals);
  }

  /** Views the columns of the subtrees that hold nothing but padding. */
  private Batch padding(Batch whole) {
    return whole.columns(Counts.ceilDiv(used, run) * part(whole, 0).columns(), whole.columns());
  }

  private ProductTree subtree(int index) {
    return index < kept.size()
        ? kept.get(index)
        : new ProductTree(
            ring,
            part(points, index),
            Math.min(run, used - index * run),
            lowerHeight,
            withReciprocals,
            true);
  }

  /** Views the columns of one subtree. */
  private Batch part(Batch whole, int index) {
    int columns = whole.columns() / (points.columns() / run);
    return whole.columns(index * columns, (index + 1) * columns);
  }

  public TreeLevels top() {
    return top;
  }

  public TreeNodes roots() {
    return top.roots();
  }

  /** Takes a descent's state from the roots to the points. */
  public List<Batch> descend(WayDown descent, List<Batch> atRoots) {
    return descendSubtrees(descent, top.height() == 0 ? atRoots : descent.descend(top, atRoots));
  }

  /** Takes a descent's state from the leaves of the top levels to the points. */
  public List<Batch> descendSubtrees(WayDown descent, List<Batch> state) {
    int count = points.columns();
    if (run == count) {
      return lowerHeight == 0
          ? state
          : descent.fractions(leaves, state).stream()
              .map(fractions -> foot().values(underFoot(points), fractions).reshaped(1, count))
              .toList();
    }
    List<Batch> atPoints = state.stream().map(s -> Batch.allocate(s.planes(), 1, count)).toList();
    for (int index = 0; index * run < used; index++) {
      try (Scope scope = Scope.open()) {
        List<Batch> parts = new ArrayList<>();
        for (Batch whole : state) {
          parts.add(part(whole, index));
        }
        parts = subtree(index).descend(descent, parts);
        for (int i = 0; i < parts.size(); i++) {
          part(atPoints.get(i), index).set(parts.get(i));
        }
      }
    }
    return atPoints;
  }

  /** Takes a weight c_i for each point h_i to the sum of c_i Γ/(z - h_i) for each root Γ. */
  public Batch combine(Batch weights) {
    int count = points.columns();
    if (run == count) {
      return top.combine(
          lowerHeight == 0 ? weights : foot().combine(underFoot(points), underFoot(weights)));
    }
    Batch sums = Batch.allocate(ring.planes(), 1 << lowerHeight, count >> lowerHeight);
    for (int index = 0; index * run < used; index++) {
      try (Scope scope = Scope.open()) {
        part(sums, index).set(subtree(index).combine(part(weights, index)));
      }
    }
    padding(sums).clear();
    return top.combine(sums);
  }
}
