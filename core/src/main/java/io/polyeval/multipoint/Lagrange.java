package io.polyeval.multipoint;

import io.polyeval.poly.Rings;
import io.polyeval.poly.Units;
import io.polyeval.ring.Batch;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.NotInvertibleException;
import io.polyeval.ring.Ring;
import io.polyeval.ring.Scope;
import java.math.BigInteger;
import java.util.List;

/**
 * Lagrange's formula on the product tree: the sum of y_i/Γ'(h_i) times Γ/(z - h_i). Points at zero
 * pad the tree to a power of two; they have no weight, and only shift Γ and the sum.
 */
final class Lagrange {
  private final Ring ring;
  private final Batch points;
  private final int count;
  private final int size;
  private final Tree tree;

  private Lagrange(Domain domain, Elements x, boolean descends) {
    count = x.size();
    size = Rings.sizeFor(count);
    ring = Rings.of(domain, Math.max(2, size), size + 2L);
    points = ring.load(x, 0, 1, size);
    Layout whole = new Layout(Algorithm.TRANSPOSED, size, size, true);
    boolean keep =
        descends
            && new CostModel(domain, size, 1).bytes(whole) < Runtime.getRuntime().maxMemory() / 3;
    tree = new Tree(ring, points, Tree.log(size), false, keep);
  }

  /** Takes at least one point. */
  static Elements vanishing(Domain domain, Elements x) {
    try (Scope scope = Scope.open()) {
      Lagrange lagrange = new Lagrange(domain, x, false);
      return lagrange.ring.store(lagrange.vanishing());
    }
  }

  private Batch vanishing() {
    return tree.roots().low().rows(size - count, size).followedBy(ring.ones(1));
  }

  /** Takes at least one sample; throws for points whose difference has no inverse, or is zero. */
  static Interpolant interpolate(Domain domain, Elements x, Elements y) {
    try (Scope scope = Scope.open()) {
      return new Lagrange(domain, x, true).interpolate(y);
    }
  }

  /** A polynomial, and the power sums of its samples' points, with which it is checked. */
  record Interpolant(Elements polynomial, Elements powerSums) {}

  private Interpolant interpolate(Elements y) {
    Elements degrees = Progression.range(ring.domain(), BigInteger.ONE).points(0, count);
    Batch derivative =
        ring.multiply(vanishing().rows(1, count + 1), ring.load(degrees, 0, count, 1));
    Descent descent = new TransposedDescent(ring);
    List<Batch> atRoot = descent.enter(tree.roots(), List.of(ring.store(derivative)));
    Elements powerSums = powerSums(atRoot.get(0));
    Batch slopes = tree.descend(descent, atRoot).get(0);
    ring.addUnit(slopes.columns(count, size).clear(), 1);
    Batch weights;
    try {
      weights = ring.multiply(ring.load(y, 0, 1, size), Units.inverses(ring, slopes));
    } catch (NotInvertibleException e) {
      throw clash(Units.firstNonUnit(ring, slopes).orElseThrow());
    }
    return new Interpolant(
        ring.store(tree.combine(weights).rows(size - count, size)).trimmed(), powerSums);
  }

  /** The root's state is z^count Γ'/Γ, since the padding divides by the other powers of z. */
  private Elements powerSums(Batch atRoot) {
    return ring.store(atRoot.rows(0, count).reversed());
  }

  /** Γ'(h_i) is the product of the h_i - h_j, so one of these has no inverse either. */
  private Interpolation.SampleException clash(int index) {
    Batch differences = ring.subtract(points, points.columns(index, index + 1));
    ring.addUnit(differences.columns(index, index + 1).clear(), 1);
    ring.addUnit(differences.columns(count, size).clear(), 1);
    return new Interpolation.SampleException(
        index,
        Units.firstNonUnit(ring, differences).orElseThrow(),
        "the difference of two points has no inverse in " + ring.domain());
  }
}
