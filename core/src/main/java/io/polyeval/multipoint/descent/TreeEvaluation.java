package io.polyeval.multipoint.descent;

import io.polyeval.multipoint.tree.HalfDivisor;
import io.polyeval.multipoint.tree.PowerSums;
import io.polyeval.multipoint.tree.ProductTree;
import io.polyeval.multipoint.tree.TreeNodes;
import io.polyeval.poly.dense.LongRemainders;
import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.support.Counts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates a group of blocks, a tree for each, under one of the four tree algorithms. */
public final class TreeEvaluation {
  private TreeEvaluation() {}

  /** Returns the longest transform. Only a division at the root needs twice the block. */
  public static long transformSize(EvalMethod method, int block, long length) {
    boolean divides = length > block || method == EvalMethod.MONTGOMERY || block == 1;
    return divides ? 2L * block : block;
  }

  /** Returns the most products in a sum. */
  public static long terms(int block, long length) {
    return length > block ? LongRemainders.terms(block) : block + 2L;
  }

  /** Pads the points with zeros to a power of two that holds at least a block. */
  public static List<Elements> evaluate(
      ModularKind kind,
      List<Elements> polynomials,
      Elements points,
      BlockShape shape,
      @Nullable PowerSums sums) {
    EvalMethod method = shape.method();
    int block = shape.block();
    int length = polynomials.stream().mapToInt(Elements::size).max().orElse(0);
    BatchRing ring = kind.batches(transformSize(method, block, length), terms(block, length));
    try (Scope scope = Scope.open()) {
      Batch row = ring.load(points, 0, 1, Math.max(block, Counts.powerOfTwo(points.size())));
      if (CyclicEntry.applies(kind, shape, length)) {
        return CyclicEntry.evaluate(kind, ring, polynomials, (WordArray) points, row, shape, sums);
      }
      ProductTree tree =
          new ProductTree(
              ring,
              row,
              points.size(),
              Counts.ceilLog(block),
              method == EvalMethod.SCR,
              shape.keep());
      Descent descent = Descent.of(method, ring);
      TreeNodes roots = tree.roots();
      if (sums != null) {
        HalfDivisor halves = HalfDivisor.of(ring, roots.low());
        sums.add(halves, roots.low());
        roots = new TreeNodes(roots.low(), roots.reciprocals(), halves);
      }
      return tree.descend(descent, descent.enter(roots, polynomials)).stream()
          .limit(polynomials.size())
          .map(values -> ring.store(values.columns(0, points.size())))
          .toList();
    }
  }
}
