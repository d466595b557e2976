package io.polyeval.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.matrix.horner.HornerSetup;
import io.polyeval.matrix.horner.PreparationNotes;
import io.polyeval.matrix.krylov.KrylovBasis;
import io.polyeval.matrix.krylov.MatrixInversion;
import io.polyeval.matrix.plan.MatrixMethod;
import io.polyeval.matrix.plan.MatrixSchedule;
import io.polyeval.matrix.storage.PolynomialChunks;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.support.Workers;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KrylovTest {
  /** Large enough for the planner to prefer a Krylov basis. */
  private static final int SIZE = 130;

  private static final int LENGTH = 600;

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "65521",
        "998244353",
        "2^32-5",
        "2^34-41",
        "2^61-1",
        "2^64-59",
        "2^67-1",
        "2^127-1"
      })
  void agreesWithHornerAroundEveryBlockBoundary(String ring) {
    NaiveMatrices naive = NaiveMatrices.over(ring);
    for (int size : new int[] {1, 2, 11, 12, 13, 23, 24, 25}) {
      Elements a = naive.random(random, size * size);
      Elements g = naive.random(random, size % 5);
      Elements expected = naive.apply(size, a, g, Vectors.units(naive.domain(), size, 0, size));
      assertThat(columns(naive, size, a, g, 1, Workers.LOCAL)).contains(expected);
      assertThat(columns(naive, size, a, g, 2, NaiveMatrices.REMOTE)).contains(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "6", "7", "2^64-0"})
  void isRightOrGivesUpUnderSmallFactors(String ring) {
    NaiveMatrices naive = NaiveMatrices.over(ring);
    int found = 0;
    for (int trial = 0; trial < 200; trial++) {
      int size = 1 + trial % 14;
      Elements a = naive.random(random, size * size);
      Elements g = naive.random(random, 2);
      Optional<Elements> columns = columns(naive, size, a, g, 1, Workers.LOCAL);
      if (columns.isPresent()) {
        assertThat(columns)
            .contains(naive.apply(size, a, g, Vectors.units(naive.domain(), size, 0, size)));
        found++;
      }
    }
    assertThat(found).isBetween(ring.equals("7") ? 1 : 0, 199);
  }

  @ParameterizedTest
  @ValueSource(strings = {"998244353", "2^32-5", "2^64-59", "2^127-1"})
  void invertsPastTheDepthOfOneReduction(String ring) {
    NaiveMatrices naive = NaiveMatrices.over(ring);
    IntegersMod domain = (IntegersMod) naive.domain();
    int size = 515;
    Elements x = naive.random(random, size * size);
    Elements negated = new MatrixInversion(domain, size).negatedInverse(x, size).orElseThrow();
    HornerSetup product =
        HornerSetup.product(StoredMatrix.ofColumns(domain, size, x), NaiveMatrices.MEMORY);
    assertThat(product.apply(negated))
        .isEqualTo(domain.elements(-1).gather(size * size, i -> i % (size + 1) == 0 ? 0 : -1));
  }

  @Test
  void spansUpToOneInvariantFactorForEachVector() {
    NaiveMatrices naive = NaiveMatrices.over("998244353");
    Elements g = naive.random(random, 4);
    for (int size = KrylovBasis.VECTORS; size <= KrylovBasis.VECTORS + 1; size++) {
      Elements identity = Vectors.units(naive.domain(), size, 0, size);
      assertThat(columns(naive, size, identity, g, 1, Workers.LOCAL).isPresent())
          .isEqualTo(size == KrylovBasis.VECTORS);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"998244353", "2^61-1"})
  void aPlanGivesTheSameResultWithOrWithoutABasis(String ring) {
    NaiveMatrices naive = NaiveMatrices.over(ring);
    Elements g = naive.random(random, LENGTH);
    Elements vectors = naive.random(random, 2 * SIZE);
    Elements generic = naive.random(random, SIZE * SIZE);
    Elements lowRank = generic.gather(SIZE * SIZE, i -> i < 3 * SIZE ? i : -1);
    for (Elements entries : List.of(generic, lowRank)) {
      for (SquareMatrix a :
          List.of(SquareMatrix.dense(naive.domain(), SIZE, entries), naive.sparse(SIZE, entries))) {
        MatrixPlan horner = MatrixPlan.choose(a, g, 2, Strategy.HORNER, 0, NaiveMatrices.MEMORY);
        MatrixPlan plan = MatrixPlan.choose(a, g, SIZE, Strategy.EXPLICIT, 0, NaiveMatrices.MEMORY);
        assertThat(plan.usesKrylovBasis()).isTrue();
        assertThat(
                MatrixFunction.of(
                        a,
                        g,
                        NaiveMatrices.copy(plan),
                        NaiveMatrices.REMOTE,
                        new PreparationNotes())
                    .apply(vectors))
            .isEqualTo(MatrixFunction.of(a, g, horner).apply(vectors));
      }
    }
  }

  @Test
  void fallsBackToTheBestOtherStrategy() {
    MatrixPlan plan = MatrixPlan.choose(candidates("998244353", 0, 1), Strategy.AUTO, 0);
    assertThat(plan.strategy()).isEqualTo(Strategy.EXPLICIT);
    assertThat(plan.schedule.fallback())
        .extracting(MatrixSchedule::method)
        .isEqualTo(MatrixMethod.SPLIT);
  }

  @Test
  void isNotPlannedForSmallFactorsAForcedDegreeOrManySlots() {
    assertThat(candidates("251", 0, 1)).noneMatch(MatrixPlan::usesKrylovBasis);
    assertThat(candidates("Q", 0, 1)).noneMatch(MatrixPlan::usesKrylovBasis);
    assertThat(candidates("998244353", 8, 1)).noneMatch(MatrixPlan::usesKrylovBasis);
    assertThat(candidates("998244353", 0, 100)).noneMatch(MatrixPlan::usesKrylovBasis);
    assertThat(KrylovBasis.suits(IntegersMod.of(17 * 17), 1)).isTrue();
    assertThat(KrylovBasis.suits(IntegersMod.of(13 * 17), 1)).isFalse();
  }

  private static List<MatrixPlan> candidates(String ring, int splitDegree, int slots) {
    NaiveMatrices naive = NaiveMatrices.over(ring);
    Elements entries = naive.repeated(BigInteger.TWO, SIZE * SIZE);
    SquareMatrix a = SquareMatrix.dense(naive.domain(), SIZE, entries);
    Elements g = naive.repeated(BigInteger.TWO, LENGTH);
    return MatrixPlan.candidates(a, g, SIZE * 2 / 3, splitDegree, NaiveMatrices.MEMORY, 1, slots);
  }

  private static Optional<Elements> columns(
      NaiveMatrices naive, int size, Elements entries, Elements g, int d, Workers workers) {
    StoredMatrix a = StoredMatrix.dense(naive.domain(), size, entries);
    return KrylovBasis.columns(
        a,
        new PolynomialChunks(a, g.trimmed(), d),
        NaiveMatrices.MEMORY,
        workers,
        new PreparationNotes());
  }
}
