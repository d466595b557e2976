package io.polyeval.multipoint.modular;

import io.polyeval.multipoint.descent.BlockShape;
import io.polyeval.multipoint.descent.EvalMethod;
import io.polyeval.multipoint.descent.TransposedDescent;
import io.polyeval.multipoint.engine.SampleClash;
import io.polyeval.multipoint.plan.EvalCostModel;
import io.polyeval.multipoint.progression.PointRule;
import io.polyeval.multipoint.tree.HalfDivisor;
import io.polyeval.multipoint.tree.PowerSums;
import io.polyeval.multipoint.tree.ProductTree;
import io.polyeval.poly.dense.Units;
import io.polyeval.ring.Elements;
import io.polyeval.ring.NotInvertibleException;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.support.Counts;
import java.util.List;
import java.util.OptionalInt;

/**
 * Lagrange's formula on the product tree: the sum of y_i/Γ'(h_i) times Γ/(z - h_i). Points at zero
 * pad the tree to a power of two; they have no weight, and only shift Γ and the sum.
 */
public final class Lagrange {
  private final ModularKind kind;
  private final BatchRing ring;
  private final Batch points;
  private final int count;
  private final int size;
  private final ProductTree tree;

  private Lagrange(ModularKind kind, Elements x, boolean descends) {
    this.kind = kind;
    count = x.size();
    size = Counts.powerOfTwo(count);
    ring = kind.batches(Math.max(2, size), size + 2L);
    points = ring.load(x, 0, 1, size);
    BlockShape whole = new BlockShape(EvalMethod.TRANSPOSED, size, size, true);
    boolean keep =
        descends
            && new EvalCostModel(kind, size, 1).bytes(whole) < Runtime.getRuntime().maxMemory() / 3;
    tree = new ProductTree(ring, points, count, Counts.ceilLog(size), false, keep);
  }

  /** Takes at least one point. */
  public static Elements vanishing(ModularKind kind, Elements x) {
    try (Scope scope = Scope.open()) {
      Lagrange lagrange = new Lagrange(kind, x, false);
      return lagrange.ring.store(lagrange.vanishing());
    }
  }

  private Batch vanishing() {
    return tree.roots().low().rows(size - count, size).followedBy(ring.ones(1));
  }

  /** Takes at least one sample; throws for points whose difference has no inverse, or is zero. */
  public static Interpolant interpolate(ModularKind kind, Elements x, Elements y) {
    try (Scope scope = Scope.open()) {
      return new Lagrange(kind, x, true).interpolate(y);
    }
  }

  /** The polynomial through the first samples of many, and the product of z - h over them. */
  record Head(Elements polynomial, Elements vanishing) {}

  /** Takes a power of two of samples, and adds their points to the power sums. */
  static Head head(ModularKind kind, Elements x, Elements y, PowerSums sums) {
    try (Scope scope = Scope.open()) {
      Lagrange lagrange = new Lagrange(kind, x, true);
      Batch low = lagrange.tree.roots().low();
      sums.add(HalfDivisor.of(lagrange.ring, low), low);
      return new Head(
          lagrange.interpolate(y).polynomial(), lagrange.ring.store(lagrange.vanishing()));
    }
  }

  /** A polynomial, and the power sums of its samples' points, with which it is checked. */
  public record Interpolant(Elements polynomial, Elements powerSums) {}

  /** Returns each 1/Γ'(h_i); throws as {@link #interpolate} does. */
  public static Elements weights(ModularKind kind, Elements x) {
    try (Scope scope = Scope.open()) {
      Lagrange lagrange = new Lagrange(kind, x, true);
      return lagrange.ring.store(
          lagrange.weights(lagrange.derivativeAtRoot()).columns(0, x.size()));
    }
  }

  private List<Batch> derivativeAtRoot() {
    Elements degrees = PointRule.Range.COUNTING.points(ring.domain(), 0, count);
    Batch derivative =
        ring.multiply(vanishing().rows(1, count + 1), ring.load(degrees, 0, count, 1));
    return new TransposedDescent(ring).enter(tree.roots(), List.of(ring.store(derivative)));
  }

  private Batch weights(List<Batch> atRoot) {
    Batch slopes = slopes(atRoot);
    try {
      return Units.inverses(kind, ring, slopes);
    } catch (NotInvertibleException e) {
      throw clash(Units.firstNonUnit(kind, ring, slopes).orElseThrow());
    }
  }

  private Interpolant interpolate(Elements y) {
    List<Batch> atRoot = derivativeAtRoot();
    Elements powerSums = powerSums(atRoot.get(0));
    return new Interpolant(sum(y, weights(atRoot)).trimmed(), powerSums);
  }

  /** Returns the values at the points, and 1 at the padding. */
  private Batch slopes(List<Batch> atRoot) {
    Batch slopes = tree.descend(new TransposedDescent(ring), atRoot).get(0);
    ring.addUnit(slopes.columns(count, size).clear(), 1);
    return slopes;
  }

  private Elements sum(Elements y, Batch weights) {
    Batch weighted = ring.multiply(ring.load(y, 0, 1, size), weights);
    return ring.store(tree.combine(weighted).rows(size - count, size));
  }

  /**
   * What some of many samples add to Lagrange's formula.
   *
   * @param weights the inverses u_i of the slopes
   * @param sum that of u_i y_i Γ/(z - x_i) for their own Γ, with a coefficient for each sample
   * @param withoutWeight -1, or else a sample whose slope has no inverse, and nothing is computed
   */
  public record Share(Elements weights, Elements sum, int withoutWeight) {}

  /** Takes a polynomial whose values at these points are the slopes of the product over all. */
  public static Share share(ModularKind kind, Elements x, Elements y, Elements derivative) {
    if (x.size() == 0) {
      return new Share(x, x, -1);
    }
    try (Scope scope = Scope.open()) {
      Lagrange own = new Lagrange(kind, x, true);
      Batch slopes =
          own.slopes(new TransposedDescent(own.ring).enter(own.tree.roots(), List.of(derivative)));
      try {
        Batch weights = Units.inverses(kind, own.ring, slopes);
        return new Share(own.ring.store(weights.columns(0, own.count)), own.sum(y, weights), -1);
      } catch (NotInvertibleException e) {
        Elements none = kind.domain().elements();
        return new Share(none, none, Units.firstNonUnit(kind, own.ring, slopes).orElseThrow());
      }
    }
  }

  /** Returns the first of the x that differs from a point, but not by a unit. */
  public static OptionalInt tooClose(ModularKind kind, Elements x, Elements point) {
    BatchRing ring = kind.batches(1);
    int size = Counts.powerOfTwo(x.size());
    try (Scope scope = Scope.open()) {
      Batch differences = ring.subtract(ring.load(x, 0, 1, size), ring.load(point, 0, 1, 1));
      Elements stored = ring.store(differences);
      for (int i = 0; i < size; i++) {
        if (i >= x.size() || stored.isZero(i)) {
          ring.addUnit(differences.columns(i, i + 1).clear(), 1);
        }
      }
      return Units.firstNonUnit(kind, ring, differences);
    }
  }

  /** The root's state is z^count Γ'/Γ, since the padding divides by the other powers of z. */
  private Elements powerSums(Batch atRoot) {
    return ring.store(atRoot.rows(0, count).reversed());
  }

  /** Γ'(h_i) is the product of the h_i - h_j, so one of these has no inverse either. */
  private SampleClash clash(int index) {
    Batch differences = ring.subtract(points, points.columns(index, index + 1));
    ring.addUnit(differences.columns(index, index + 1).clear(), 1);
    ring.addUnit(differences.columns(count, size).clear(), 1);
    return new SampleClash(
        index,
        Units.firstNonUnit(kind, ring, differences).orElseThrow(),
        SampleClash.noInverse(ring.domain()));
  }
}
