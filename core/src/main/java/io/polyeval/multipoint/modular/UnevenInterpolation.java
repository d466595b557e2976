package io.polyeval.multipoint.modular;

import io.polyeval.multipoint.engine.SampleClash;
import io.polyeval.multipoint.plan.EvalRequest;
import io.polyeval.multipoint.tree.PowerSums;
import io.polyeval.poly.dense.DensePolynomials;
import io.polyeval.poly.dense.Units;
import io.polyeval.ring.Elements;
import io.polyeval.ring.NotInvertibleException;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.support.Counts;
import java.util.List;
import java.util.Optional;

/**
 * Interpolates through a few more samples than a power of two without a tree twice as large. If P
 * takes the first samples and Γ vanishes there, the answer is P + ΓQ, where Q takes the values (y -
 * P)/Γ at the others.
 */
final class UnevenInterpolation {
  /** Past this share of the first samples, the others cost more than padding the tree. */
  static final int REST_SHARE = 4;

  /** Smaller trees cost less than the calls that joining two of them takes. */
  static final int MIN_HEAD = 1024;

  private UnevenInterpolation() {}

  /** Returns nothing where one tree is cheaper, and for samples that clash: that tells which. */
  static Optional<Lagrange.Interpolant> of(ModularEngine engine, Elements x, Elements y) {
    int head = Integer.highestOneBit(x.size());
    if (head < MIN_HEAD || head == x.size() || x.size() - head > head / REST_SHARE) {
      return Optional.empty();
    }
    try {
      return Optional.of(joined(engine, x, y, head));
    } catch (SampleClash | NotInvertibleException clash) {
      return Optional.empty();
    }
  }

  private static Lagrange.Interpolant joined(
      ModularEngine engine, Elements x, Elements y, int head) {
    ModularKind kind = engine.kind();
    DensePolynomials ring = new DensePolynomials(kind);
    Elements rest = x.slice(head, x.size());
    PowerSums sums = new PowerSums(kind, x.size()).add(rest);
    Lagrange.Head first = Lagrange.head(kind, x.slice(0, head), y.slice(0, head), sums);
    List<Elements> atRest =
        engine
            .prepare(
                List.of(first.polynomial(), first.vanishing()),
                engine.schedule(head + 1L, 2, rest.size(), EvalRequest.open()))
            .values(rest);
    Elements missing = ring.subtract(y.slice(head, y.size()), atRest.get(0));
    Elements second =
        Lagrange.interpolate(kind, rest, divided(kind, missing, atRest.get(1))).polynomial();
    return new Lagrange.Interpolant(
        ring.add(first.polynomial(), ring.multiply(first.vanishing(), second)), sums.sums());
  }

  private static Elements divided(ModularKind kind, Elements above, Elements below) {
    int size = Counts.powerOfTwo(below.size());
    BatchRing ring = kind.batches(1);
    try (Scope scope = Scope.open()) {
      Batch divisors = ring.load(below, 0, 1, size);
      ring.addUnit(divisors.columns(below.size(), size), 1);
      Batch quotients =
          ring.multiply(ring.load(above, 0, 1, size), Units.inverses(kind, ring, divisors));
      return ring.store(quotients.columns(0, below.size()));
    }
  }
}
