package io.polyeval.factor.split;

import io.polyeval.factor.residue.ResidueAlgebra;
import io.polyeval.factor.residue.ResidueAlgebra.Multiplier;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import java.util.ArrayList;
import java.util.List;

/**
 * Multiplies the differences out, with a giant step in each lane. A multiplier is linear, so those
 * of the steps serve for all their differences, and each product is one with a fixed factor.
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
    List<WordArray> result = new ArrayList<>();
    while (result.size() < giantSteps.size()) {
      int left = giantSteps.size() - result.size();
      int columns = Math.min(ResidueAlgebra.LANES, Integer.highestOneBit(left));
      result.addAll(sideBySide(giantSteps.subList(result.size(), result.size() + columns)));
    }
    return result;
  }

  private List<WordArray> sideBySide(List<WordArray> giantSteps) {
    try (Scope outer = Scope.open()) {
      Batch giants = residues.load(giantSteps);
      Multiplier fixed = residues.multiplier(giants);
      try (Scope scope = Scope.open()) {
        Batch product = residues.ring.subtract(giants, residues.load(first));
        for (Multiplier negated : negatedOthers) {
          product = residues.timesSum(product, fixed, negated);
          scope.retain(product);
        }
        return residues.storeColumns(product);
      }
    }
  }
}
