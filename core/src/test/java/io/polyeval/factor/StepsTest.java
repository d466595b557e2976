package io.polyeval.factor;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.factor.residue.IntervalMethod;
import io.polyeval.factor.residue.ModularComposition;
import io.polyeval.factor.residue.ResidueAlgebra;
import io.polyeval.factor.residue.ResidueAudit;
import io.polyeval.factor.split.Intervals;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compositions and interval polynomials against the oracle. */
class StepsTest {
  private static final String FIELDS = "io.polyeval.factor.FactorOracle#fields";

  /** Blocks of one coefficient give more summands than a spectrum holds. */
  @ParameterizedTest
  @MethodSource(FIELDS)
  void composesWithAnyBlock(IntegersMod field) {
    FactorOracle oracle = new FactorOracle(field);
    Random random = new Random(1);
    for (int n : new int[] {1, 2, 15, 16, 17, 31, 32, 33}) {
      WordArray f = oracle.random(random, n);
      WordArray largest = (WordArray) new Naive(field).largest(n);
      for (WordArray h : List.of(largest, oracle.random(random, n - 1), field.elements())) {
        WordArray expected = oracle.compose(largest, h, f);
        for (int block : new int[] {1, 5, n}) {
          ModularComposition composition =
              new ModularComposition(ResidueAudit.of(new FieldPolynomials(field), f), h, block);
          assertThat(composition.apply(largest)).isEqualTo(expected);
          assertThat(composition.apply(field.elements())).isEqualTo(field.elements());
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(FIELDS)
  void composesWithAMonomial(IntegersMod field) {
    FactorOracle oracle = new FactorOracle(field);
    Random random = new Random(5);
    for (int n : new int[] {2, 7, 30, 66}) {
      WordArray f = oracle.random(random, n);
      WordArray g = oracle.random(random, n - 1);
      for (int e : new int[] {2, Math.min(n, 7), n}) {
        WordArray h = oracle.remainder(field.elements(1).gather(e + 1, i -> i == e ? 0 : -1), f);
        ResidueAudit audit = ResidueAudit.of(new FieldPolynomials(field), f);
        assertThat(ModularComposition.spreading(audit, e).apply(g))
            .as("g %s, h %s, f %s", g, h, f)
            .isEqualTo(oracle.compose(g, h, f));
      }
    }
  }

  @ParameterizedTest
  @MethodSource(FIELDS)
  void composesAroundATransformsSize(IntegersMod field) {
    FactorOracle oracle = new FactorOracle(field);
    Random random = new Random(2);
    for (int n : new int[] {127, 128, 129}) {
      WordArray f = oracle.random(random, n);
      WordArray g = oracle.random(random, 7);
      WordArray h = oracle.random(random, n - 1);
      assertThat(
              new ModularComposition(ResidueAudit.of(new FieldPolynomials(field), f), h, 3)
                  .apply(g))
          .as("g %s, h %s, f %s", g, h, f)
          .isEqualTo(oracle.compose(g, h, f));
    }
  }

  @ParameterizedTest
  @MethodSource(FIELDS)
  void bothMethodsGiveTheProductOfTheDifferences(IntegersMod field) {
    FactorOracle oracle = new FactorOracle(field);
    Random random = new Random(3);
    for (int n : new int[] {2, 16, 19}) {
      WordArray f = oracle.random(random, n);
      List<WordArray> giants =
          Stream.generate(() -> oracle.random(random, n - 1)).limit(15).toList();
      for (int steps : new int[] {1, 4, 5}) {
        List<WordArray> babies = giants.subList(0, steps);
        List<WordArray> expected =
            giants.stream()
                .map(h -> babies.stream().map(b -> oracle.subtract(h, b)).reduce(oracle::multiply))
                .map(product -> oracle.remainder(product.orElseThrow(), f))
                .toList();
        for (IntervalMethod method : List.of(IntervalMethod.CLASSIC, IntervalMethod.MULTIPOINT)) {
          assertThat(Intervals.of(method, field, f, babies).at(giants)).isEqualTo(expected);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(FIELDS)
  void reducesLongPolynomialsByATableOrInSteps(IntegersMod field) {
    FactorOracle oracle = new FactorOracle(field);
    Random random = new Random(4);
    for (int n :
        new int[] {
          1, ResidueAlgebra.MIN_DIVIDED_DEGREE - 1, ResidueAlgebra.MIN_DIVIDED_DEGREE, 128
        }) {
      WordArray f = oracle.random(random, n);
      List<WordArray> all =
          Stream.of(0, n, 2 * n - 1, 2 * n, 3 * n, 400).map(d -> oracle.random(random, d)).toList();
      ResidueAudit audit = ResidueAudit.of(new FieldPolynomials(field), f);
      assertThat(audit.residues.reduce(all))
          .isEqualTo(all.stream().map(a -> oracle.remainder(a, f)).toList())
          .isEqualTo(all.stream().map(audit::reduce).toList());
    }
  }
}
