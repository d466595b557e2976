package io.polyeval.factor.residue;

import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The maps a -&gt; a^(P^k) of Z_P[z]/(F), which equal composition with z^(P^k). */
public final class Frobenius {
  private Frobenius() {}

  /** Returns the map by powering or by composition, whichever is cheaper for so many uses. */
  public static UnaryOperator<WordArray> of(
      ResidueAlgebra residues, int k, WordArray imageOfZ, int uses) {
    return of(residues, k, imageOfZ, uses, null);
  }

  /** With an audit, each image is confirmed by it. */
  public static UnaryOperator<WordArray> of(
      ResidueAlgebra residues, int k, WordArray imageOfZ, int uses, @Nullable ResidueAudit audit) {
    FactorCostModel costs = new FactorCostModel(residues.field.domain(), residues.degree);
    if (costs.powering(k) > costs.composition(uses)) {
      return new ModularComposition(residues, imageOfZ, costs.block(uses), audit);
    }
    BigInteger exponent = residues.field.prime().pow(k);
    return a -> audit == null ? residues.power(a, exponent) : audit.power(a, exponent);
  }

  /** Returns {@code count} of z^(P^k), z^(P^2k) and so on, given the first. */
  public static List<WordArray> orbit(ResidueAlgebra residues, int k, WordArray first, int count) {
    return orbit(residues, k, first, count, null);
  }

  public static List<WordArray> orbit(
      ResidueAlgebra residues, int k, WordArray first, int count, @Nullable ResidueAudit audit) {
    return count == 1
        ? List.of(first)
        : Stream.iterate(first, of(residues, k, first, count - 1, audit)).limit(count).toList();
  }
}
