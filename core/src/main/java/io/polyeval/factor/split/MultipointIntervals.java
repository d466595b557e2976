package io.polyeval.factor.split;

import io.polyeval.factor.residue.ResidueAlgebra;
import io.polyeval.multipoint.Algorithm;
import io.polyeval.multipoint.Evaluator;
import io.polyeval.multipoint.Interpolation;
import io.polyeval.multipoint.Plan;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.WordArray;
import java.util.List;
import java.util.stream.IntStream;

/** Evaluates the product of Y - λ_i at the giant steps, by SCR over Z_P[z]/(F), as Murao does. */
final class MultipointIntervals implements Intervals {
  private final Extension extension;
  private final List<Elements> polynomial;

  MultipointIntervals(ResidueAlgebra residues, List<WordArray> babySteps) {
    extension = new Extension(residues.field.domain(), residues.modulus);
    polynomial = List.of(Interpolation.vanishing(extension, elements(babySteps)));
  }

  @Override
  public List<WordArray> at(List<WordArray> giantSteps) {
    int count = giantSteps.size();
    Plan plan = Plan.choose(extension, polynomial, count, Algorithm.SCR, 0, Long.MAX_VALUE);
    Elements values =
        Evaluator.of(extension, polynomial, plan).evaluate(elements(giantSteps)).get(0);
    return IntStream.range(0, count)
        .mapToObj(i -> extension.coefficients((WordArray) values, i).trimmed())
        .toList();
  }

  private WordArray elements(List<WordArray> polynomials) {
    List<WordArray> padded = polynomials.stream().map(a -> a.slice(0, extension.degree())).toList();
    return extension.base().elements().concat(padded).withWidth(extension.width());
  }
}
