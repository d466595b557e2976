package io.polyeval.factor.residue;

import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The maps a -&gt; a^(P^k) of Z_P[z]/(F), which equal composition with z^(P^k). */
public final class Frobenius {
  private Frobenius() {}

  /**
   * Returns the map by spreading, powering or composition, whichever is cheapest for so many uses.
   */
  public static UnaryOperator<WordArray> of(
      ResidueAudit audit, int k, WordArray imageOfZ, int uses) {
    FieldPolynomials field = audit.residues.field;
    FactorCostModel costs = new FactorCostModel(field.domain(), audit.residues.degree);
    double composition = costs.composition(uses);
    if (costs.spreading(k, uses) < Math.min(composition, costs.powering(k))) {
      return ModularComposition.spreading(audit, field.prime().pow(k).intValueExact());
    }
    if (costs.powering(k) > composition) {
      return new ModularComposition(audit, imageOfZ, costs.block(uses));
    }
    BigInteger exponent = field.prime().pow(k);
    return a -> audit.power(a, exponent);
  }

  /** Returns {@code count} of z^(P^k), z^(P^2k) and so on, given the first. */
  public static List<WordArray> orbit(ResidueAudit audit, int k, WordArray first, int count) {
    return count == 1
        ? List.of(first)
        : Stream.iterate(first, of(audit, k, first, count - 1)).limit(count).toList();
  }
}
