package io.polyeval.factor.split;

import io.polyeval.factor.residue.ResidueAlgebra;
import io.polyeval.factor.residue.ResidueAlgebra.Multiplier;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import java.util.ArrayList;
import java.util.List;

/**
 * Multiplies the differences out. A multiplier is linear, so those of the steps serve for all their
 * differences, and each product is one with a fixed factor.
 */
final class ClassicIntervals implements Intervals {
  private final ResidueAlgebra residues;
  private final WordArray first;
  private final List<Multiplier> negatedOthers = new ArrayList<>();

  ClassicIntervals(ResidueAlgebra residues, List<WordArray> babySteps) {
    this.residues = residues;
    first = babySteps.get(0);
    for (WordArray step : babySteps.subList(1, babySteps.size())) {
      try (Scope scope = Scope.open()) {
        negatedOthers.add(
            residues.multiplier(residues.ring.negate(residues.load(step))).detached());
      }
    }
  }

  @Override
  public List<WordArray> at(List<WordArray> giantSteps) {
    return giantSteps.stream().map(this::at).toList();
  }

  private WordArray at(WordArray giantStep) {
    try (Scope outer = Scope.open()) {
      Batch giant = residues.load(giantStep);
      Multiplier fixed = residues.multiplier(giant);
      try (Scope scope = Scope.open()) {
        Batch product = residues.ring.subtract(giant, residues.load(first));
        for (Multiplier negated : negatedOthers) {
          product = residues.times(product, fixed.plus(negated), unseen -> {});
          scope.retain(product);
        }
        return residues.store(product);
      }
    }
  }
}
