package io.polyeval.spark.eval.staged;

import io.polyeval.multipoint.Interpolation;
import io.polyeval.poly.Polynomials;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spark.source.PolynomialSource;
import io.polyeval.spark.spread.SpreadPolynomials;
import io.polyeval.spark.spread.SpreadShape;
import io.polyeval.spark.spread.SpreadTransform;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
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
final class TreeTop implements AutoCloseable {
  private final Domain domain;
  private final StageForest forest;
  private final JavaRDD<Elements> leaves;

  /** The siblings of each level as two parts, from the root down. They serve both ways. */
  private final Deque<SpreadTransform> levels = new ArrayDeque<>();

  /** The nodes of each level, from the roots down. */
  private final List<SpreadPolynomials> tree = new ArrayList<>();

  private final Newton last;

  /** Takes the points of each leaf, a partition each. */
  TreeTop(Domain domain, StageForest forest, JavaRDD<Elements> points) {
    this.domain = domain;
    this.forest = forest;
    leaves =
        points
            .map(
                roots ->
                    PolynomialSource.reversed(
                        FaultSite.PRODUCT_OVER_POINTS.pass(Interpolation.vanishing(domain, roots))))
            .persist(StorageLevel.DISK_ONLY());
    SpreadPolynomials nodes =
        SpreadPolynomials.scatter(
            forest.shape(domain, forest.leavesPerTree(), 2L * forest.capacity()), leaves);
    while (nodes.shape().columns() > 1) {
      SpreadTransform siblings = new SpreadTransform(nodes, nodes.shape().length(), 2);
      levels.push(siblings);
      tree.add(0, nodes);
      nodes = unwrapped(siblings.productOfParts().stored());
    }
    tree.add(0, nodes);
    last = invert(nodes);
  }

  /** Returns the nodes Γ* of each level, from the roots down to the leaves. */
  List<SpreadPolynomials> nodes() {
    return tree;
  }

  /** Takes 1 + ... + t x^length modulo x^length - 1, and returns it whole at twice the length. */
  private static SpreadPolynomials unwrapped(SpreadPolynomials nodes) {
    SpreadShape shape = nodes.shape();
    return nodes.map(
        shape.with(shape.columns(), 2 * shape.length()),
        (index, piece) -> (index == 0 ? unwrap(shape, piece) : piece).slice(0, 2 * piece.size()));
  }

  private static Elements unwrap(SpreadShape shape, Elements piece) {
    int nodes = shape.columns();
    Elements ones = shape.domain().elements(1).gather(nodes, node -> 0);
    Elements tops = Polynomials.subtract(shape.domain(), piece.slice(0, nodes), ones);
    return ones.concat(List.of(piece.slice(nodes, piece.size()), tops.slice(0, nodes)));
  }

  /** Inverts the roots as far as one task can, and doubles that up to half of g's length. */
  private Newton invert(SpreadPolynomials roots) {
    Domain ring = domain;
    int start = forest.capacity();
    SpreadPolynomials inverse =
        SpreadPolynomials.scatter(
            forest.shape(domain, 1, start),
            roots
                .window(0, start)
                .gather()
                .map(low -> Polynomials.inverseSeries(ring, low, start)));
    for (long size = 2L * start; size < forest.length(); size *= 2) {
      try (Newton step = new Newton(roots, inverse, size)) {
        inverse =
            inverse.followedBy(step.divided(step.excess(step.inverse).negated(), true)).stored();
      }
    }
    return new Newton(roots, inverse, forest.length());
  }

  /**
   * Doubles the precision k of a quotient by the roots. If Γ* q = f - x^k e, then q + x^k e/Γ* is
   * f/Γ* to 2k terms. Both transforms have size 2k: Γ* mod x^2k, and 1/Γ* mod x^k.
   */
  private static final class Newton implements AutoCloseable {
    private final SpreadTransform roots;
    private final SpreadTransform inverse;
    private final long precision;

    Newton(SpreadPolynomials roots, SpreadPolynomials inverse, long size) {
      this.roots = new SpreadTransform(roots, size);
      this.inverse = new SpreadTransform(inverse, size);
      precision = size / 2;
    }

    /** Returns terms k to 2k of Γ* q, which the wrap-around does not reach. */
    SpreadPolynomials excess(SpreadTransform quotient) {
      return roots.times(quotient).window(precision, 2 * precision);
    }

    /** Returns the first k terms of f/Γ*, for an f of k terms, which it may release. */
    SpreadPolynomials divided(SpreadPolynomials f, boolean releases) {
      try (SpreadTransform dividend = new SpreadTransform(f, 2 * precision)) {
        SpreadPolynomials quotient = inverse.times(dividend).window(0, precision).stored();
        if (releases) {
          f.release();
        }
        return quotient;
      }
    }

    @Override
    public void close() {
      roots.close();
      inverse.close();
    }
  }

  /** A leaf's U and Γ*, and g mod Γ. */
  record Leaf(Elements tail, Elements node, Elements remainder) {}

  /**
   * The way of one g down the trees. The leaves need nothing else of it.
   *
   * @param quotients T, which is g reversed over each root, to g's padded length
   * @param tails the U of each level above the leaves, from the roots down
   */
  record Descended(
      SpreadPolynomials quotients, List<SpreadPolynomials> tails, JavaRDD<Leaf> leaves) {}

  /** Takes g padded and reversed in each tree, and releases it. */
  Descended descend(SpreadPolynomials g) {
    long length = forest.length();
    SpreadPolynomials low = last.divided(g.window(0, length / 2), false);
    SpreadPolynomials quotients;
    try (SpreadTransform known = new SpreadTransform(low, length)) {
      quotients =
          low.followedBy(
              last.divided(g.window(length / 2, length).minus(last.excess(known)), true));
    }
    SpreadPolynomials tails = quotients.window(length - forest.degree(), length);
    List<SpreadPolynomials> above = new ArrayList<>();
    for (SpreadTransform siblings : levels) {
      above.add(tails);
      long size = siblings.length();
      try (SpreadTransform parents = new SpreadTransform(tails, size)) {
        tails = swapped(parents.times(siblings).window(size / 2, size)).stored();
      }
    }
    Domain ring = domain;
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

  /** Takes a polynomial a_i for each leaf, shorter than its Γ*_i, to the sum of a_i Γ* / Γ*_i. */
  SpreadPolynomials ascend(JavaRDD<Elements> ofLeaves) {
    SpreadPolynomials sums =
        SpreadPolynomials.scatter(
            forest.shape(domain, forest.leavesPerTree(), forest.capacity()), ofLeaves);
    for (Iterator<SpreadTransform> up = levels.descendingIterator(); up.hasNext(); ) {
      SpreadTransform siblings = up.next();
      SpreadPolynomials below = sums;
      try (SpreadTransform children = new SpreadTransform(below, siblings.length(), 2)) {
        sums = children.crosswise(siblings).stored();
      }
      below.release();
    }
    return sums;
  }

  /** The product with one sibling belongs to the other. */
  private static SpreadPolynomials swapped(SpreadPolynomials products) {
    int half = products.shape().columns() / 2;
    return products.map(
        products.shape(), (index, piece) -> piece.gather(piece.size(), i -> i ^ half));
  }

  /** Frees all but what the leaves need. */
  @Override
  public void close() {
    last.close();
    levels.forEach(SpreadTransform::close);
    tree.forEach(SpreadPolynomials::release);
  }
}
