package io.polyeval.factor.split;

import io.polyeval.factor.residue.ResidueAlgebra;
import io.polyeval.factor.residue.ResidueAlgebra.Multiplier;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Multiplies the differences out. A multiplier is linear, so those of the steps serve for all their
 * differences, and each product is one with a fixed factor.
 */
final class ClassicIntervals implements Intervals {
  /** So many giant steps share the reading of a baby step, and stay in the second-level cache. */
  private static final int GROUP = 4;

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
    List<WordArray> intervals = new ArrayList<>();
    for (int from = 0; from < giantSteps.size(); from += GROUP) {
      intervals.addAll(
          inTurns(giantSteps.subList(from, Math.min(giantSteps.size(), from + GROUP))));
    }
    return intervals;
  }

  private List<WordArray> inTurns(List<WordArray> giantSteps) {
    try (Scope outer = Scope.open()) {
      List<Batch> giants = giantSteps.stream().map(residues::load).toList();
      List<Multiplier> fixed = giants.stream().map(residues::multiplier).toList();
      try (Scope scope = Scope.open()) {
        Batch[] products = new Batch[giants.size()];
        Arrays.setAll(products, i -> residues.ring.subtract(giants.get(i), residues.load(first)));
        for (Multiplier negated : negatedOthers) {
          for (int i = 0; i < products.length; i++) {
            products[i] = residues.times(products[i], fixed.get(i).plus(negated), unseen -> {});
            scope.retain(products);
          }
        }
        return Arrays.stream(products).map(residues::store).toList();
      }
    }
  }
}
