package io.polyeval.multipoint.modular;

import io.polyeval.multipoint.check.FewTermsCheck;
import io.polyeval.multipoint.descent.HornerEvaluation;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.plain.FaultSite;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Horner's rule over the gaps between few terms, at the cost of a power for each. */
final class FewTermsEvaluation {
  private FewTermsEvaluation() {}

  static Elements checked(ModularKind kind, FewTerms g, Elements points) {
    BatchRing ring = kind.batches(1, 2);
    List<Elements> parts = new ArrayList<>();
    for (int from = 0; from < points.size(); from += HornerEvaluation.STRIP) {
      Elements strip = points.slice(from, Math.min(points.size(), from + HornerEvaluation.STRIP));
      Elements values = FaultSite.VALUES.pass(modular(ring, g, strip));
      FewTermsCheck.verify(kind, g, strip, values);
      parts.add(values);
    }
    return kind.join(parts);
  }

  private static Elements modular(BatchRing ring, FewTerms g, Elements points) {
    try (Scope outer = Scope.open()) {
      List<Batch> squares = new ArrayList<>(List.of(ring.load(points, 0, 1, points.size())));
      while (squares.size() < g.degree().bitLength()) {
        Batch last = squares.get(squares.size() - 1);
        squares.add(ring.multiply(last, last));
      }
      try (Scope scope = Scope.open()) {
        Batch sum = Batch.zeros(ring.planes(), 1, points.size());
        for (int term = g.size() - 1; term >= 0; term--) {
          sum = ring.add(sum, ring.load(g.coefficients(), term, 1, 1));
          BigInteger gap = g.gap(term);
          for (int bit = 0; bit < gap.bitLength(); bit++) {
            sum = gap.testBit(bit) ? ring.multiply(sum, squares.get(bit)) : sum;
          }
          scope.retain(sum);
        }
        return ring.store(sum);
      }
    }
  }
}
