package io.polyeval.spark.eval.staged;

import io.polyeval.multipoint.Interpolation;
import io.polyeval.poly.Polynomials;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spark.eval.staged.StridedPolynomials.Transform;
import io.polyeval.spark.source.PolynomialSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/**
 * The levels of the trees above the leaves, as Spark stages (Murao, section 5), with every product
 * spread over tasks. All polynomials are reversed, in x = 1/z: a node is Γ* = ∏(1 - hx), so a
 * missing point counts as h = 0. The descent is that of Bostan, Lecerf and Schost. A node of degree
 * d receives the first d terms U of the fractional part of g/Γ; its child receives the upper half
 * of U times the sibling's Γ*; and in a leaf, U Γ* mod x^d is g mod Γ reversed.
 */
final class TreeTop {
  private final IntegersMod domain;
  private final StageForest forest;
  private final JavaRDD<Elements> leaves;

  /** From the root down. The transforms made on the way up serve again on the way down. */
  private final Deque<Siblings> levels = new ArrayDeque<>();

  /** The nodes of each level, from the roots down. */
  private final List<StridedPolynomials> tree = new ArrayList<>();

  private final Newton last;

  private record Siblings(Transform left, Transform right) {}

  /** Takes the points of each leaf, a partition each. */
  TreeTop(IntegersMod domain, StageForest forest, JavaRDD<Elements> points) {
    this.domain = domain;
    this.forest = forest;
    leaves =
        points
            .map(
                roots ->
                    PolynomialSource.reversed(
                        FaultSite.PRODUCT_OVER_POINTS.pass(Interpolation.vanishing(domain, roots))))
            .persist(StorageLevel.DISK_ONLY());
    StridedPolynomials nodes =
        StridedPolynomials.scatter(shape(forest.leavesPerTree(), 2L * forest.capacity()), leaves);
    while (nodes.shape().nodes() > 1) {
      long size = nodes.shape().length();
      Siblings level = new Siblings(nodes.half(0).transform(size), nodes.half(1).transform(size));
      levels.push(level);
      tree.add(0, nodes);
      nodes = level.left().times(level.right()).stored().unwrapped();
    }
    tree.add(0, nodes);
    last = invert(nodes);
  }

  /** Returns the nodes Γ* of each level, from the roots down to the leaves. */
  List<StridedPolynomials> nodes() {
    return tree;
  }

  private StridedPolynomials.Shape shape(int nodes, long length) {
    return new StridedPolynomials.Shape(domain, forest, nodes, length);
  }

  /** Inverts the roots as far as one task can, and doubles that up to half of g's length. */
  private Newton invert(StridedPolynomials roots) {
    IntegersMod ring = domain;
    int start = forest.capacity();
    StridedPolynomials inverse =
        StridedPolynomials.scatter(
            shape(1, start),
            roots
                .window(0, start)
                .gather()
                .map(low -> Polynomials.inverseSeries(ring, low, start)));
    for (long size = 2L * start; ; size *= 2) {
      Newton step = new Newton(roots.transform(size), inverse.transform(size));
      if (size == forest.length()) {
        return step;
      }
      inverse = inverse.followedBy(step.divided(step.excess(step.inverse()).negated()));
    }
  }

  /**
   * Doubles the precision k of a quotient by the roots. If Γ* q = f - x^k e, then q + x^k e/Γ* is
   * f/Γ* to 2k terms. Both transforms have size 2k: Γ* mod x^2k, and 1/Γ* mod x^k.
   */
  private record Newton(Transform roots, Transform inverse) {
    private long precision() {
      return roots.shape().length() / 2;
    }

    /** Returns terms k to 2k of Γ* q, which the wrap-around does not reach. */
    StridedPolynomials excess(Transform quotient) {
      return roots.times(quotient).window(precision(), 2 * precision());
    }

    /** Returns the first k terms of f/Γ*, for an f of k terms. */
    StridedPolynomials divided(StridedPolynomials f) {
      return inverse.times(f.transform(2 * precision())).window(0, precision()).stored();
    }
  }

  /** A leaf's U and Γ*, and g mod Γ. */
  record Leaf(Elements tail, Elements node, Elements remainder) {}

  /**
   * The way of one g down the trees.
   *
   * @param quotients T, which is g reversed over each root, to g's padded length
   * @param tails the U of each level above the leaves, from the roots down
   */
  record Descended(
      StridedPolynomials quotients, List<StridedPolynomials> tails, JavaRDD<Leaf> leaves) {}

  /** Takes g padded and reversed in each tree. */
  Descended descend(JavaRDD<Elements> reversed) {
    long length = forest.length();
    StridedPolynomials g = new StridedPolynomials(shape(1, length), reversed);
    StridedPolynomials low = last.divided(g.window(0, length / 2));
    StridedPolynomials error =
        g.window(length / 2, length).minus(last.excess(low.transform(length)));
    StridedPolynomials quotients = low.followedBy(last.divided(error));
    StridedPolynomials tails = quotients.window(length - forest.degree(), length);
    List<StridedPolynomials> above = new ArrayList<>();
    for (Siblings level : levels) {
      tails = above.isEmpty() ? tails : tails.stored(); // the quotients are stored already
      above.add(tails);
      long size = tails.shape().length();
      Transform parents = tails.transform(size);
      tails =
          parents
              .times(level.right())
              .window(size / 2, size)
              .beside(parents.times(level.left()).window(size / 2, size));
    }
    IntegersMod ring = domain;
    int degree = forest.capacity();
    JavaRDD<Leaf> reached =
        tails
            .gather()
            .zip(leaves)
            .map(
                two -> {
                  Elements product =
                      Polynomials.multiply(ring, two._1(), two._2()).slice(0, degree);
                  Elements remainder = PolynomialSource.reversed(product).trimmed();
                  return new Leaf(two._1(), two._2(), FaultSite.REMAINDER.pass(remainder));
                });
    return new Descended(quotients, above, reached);
  }
}
