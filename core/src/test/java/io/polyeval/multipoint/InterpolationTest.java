package io.polyeval.multipoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.multipoint.tree.ProductTree;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.residues.FractionResidues;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterpolationTest {
  private static final Domain EXACT = Rationals.INSTANCE;

  private final Random random = new Random(4);

  @Test
  void recoversPolynomialsOverFields() {
    Domain gaussian = Naive.extension(Naive.near(61, -1), 1, 0, 1);
    for (Domain domain : List.of(IntegersMod.of(998_244_353), Naive.near(127, -1), gaussian)) {
      for (int count : new int[] {0, 1, 2, 3, 16, 17, 100, 2 * ProductTree.SMALL_SUBTREE - 1}) {
        Elements g = new Naive(domain).random(random, count).trimmed();
        Elements x = domain.elements(LongStream.range(0, count).map(i -> i * i * 7).toArray());
        assertThat(Interpolation.interpolate(domain, x, Evaluator.evaluate(domain, g, x)))
            .isEqualTo(g);
      }
    }
  }

  @Test
  void takesEveryPointOfASmallField() {
    Domain field = Naive.extension(IntegersMod.of(2), 1, 1, 1);
    Elements x = new WordArray(new long[] {0, 0, 1, 0, 0, 1, 1, 1}, 2);
    Elements g = new Naive(field).random(random, 3).concat(List.of(field.elements(1)));
    assertThat(Interpolation.interpolate(field, x, new Naive(field).evaluate(g, x))).isEqualTo(g);
  }

  @Test
  void recoversFractionsAlsoWherePointsMeetModuloTheInternalPrimes() {
    long[] primes = FractionResidues.primesAvoiding(BigInteger.ONE).limit(3).toArray();
    Elements x = EXACT.elements(0, primes[0], primes[1], -primes[2], 5, 6, 7);
    Elements y = ExactEvaluationTest.numbers(random, x.size(), 70, 9);
    Elements g = Interpolation.interpolate(EXACT, x, y);
    assertThat(g.size()).isEqualTo(x.size());
    for (int i = 0; i < x.size(); i++) {
      assertThat(Horner.valueAt(EXACT, g, x, i)).isEqualTo(y.slice(i, i + 1));
    }
    assertThat(Interpolation.interpolate(EXACT, x, EXACT.elements().slice(0, 7)).size()).isZero();
    assertThat(Interpolation.interpolate(EXACT, x, x)).isEqualTo(EXACT.elements(0, 1));
  }

  @Test
  void acceptsRepeatsAndNamesConflicts() {
    for (Domain domain : List.of(IntegersMod.of(101), EXACT)) {
      Elements x = domain.elements(1, 2, 1, 3, 2);
      assertThat(Interpolation.interpolate(domain, x, domain.elements(1, 4, 1, 9, 4)))
          .isEqualTo(domain.elements(0, 0, 1));
      assertClash(domain, x, domain.elements(1, 4, 1, 9, 5), 1, 4, "two different values");
    }
    Domain composite = IntegersMod.of(35);
    Elements x = composite.elements(0, 0, 1, 2, 9);
    assertClash(composite, x, composite.elements(3, 3, 1, 1, 1), 3, 4, "no inverse");
  }

  private static void assertClash(
      Domain domain, Elements x, Elements y, int first, int second, String cause) {
    assertThatExceptionOfType(Interpolation.SampleException.class)
        .isThrownBy(() -> Interpolation.interpolate(domain, x, y))
        .withMessageContaining(cause)
        .satisfies(e -> assertThat(List.of(e.first(), e.second())).containsExactly(first, second));
  }

  @ParameterizedTest
  @ValueSource(ints = {513, 1023, 1025, 1280, 1281, 4097, 5121, 9000})
  void sizesPastAPowerOfTwoTakeEverySample(int count) {
    for (Domain domain : List.of(IntegersMod.of(998_244_353), Naive.near(61, -1))) {
      Elements g = new Naive(domain).random(new Random(count), count).trimmed();
      Elements x = domain.elements(LongStream.range(0, count).map(i -> i * i).toArray());
      assertThat(Interpolation.interpolate(domain, x, Evaluator.evaluate(domain, g, x)))
          .isEqualTo(g);
    }
  }

  @Test
  void aClashBetweenTheFirstAndTheLastSamplesIsNamed() {
    IntegersMod domain = IntegersMod.of(1031 * 1033);
    Elements x = domain.elements(LongStream.range(0, 1032).toArray());
    assertThatThrownBy(() -> Interpolation.interpolate(domain, x, x))
        .isInstanceOfSatisfying(
            Interpolation.SampleException.class,
            clash -> assertThat(List.of(clash.first(), clash.second())).containsExactly(0, 1031));
  }
}
