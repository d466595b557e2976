package io.polyeval.factor.split;

import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.factor.residue.Frobenius;
import io.polyeval.factor.residue.IntervalMethod;
import io.polyeval.factor.residue.ResidueAlgebra;
import io.polyeval.factor.residue.ResidueAudit;
import io.polyeval.ring.WordArray;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What tasks need to take giant steps modulo one F and to form their interval polynomials. The
 * tables do not travel: each copy makes them when it is first used. Thread-safe.
 */
final class GiantStepper implements Serializable {
  private static final long serialVersionUID = 1;

  final WordArray modulus;
  final List<WordArray> babySteps;

  private final FieldPolynomials field;
  private final IntervalMethod method;
  private final Stride stride;
  private transient @Nullable Tables tables;

  /** The map from one giant step of a task to its next, by z^(P^k), with its expected uses. */
  record Stride(int k, WordArray imageOfZ, int uses) implements Serializable {}

  /** A task's giant steps, their interval polynomials, and the product of those. */
  record Share(List<WordArray> giantSteps, List<WordArray> intervals, WordArray product)
      implements Serializable {}

  private record Tables(
      ResidueAlgebra residues, Intervals intervals, UnaryOperator<WordArray> next) {}

  /** Reduces the steps, which may come from a multiple of the modulus. */
  GiantStepper(
      ResidueAudit audit, IntervalMethod method, List<WordArray> babySteps, Stride stride) {
    ResidueAlgebra residues = audit.residues;
    field = residues.field;
    modulus = residues.modulus;
    this.method = method;
    this.babySteps = residues.reduce(babySteps);
    this.stride = new Stride(stride.k, audit.reduce(stride.imageOfZ), stride.uses);
  }

  /** Returns this sweep modulo a divisor of F. */
  GiantStepper modulo(ResidueAudit divisor, int uses) {
    return new GiantStepper(
        divisor, method, babySteps, new Stride(stride.k, stride.imageOfZ, uses));
  }

  /** Takes {@code count} giant steps: those after {@code start}, or from it on if it is new. */
  Share run(WordArray start, boolean isNew, int count) {
    Tables ready = tables();
    List<WordArray> giantSteps = new ArrayList<>();
    WordArray step = start;
    for (int i = 0; i < count; i++) {
      step = isNew && i == 0 ? step : ready.next.apply(step);
      giantSteps.add(step);
    }
    List<WordArray> intervals = ready.intervals.at(giantSteps);
    return new Share(giantSteps, intervals, ready.residues.product(intervals));
  }

  private synchronized Tables tables() {
    if (tables == null) {
      ResidueAudit audit = ResidueAudit.of(field, modulus);
      tables =
          new Tables(
              audit.residues,
              Intervals.of(method, field.domain(), modulus, babySteps),
              Frobenius.of(audit, stride.k, stride.imageOfZ, stride.uses));
    }
    return tables;
  }
}
