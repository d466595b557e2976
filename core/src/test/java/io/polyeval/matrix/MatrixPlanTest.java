package io.polyeval.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.ring.Elements;
import java.math.BigInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MatrixPlanTest {
  private final NaiveMatrices ring = NaiveMatrices.over("998244353");
  private final Elements polynomial = ring.repeated(BigInteger.TWO, 401);
  private final SquareMatrix dense =
      SquareMatrix.dense(ring.domain(), 400, ring.repeated(BigInteger.TWO, 400 * 400));

  private MatrixPlan plan(SquareMatrix matrix, long vectors, Strategy strategy, long memory) {
    return MatrixPlan.choose(matrix, polynomial, vectors, strategy, 0, memory);
  }

  @Test
  void precomputesMoreForMoreVectors() {
    assertThat(plan(dense, 1, Strategy.AUTO, NaiveMatrices.MEMORY).splitDegree()).isLessThan(9);
    assertThat(plan(dense, 20, Strategy.AUTO, NaiveMatrices.MEMORY).strategy())
        .isEqualTo(Strategy.SPLIT);
    assertThat(plan(dense, 9999, Strategy.AUTO, NaiveMatrices.MEMORY).strategy())
        .isEqualTo(Strategy.EXPLICIT);
    assertThat(plan(dense, 9999, Strategy.SPLIT, NaiveMatrices.MEMORY).splitDegree())
        .isBetween(17, 27);
  }

  @Test
  void aHighPowerIsTakenBySquaring() {
    Elements g = ring.domain().elements(1).gather(1_000_001, i -> i < 2 || i == 1_000_000 ? 0 : -1);
    assertThat(
            MatrixPlan.choose(dense, g, 400, Strategy.AUTO, 0, NaiveMatrices.MEMORY).splitDegree())
        .isEqualTo(1_000_000);
  }

  @Test
  void shrinksToTheMemoryAtHand() {
    for (long memory = 3 << 20; memory < NaiveMatrices.MEMORY; memory *= 2) {
      assertThat(plan(dense, 9999, Strategy.AUTO, memory).bytes()).isLessThanOrEqualTo(memory);
    }
  }

  @Test
  void neverDensifiesWhatWouldNotFit() {
    int size = 100_000;
    int[] diagonal = IntStream.range(0, size).toArray();
    SquareMatrix sparse =
        SquareMatrix.sparse(
            ring.domain(), size, diagonal, diagonal, ring.repeated(BigInteger.TWO, size));
    MatrixPlan plan = plan(sparse, 1L << 40, Strategy.AUTO, NaiveMatrices.MEMORY);
    assertThat(plan.sparse()).isTrue();
    assertThat(plan.bytes()).isLessThanOrEqualTo(NaiveMatrices.MEMORY);
    assertThat(plan(sparse, 1, Strategy.EXPLICIT, NaiveMatrices.MEMORY).bytes())
        .isGreaterThan(8L * size * size);
  }

  @Test
  void aSplitDegreeMeansSplitHorner() {
    MatrixPlan plan =
        MatrixPlan.choose(dense, polynomial, 9999, Strategy.AUTO, 7, NaiveMatrices.MEMORY);
    assertThat(plan.strategy()).isEqualTo(Strategy.SPLIT);
    assertThat(plan.splitDegree()).isEqualTo(7);
    assertThatThrownBy(() -> MatrixPlan.choose(dense, polynomial, 1, Strategy.HORNER, 7, 1))
        .hasMessageContaining("split degree 1");
  }
}
