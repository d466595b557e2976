package io.polyeval.multipoint;

import io.polyeval.poly.LongRemainders;
import io.polyeval.poly.Rings;
import io.polyeval.ring.Batch;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Ring;
import io.polyeval.ring.Scope;
import io.polyeval.ring.WordArray;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates a group of blocks, a tree for each, under one of the four tree algorithms. */
final class TreeEvaluation {
  private TreeEvaluation() {}

  /** Returns the longest transform. Only a division at the root needs twice the block. */
  static long transformSize(Algorithm algorithm, int block, long length) {
    boolean divides = length > block || algorithm == Algorithm.MONTGOMERY || block == 1;
    return divides ? 2L * block : block;
  }

  /** Returns the most products in a sum. */
  static long terms(int block, long length) {
    return length > block ? LongRemainders.terms(block) : block + 2L;
  }

  /** Pads the points with zeros to a power of two that holds at least a block. */
  static List<Elements> evaluate(
      Domain domain,
      List<Elements> polynomials,
      Elements points,
      Layout layout,
      @Nullable PowerSums sums) {
    Algorithm algorithm = layout.algorithm();
    int block = layout.block();
    int length = polynomials.stream().mapToInt(Elements::size).max().orElse(0);
    Ring ring = Rings.of(domain, transformSize(algorithm, block, length), terms(block, length));
    try (Scope scope = Scope.open()) {
      Batch row = ring.load(points, 0, 1, Math.max(block, Rings.sizeFor(points.size())));
      if (CyclicEntry.applies(domain, layout, length)) {
        return CyclicEntry.evaluate(ring, polynomials, (WordArray) points, row, layout, sums);
      }
      Tree tree = new Tree(ring, row, Tree.log(block), algorithm == Algorithm.SCR, layout.keep());
      Descent descent = Descent.of(algorithm, ring);
      Nodes roots = tree.roots();
      if (sums != null) {
        HalfDivisor halves = HalfDivisor.of(ring, roots.low());
        sums.add(halves, roots.low());
        roots = new Nodes(roots.low(), roots.reciprocals(), halves);
      }
      return tree.descend(descent, descent.enter(roots, polynomials)).stream()
          .limit(polynomials.size())
          .map(values -> ring.store(values.columns(0, points.size())))
          .toList();
    }
  }
}
