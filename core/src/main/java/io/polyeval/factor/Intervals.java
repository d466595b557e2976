package io.polyeval.factor;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import java.util.List;

/** The interval polynomials: for a giant step H, the product of all H - λ_i. */
public interface Intervals {
  /** Prepares one or more baby steps, each reduced modulo the monic F. */
  static Intervals of(
      Method method, IntegersMod domain, WordArray modulus, List<WordArray> babySteps) {
    Residues residues = new Residues(new Field(domain), modulus);
    return Costs.resolve(method) == Method.MULTIPOINT
        ? new MultipointIntervals(residues, babySteps)
        : new ClassicIntervals(residues, babySteps);
  }

  /** Returns the interval polynomial of each giant step, modulo F. Thread-safe. */
  List<WordArray> at(List<WordArray> giantSteps);
}
