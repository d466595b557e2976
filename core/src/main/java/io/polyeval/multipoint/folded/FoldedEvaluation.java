package io.polyeval.multipoint.folded;

import io.polyeval.multipoint.check.ValueCheck;
import io.polyeval.multipoint.descent.TransposedDescent;
import io.polyeval.multipoint.engine.Evaluation;
import io.polyeval.multipoint.tree.PowerSums;
import io.polyeval.multipoint.tree.ProductTree;
import io.polyeval.poly.check.Fingerprints;
import io.polyeval.poly.check.ProductFingerprints;
import io.polyeval.poly.dense.Divisor;
import io.polyeval.poly.dense.Reciprocals;
import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.support.Counts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Checked values of long polynomials. Each block of points gets one tree. A {@link ProvedFolding}
 * reduces each polynomial modulo its root, the transposed descent evaluates the remainder, and the
 * values are checked against that. So the check's work for a block does not grow with g.
 * Thread-safe.
 */
public final class FoldedEvaluation {
  private final ModularKind kind;
  private final List<Elements> polynomials;
  private final FoldPlan plan;
  private final Fingerprints.Key key;

  /** For a size of block, the fingerprints of the pieces of each polynomial. */
  private final Map<Integer, List<List<long[][]>>> pieces = new ConcurrentHashMap<>();

  /** What a tree leaves for the check. */
  private record Computed(List<Elements> remainders, List<Elements> values, Elements powerSums) {}

  /** Takes the polynomials, constant first. */
  public FoldedEvaluation(ModularKind kind, List<Elements> polynomials, FoldPlan plan) {
    this.kind = kind;
    this.polynomials = polynomials;
    this.plan = plan;
    int length = polynomials.stream().mapToInt(Elements::size).max().orElse(0);
    key = Fingerprints.Key.random(kind.domain(), ProvedFolding.degree(length, plan.block()));
  }

  /** Returns, for each polynomial, its values in the order of the points. */
  public List<Elements> checkedValues(Elements points) {
    List<List<Elements>> blocks = new ArrayList<>();
    for (int from = 0, to; from < points.size(); from = to) {
      FoldShape shape = plan.first(points.size() - from);
      to = Math.min(points.size(), from + shape.block());
      Elements block = points.slice(from, to);
      Computed computed = compute(block, shape);
      List<Elements> values = Evaluation.unchecked(computed.values, block.size());
      new ValueCheck(kind, computed.remainders).verify(block, values, computed.powerSums);
      blocks.add(values);
    }
    return IntStream.range(0, polynomials.size())
        .mapToObj(i -> kind.join(blocks.stream().map(block -> block.get(i)).toList()))
        .toList();
  }

  /** Pads the points with zeros, which multiplies Γ by a power of z. */
  private Computed compute(Elements points, FoldShape shape) {
    int block = shape.block();
    BatchRing ring = kind.batches(2L * block, FoldShape.terms(block, shape.powers()));
    Fingerprints prints = new Fingerprints(key);
    long[][] gamma =
        prints.multiply(
            new ProductFingerprints(prints).vanishing(points, false),
            prints.power(block - points.size()));
    List<List<long[][]>> known = pieces.computeIfAbsent(block, size -> fingerprints(prints, size));
    List<Elements> remainders = new ArrayList<>();
    List<Batch> atRoot = new ArrayList<>();
    try (Scope outer = Scope.open()) {
      ProductTree tree =
          new ProductTree(
              ring, ring.load(points, 0, 1, block), Counts.ceilLog(block), false, shape.keep());
      Elements sums;
      try (Scope root = Scope.open()) {
        Divisor divisor = Divisor.of(ring, tree.roots().low());
        root.retain(divisor.cyclic().values(), divisor.reciprocal().values());
        sums = powerSums(divisor, tree.roots().low());
        ProvedFolding folding = new ProvedFolding(divisor, prints, gamma, shape.powers());
        for (int i = 0; i < polynomials.size(); i++) {
          try (Scope scope = Scope.open()) {
            ProvedFolding.Traced rest = folding.remainder(polynomials.get(i), known.get(i));
            Elements remainder = FaultSite.REMAINDER.pass(ring.store(rest.polynomial()));
            Fingerprints.require(
                prints.of(remainder), rest.print(), "a remainder modulo the product of z - h");
            remainders.add(remainder.trimmed());
            atRoot.add(
                scope.keep(
                    Reciprocals.quotient(ring, rest.polynomial(), divisor.reciprocal()).copy()));
          }
        }
        atRoot.forEach(root::keep);
      }
      List<Elements> values =
          tree.descend(new TransposedDescent(ring), atRoot).stream()
              .map(row -> ring.store(row.columns(0, points.size())))
              .toList();
      return new Computed(remainders, values, sums);
    }
  }

  /** Returns at least one fingerprint for each polynomial. */
  private List<List<long[][]>> fingerprints(Fingerprints prints, int block) {
    return polynomials.stream()
        .map(
            g ->
                IntStream.range(0, Math.max(1, Counts.ceilDiv(g.size(), block)))
                    .mapToObj(i -> prints.of(g.slice(i * block, (i + 1) * block)))
                    .toList())
        .toList();
  }

  /** Returns the terms of Γ'/Γ, for Γ = z^n + low. */
  private Elements powerSums(Divisor divisor, Batch low) {
    BatchRing ring = divisor.ring();
    try (Scope scope = Scope.open()) {
      Batch derivative = PowerSums.derivative(ring, low);
      scope.retain(derivative);
      return ring.store(Reciprocals.quotient(ring, derivative, divisor.reciprocal()).reversed());
    }
  }
}
