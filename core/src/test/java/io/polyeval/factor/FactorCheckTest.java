package io.polyeval.factor;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.factor.check.FactorCheck;
import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.factor.residue.FrobeniusImages;
import io.polyeval.factor.residue.IntervalMethod;
import io.polyeval.factor.split.DistinctDegree;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.support.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FactorCheckTest {
  private final IntegersMod domain = IntegersMod.of(101);
  private final FieldPolynomials field = new FieldPolynomials(domain);
  private final FactorOracle oracle = new FactorOracle(domain);
  private final Random random = new Random(1);

  private void assertRefused(String fault, WordArray f, FactorCheck.Line... factors) {
    assertThatThrownBy(() -> FactorCheck.verify(field, f, List.of(factors), true, Map.of()))
        .isInstanceOf(CheckFailedException.class)
        .hasMessageContaining(fault);
  }

  /** All but the first divide z^(P^d) - z, so only the gcds expose them. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "3 4",
        "1 1",
        "8 8",
        "5 5 5",
        "1 2 3",
        "4 4 4",
        "15 6 6 3",
        "6 6 6 6 6",
        "10 10 10",
        "15 15"
      })
  void refusesAReducibleFactor(String degrees) {
    WordArray f =
        Arrays.stream(degrees.split(" "))
            .map(degree -> oracle.irreducible(random, Integer.parseInt(degree)))
            .reduce(oracle::multiply)
            .orElseThrow();
    FactorCheck.Line line = new FactorCheck.Line(FieldPolynomials.degree(f), 1, f);
    assertRefused("not irreducible", f, line);
    // The steps of a search do not help, be they of this polynomial or of another.
    for (WordArray searched : List.of(f, oracle.irreducible(random, 31))) {
      FrobeniusImages known = new FrobeniusImages();
      new DistinctDegree(field, searched, IntervalMethod.CLASSIC, 3, Workers.LOCAL).run(known);
      assertThatThrownBy(() -> FactorCheck.verify(field, f, List.of(line), true, Map.of(1, known)))
          .hasMessageContaining("not irreducible");
    }
  }

  @Test
  void refusesWrongProductsDegreesAndRepeats() {
    WordArray g = oracle.irreducible(random, 3);
    WordArray square = oracle.multiply(g, g);
    assertRefused("do not multiply", square, new FactorCheck.Line(3, 1, g));
    assertRefused("distinct", square, new FactorCheck.Line(3, 1, g), new FactorCheck.Line(3, 1, g));
    assertRefused(
        "distinct",
        oracle.multiply(square, g),
        new FactorCheck.Line(3, 1, g),
        new FactorCheck.Line(3, 2, g));
    assertRefused("stated degree", g, new FactorCheck.Line(2, 1, g));
    assertRefused(
        "monic", domain.elements(1, 2), new FactorCheck.Line(1, 1, domain.elements(1, 2)));
  }

  @Test
  void takesAProductOnlyAsADistinctDegreePart() {
    WordArray f = oracle.multiply(oracle.irreducible(random, 4), oracle.irreducible(random, 4));
    assertThatCode(
            () ->
                FactorCheck.verify(
                    field, f, List.of(new FactorCheck.Line(4, 1, f)), false, Map.of()))
        .doesNotThrowAnyException();
    assertRefused("stated degree", f, new FactorCheck.Line(4, 1, f));
  }
}
