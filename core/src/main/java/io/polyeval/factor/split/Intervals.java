package io.polyeval.factor.split;

import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.factor.residue.IntervalMethod;
import io.polyeval.factor.residue.ResidueAlgebra;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import java.util.List;

/** The interval polynomials: for a giant step H, the product of all H - λ_i. */
public interface Intervals {
  /** Prepares one or more baby steps, each reduced modulo the monic F. */
  static Intervals of(
      IntervalMethod method, IntegersMod domain, WordArray modulus, List<WordArray> babySteps) {
    ResidueAlgebra residues = new ResidueAlgebra(new FieldPolynomials(domain), modulus);
    return method == IntervalMethod.MULTIPOINT
        ? new MultipointIntervals(residues, babySteps)
        : new ClassicIntervals(residues, babySteps);
  }

  /** Returns the interval polynomial of each giant step, modulo F. Thread-safe. */
  List<WordArray> at(List<WordArray> giantSteps);
}
