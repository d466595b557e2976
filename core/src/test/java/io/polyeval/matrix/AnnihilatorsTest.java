package io.polyeval.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.matrix.horner.IntegerHorner;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnnihilatorsTest {
  private static final NaiveMatrices EXACT = NaiveMatrices.over("Q");

  private final Random random = new Random(4);

  @ParameterizedTest
  @ValueSource(strings = {"Q", "2", "3", "65537", "998244353", "2^64-59", "2^127-1"})
  void agreesWithEliminationOnAllKindsOfMatrices(String name) {
    NaiveMatrices naive = NaiveMatrices.over(name);
    for (int size : new int[] {1, 2, 6}) {
      Elements full = naive.random(random, size * size);
      Elements small = naive.domain().elements(random.longs(size * size, 0, 2).toArray());
      int cells = size * size;
      check(naive, size, full);
      check(naive, size, full.gather(cells, i -> -1));
      check(naive, size, full.gather(cells, i -> i % size > i / size ? i : -1));
      check(naive, size, full.gather(cells, i -> i % size == i / size ? i % 2 % cells : -1));
      check(naive, size, small.gather(cells, i -> i % size >= i / size ? i : -1));
      check(naive, size, twice(size, full));
    }
  }

  /** Returns a derogatory matrix: one block twice on the diagonal. */
  private static Elements twice(int size, Elements entries) {
    int half = Math.max(1, size / 2);
    return entries.gather(
        size * size,
        i -> i / size / half == i % size / half ? i / size % half * half + i % size % half : -1);
  }

  @Test
  void primesThatDivideTheEntriesLowerNoDegree() {
    List<BigInteger> primes =
        IntegerHorner.primes(3).limit(60).mapToObj(BigInteger::valueOf).toList();
    BigInteger all = primes.stream().reduce(BigInteger.ONE, BigInteger::multiply);
    for (BigInteger x : List.of(primes.get(0), primes.get(1), all, all.divide(primes.get(0)))) {
      Elements values = FractionArray.ofIntegers(x, BigInteger.ONE, x.add(BigInteger.ONE));
      int[][] layouts = {
        {-1, 0, -1, -1, -1, 0, -1, -1, -1},
        {1, -1, -1, -1, 2, -1, -1, -1, 1},
        {1, 0, -1, -1, 1, 1, -1, -1, 1},
        {0, -1, -1, -1, 0, -1, -1, -1, 0}
      };
      for (int[] layout : layouts) {
        check(EXACT, 3, values.gather(9, i -> layout[i]));
      }
      SquareMatrix identity = SquareMatrix.dense(EXACT.domain(), 1, EXACT.domain().elements(1));
      assertThat(Annihilators.of(identity).ofVectors(values.slice(0, 1)))
          .containsExactly(EXACT.domain().elements(-1, 1));
    }
  }

  @Test
  void takesFractions() {
    check(EXACT, 4, NaiveMatrices.fractions(random, 16));
    check(EXACT, 4, twice(4, NaiveMatrices.fractions(random, 16)));
  }

  /** Degrees on both sides of the stride's threshold and of the first try's terms. */
  @ParameterizedTest
  @ValueSource(ints = {22, 23, 24, 31, 45, 130})
  void recoversThePolynomialOfTwoCompanionBlocks(int degree) {
    for (NaiveMatrices naive :
        List.of(EXACT, NaiveMatrices.over("2"), NaiveMatrices.over("2^61-1"))) {
      Domain domain = naive.domain();
      long[] f = random.longs(degree + 1, -1, 2).toArray();
      f[degree] = 1;
      long[] companion = new long[degree * degree];
      for (int row = 0; row < degree; row++) {
        companion[row * degree + Math.max(0, row - 1)] = row == 0 ? 0 : 1;
        companion[row * degree + degree - 1] = -f[row];
      }
      Elements block = domain.elements(companion);
      SquareMatrix one = SquareMatrix.dense(domain, degree, block);
      SquareMatrix two = naive.sparse(2 * degree, twice(2 * degree, block));
      assertThat(Annihilators.of(one).ofMatrix(NaiveMatrices.REMOTE)).isEqualTo(domain.elements(f));
      assertThat(Annihilators.of(two).ofMatrix()).isEqualTo(domain.elements(f));
    }
  }

  /**
   * Blocks against single rows, around a block's size and with more invariant factors than that.
   */
  @ParameterizedTest
  @ValueSource(strings = {"2", "3", "127", "131", "2^61-1", "Q"})
  void blocksAgreeWithSingleRows(String name) {
    NaiveMatrices naive = NaiveMatrices.over(name);
    for (int size : new int[] {5, 7, 12, 13, 44}) {
      Elements full = naive.domain().elements(random.longs(size * size, -9, 9).toArray());
      for (int block : new int[] {1, 3, size / 2, size}) {
        Elements a =
            full.gather(
                size * size,
                i ->
                    i / size / block == i % size / block
                        ? i / size % block * block + i % size % block
                        : -1);
        assertThat(Annihilators.of(SquareMatrix.dense(naive.domain(), size, a)).ofMatrix())
            .isEqualTo(Annihilators.of(naive.sparse(size, a)).ofMatrix());
      }
    }
  }

  /** All eigenvalues of a multiple of a cyclic shift are as large as their mean may be. */
  @Test
  void reachesTheBoundOnCoefficients() {
    int size = 30;
    BigInteger x = BigInteger.ONE.shiftLeft(500).negate();
    Elements a =
        EXACT.repeated(x, 1).gather(size * size, i -> i % size == (i / size + 1) % size ? 0 : -1);
    assertThat(Annihilators.of(SquareMatrix.dense(EXACT.domain(), size, a)).ofMatrix())
        .isEqualTo(
            FractionArray.ofIntegers(x.pow(size).negate(), BigInteger.ONE)
                .gather(size + 1, i -> i % size == 0 ? i / size : -1));
  }

  @Test
  void refusesACompositeModulus() {
    IntegersMod six = IntegersMod.of(6);
    assertThatThrownBy(() -> Annihilators.of(SquareMatrix.dense(six, 1, six.elements(1))))
        .hasMessageContaining("prime");
  }

  private void check(NaiveMatrices naive, int size, Elements a) {
    Elements units = Vectors.units(naive.domain(), size, 0, size);
    Elements other =
        naive == EXACT ? NaiveMatrices.fractions(random, size) : naive.random(random, size);
    Elements vectors = units.concat(List.of(other, other.gather(size, i -> -1)));
    List<Elements> expected =
        IntStream.range(0, size + 2)
            .mapToObj(i -> naive.annihilator(size, a, vectors.slice(i * size, (i + 1) * size)))
            .toList();
    Elements minimal = naive.annihilator(size, a, units);
    Annihilators dense = Annihilators.of(SquareMatrix.dense(naive.domain(), size, a));
    assertThat(dense.ofMatrix()).isEqualTo(minimal);
    assertThat(dense.ofVectors(vectors)).isEqualTo(expected);
    assertThat(dense.ofVectors(vectors.slice(0, 0))).isEmpty();
    Annihilators sparse = Annihilators.of(naive.sparse(size, a), 1);
    assertThat(sparse.ofMatrix(NaiveMatrices.REMOTE)).isEqualTo(minimal);
    assertThat(sparse.ofVectors(vectors, NaiveMatrices.REMOTE)).isEqualTo(expected);
  }
}
