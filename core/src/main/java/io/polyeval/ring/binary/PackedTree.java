package io.polyeval.ring.binary;

import io.polyeval.ring.binary.field.PackedField;
import io.polyeval.ring.binary.field.PackedPolynomials;
import io.polyeval.support.Counts;
import java.util.List;

/**
 * The product tree of the 1 + xz over a range of points x, with the transposed descent of Bostan,
 * Lecerf and Schost. Its leaves are long, because products by tables are cheap.
 */
final class PackedTree {
  /** A level of the tree costs as much as Horner's rule on about half this many coefficients. */
  static final int LEAF = 256;

  private final PackedPolynomials ring;
  private final long[] points;
  private final int from;
  private final int size;
  private final List<PackedTree> children;
  private final long[] product;

  PackedTree(PackedPolynomials ring, long[] points, int from, int size) {
    this.ring = ring;
    this.points = points;
    this.from = from;
    this.size = size;
    if (size <= LEAF) {
      children = List.of();
      product = ring.expand(points, from, from + size);
    } else {
      PackedTree left = new PackedTree(ring, points, from, size / 2);
      PackedTree right = new PackedTree(ring, points, from + size / 2, size - size / 2);
      children = List.of(left, right);
      product = ring.multiply(left.product, right.product, 0, size + 1);
    }
  }

  /** Estimates a tree and its descent. */
  static double nanos(int degree, double length, double size) {
    double nanos = 3 * PackedPolynomials.productNanos(degree, length);
    double node = size;
    for (; node > LEAF; node /= 2) {
      nanos += size / node * 4 * PackedPolynomials.productNanos(degree, node / 2);
    }
    return nanos
        + size / node * PackedPolynomials.productNanos(degree, node)
        + size * (PackedField.nanos(degree, node / 2) + PackedField.nanos(degree, node));
  }

  /** Returns the size of trees that share the points evenly, and are no longer than g. */
  static long size(long length, long points) {
    return Counts.ceilDiv(points, Counts.ceilDiv(points, length));
  }

  /** Writes the values of a polynomial with at least a term for each point, leading one first. */
  void evaluate(long[] values, long[] reversed) {
    int length = ring.field().count(reversed);
    descend(values, ring.multiply(reversed, ring.inverse(product, length), length - size, length));
  }

  /** Takes the first terms, in 1/z, of g's remainder over the node's vanishing polynomial. */
  private void descend(long[] values, long[] fraction) {
    if (children.isEmpty()) {
      ring.horner(values, ring.multiply(fraction, product, 0, size), points, from, from + size);
    }
    for (int i = 0; i < children.size(); i++) {
      PackedTree sibling = children.get(1 - i);
      children.get(i).descend(values, ring.multiply(fraction, sibling.product, sibling.size, size));
    }
  }
}
