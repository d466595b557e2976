package io.polyeval.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.polyeval.matrix.horner.PreparationNotes;
import io.polyeval.matrix.storage.IntegerNorms;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.support.Workers;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixFunctionTest {
  private static final NaiveMatrices EXACT = NaiveMatrices.over("Q");

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Q",
        "2",
        "6",
        "65521",
        "998244353",
        "2^32-5",
        "2^34-41",
        "2^49-81",
        "2^61-1",
        "2^63-25",
        "2^64-59",
        "2^64-0",
        "2^127-1",
        "2^521-1"
      })
  void agreesWithHornerUnderEveryPlan(String ring) {
    NaiveMatrices naive = NaiveMatrices.over(ring);
    int[][] shapes = {{1, 3, 2}, {2, 0, 1}, {3, 1, 1}, {4, 2, 0}, {5, 30, 9}, {17, 9, 7}};
    for (int[] shape : shapes) {
      int size = shape[0];
      Elements a = naive.random(random, size * size);
      Elements thinned = a.gather(a.size(), i -> random.nextInt(3) == 0 ? -1 : i);
      checkEveryPlan(
          naive,
          size,
          thinned,
          naive.random(random, shape[1]),
          naive.random(random, shape[2] * size));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"3", "4", "251"})
  void stacksVectorsUnderATinyModulus(String ring) {
    NaiveMatrices naive = NaiveMatrices.over(ring);
    for (int count : new int[] {6, 7, 50}) {
      Elements dense = naive.random(random, 30);
      Elements g = dense.gather(30, i -> i / 10 == count % 3 ? -1 : i);
      checkEveryPlan(naive, 8, naive.random(random, 64), g, naive.random(random, 8 * count));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Q", "998244353", "2^61-1"})
  void skipsChunksThatAreZero(String ring) {
    NaiveMatrices naive = NaiveMatrices.over(ring);
    Elements dense = naive.domain().elements(random.longs(200, 1, 9).toArray());
    for (int period : new int[] {5, 67, 199}) {
      Elements g = dense.gather(200, i -> i % period == 0 && i > 0 ? i : -1);
      checkEveryPlan(naive, 2, naive.domain().elements(3, -1, 2, 5), g, naive.random(random, 6));
    }
    checkEveryPlan(
        naive, 2, naive.random(random, 4), naive.domain().elements(0, 1), naive.random(random, 6));
  }

  @Test
  void keepsFractionsExactAndInLowestTerms() {
    for (int size = 1; size < 5; size++) {
      checkEveryPlan(
          EXACT,
          size,
          NaiveMatrices.fractions(random, size * size),
          NaiveMatrices.fractions(random, 3 * size),
          NaiveMatrices.fractions(random, 5 * size));
    }
  }

  /** Equal entries of the largest size make every sum as large as its bound allows. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "3",
        "11863279",
        "33554291",
        "33554393",
        "2^30-1",
        "2^31-1",
        "2^32-1",
        "2^33-1",
        "2^34-1",
        "17179738111",
        "2^42-1",
        "2^64-1",
        "2^254-1",
        "2^3100-1"
      })
  void survivesTheLargestSums(String ring) {
    NaiveMatrices naive = NaiveMatrices.over(ring);
    BigInteger m = ((IntegersMod) naive.domain()).modulus();
    BigInteger half = m.shiftRight(1);
    int size = m.bitLength() > 300 ? 3 : 512;
    BigInteger lowPiece = BigInteger.ONE.shiftLeft((m.bitLength() + 1) / 2 - 1);
    for (BigInteger x : List.of(half, half.subtract(lowPiece), m.subtract(BigInteger.ONE))) {
      SquareMatrix a = SquareMatrix.dense(naive.domain(), size, naive.repeated(x, size * size));
      BigInteger eigenvalue = x.multiply(BigInteger.valueOf(size));
      BigInteger sum = eigenvalue.pow(2).add(eigenvalue).add(BigInteger.ONE);
      assertThat(MatrixFunction.of(a, naive.repeated(x, 3), 1).apply(naive.repeated(x, size)))
          .isEqualTo(naive.repeated(sum.multiply(x).multiply(x), size));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 32, 33, 256, 300})
  void reachesTheBoundOnIntegers(int size) {
    BigInteger x = BigInteger.ONE.shiftLeft(size == 32 ? 1500 : 63).negate();
    SquareMatrix a = SquareMatrix.dense(Rationals.INSTANCE, size, EXACT.repeated(x, size * size));
    Elements g = EXACT.repeated(x, 1).gather(6, i -> i == 5 ? 0 : -1);
    assertThat(MatrixFunction.of(a, g, 1).apply(EXACT.repeated(x, size)))
        .isEqualTo(EXACT.repeated(x.pow(7).multiply(BigInteger.valueOf(size).pow(5)), size));
  }

  @Test
  void takesMorePrimesWhenLaterVectorsAreLonger() {
    Elements a = EXACT.random(random, 9);
    Elements g = EXACT.random(random, 6);
    MatrixFunction function = MatrixFunction.of(SquareMatrix.dense(EXACT.domain(), 3, a), g, 9);
    for (int bits : new int[] {1, 5000, 4000, 10, 80_000}) {
      Elements v = EXACT.repeated(new BigInteger(bits, random), 3);
      assertThat(function.apply(v)).isEqualTo(EXACT.apply(3, a, g, v));
    }
  }

  @Test
  void findsFibonacciNumbersAndZerosOfNilpotentMatrices() {
    Domain domain = EXACT.domain();
    Elements g = domain.elements(1).gather(20_001, i -> i == 20_000 ? 0 : -1);
    BigInteger[] pair = {BigInteger.ONE, BigInteger.ZERO};
    for (int i = 0; i < 20_000; i++) {
      pair = new BigInteger[] {pair[0].add(pair[1]), pair[0]};
    }
    SquareMatrix step = SquareMatrix.dense(domain, 2, domain.elements(1, 1, 1, 0));
    assertThat(MatrixFunction.of(step, g, 1).apply(domain.elements(1, 0)))
        .isEqualTo(FractionArray.ofIntegers(pair));
    for (Elements a : List.of(domain.elements(0, 9, 0, 0), domain.elements(0, 0, 0, 0))) {
      checkEveryPlan(EXACT, 2, a, domain.elements(0, 0, 0, 0, 0, 7), domain.elements(3, 4));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Q", "101", "2^61-1"})
  void cutsManyVectorsIntoBlocks(String ring) {
    NaiveMatrices naive = NaiveMatrices.over(ring);
    checkEveryPlan(
        naive, 3, naive.random(random, 9), naive.random(random, 5), naive.random(random, 3 * 101));
    Elements a = naive.random(random, 75 * 75);
    checkEveryPlan(naive, 75, a, naive.random(random, 3), naive.random(random, 75));
  }

  @Test
  void staysWithinTheErrorBoundForDoubles() {
    int size = 19;
    long[] a = random.longs(size * size, -3, 4).toArray();
    long[] g = random.longs(40, -9, 10).toArray();
    long[] v = random.longs(9 * size, -9, 10).toArray();
    double[] exact = exactDoubles(size, a, g, v);
    double[] scale = exactDoubles(size, absolute(a), absolute(g), absolute(v));
    NaiveMatrices doubles = new NaiveMatrices(Doubles.INSTANCE);
    Domain domain = doubles.domain();
    for (SquareMatrix matrix :
        List.of(
            SquareMatrix.dense(domain, size, domain.elements(a)),
            doubles.sparse(size, domain.elements(a)))) {
      for (Strategy strategy : Strategy.values()) {
        Elements results =
            function(matrix, domain.elements(g), strategy, 0, NaiveMatrices.MEMORY, Workers.LOCAL)
                .apply(domain.elements(v));
        for (int i = 0; i < v.length; i++) {
          assertThat(((DoubleArray) results).values()[i])
              .isCloseTo(exact[i], within(g.length * (size + 2) * 0x1p-53 * scale[i]));
        }
      }
    }
  }

  @Test
  void multipliesARectangularMatrix() {
    Domain domain = EXACT.domain();
    SquareMatrix a = SquareMatrix.dense(domain, 2, domain.elements(1, 2, 3, 4));
    assertThat(
            MatrixFunction.of(a, domain.elements(1, 1), 3).times(domain.elements(1, 0, 2, 0, 1, 1)))
        .isEqualTo(domain.elements(2, 2, 6, 3, 5, 11));
  }

  @Test
  void addsUpRepeatedSparseEntries() {
    for (Domain domain : List.of(Rationals.INSTANCE, IntegersMod.of(7), Doubles.INSTANCE)) {
      int[] rows = {1, 0, 1, 1, 1};
      int[] columns = {0, 1, 1, 0, 0};
      SquareMatrix a =
          SquareMatrix.sparse(domain, 2, rows, columns, domain.elements(5, 2, 1, 4, 3));
      assertThat(a.transposed().stored.densified().entries())
          .isEqualTo(domain.elements(0, 2, 12, 1));
    }
  }

  @Test
  void refusesWhatDoesNotFitTogether() {
    Domain domain = IntegersMod.of(7);
    SquareMatrix a = SquareMatrix.dense(domain, 2, domain.elements(1, 2, 3, 4));
    MatrixFunction function = MatrixFunction.of(a, domain.elements(1, 1), 1);
    assertThatThrownBy(() -> function.apply(domain.elements(1))).hasMessageContaining("length 2");
    assertThatThrownBy(() -> function.apply(new DoubleArray(1, 2))).hasMessageContaining("Z/7");
    assertThatThrownBy(() -> SquareMatrix.dense(domain, 2, domain.elements(1)))
        .hasMessageContaining("square");
    assertThatThrownBy(
            () -> SquareMatrix.sparse(domain, 2, new int[] {2}, new int[1], domain.elements(1)))
        .hasMessageContaining("(2, 0)");
  }

  private static long[] absolute(long[] values) {
    return Arrays.stream(values).map(Math::abs).toArray();
  }

  private static double[] exactDoubles(int size, long[] a, long[] g, long[] v) {
    Domain domain = EXACT.domain();
    Elements exact = EXACT.apply(size, domain.elements(a), domain.elements(g), domain.elements(v));
    return Arrays.stream(IntegerNorms.integers(exact))
        .mapToDouble(BigInteger::doubleValue)
        .toArray();
  }

  private static MatrixFunction function(
      SquareMatrix a, Elements g, Strategy strategy, int d, long memory, Workers workers) {
    MatrixPlan plan = MatrixPlan.choose(a, g, 10, strategy, d, memory);
    return MatrixFunction.of(a, g, plan, workers, new PreparationNotes());
  }

  private static void checkEveryPlan(
      NaiveMatrices naive, int size, Elements a, Elements g, Elements v) {
    Elements expected = naive.apply(size, a, g, v);
    for (SquareMatrix matrix :
        List.of(SquareMatrix.dense(naive.domain(), size, a), naive.sparse(size, a))) {
      for (Strategy strategy : Strategy.values()) {
        assertThat(function(matrix, g, strategy, 0, NaiveMatrices.MEMORY, Workers.LOCAL).apply(v))
            .as("%s, size %d", strategy, size)
            .isEqualTo(expected);
        assertThat(
                function(matrix, g, strategy, 0, 1, NaiveMatrices.REMOTE)
                    .apply(v, NaiveMatrices.REMOTE))
            .as("%s on workers with no memory, size %d", strategy, size)
            .isEqualTo(expected);
      }
      for (int d : new int[] {1, 2, 3, 13, 1000}) {
        for (Strategy strategy : List.of(Strategy.SPLIT, Strategy.EXPLICIT)) {
          assertThat(function(matrix, g, strategy, d, NaiveMatrices.MEMORY, Workers.LOCAL).apply(v))
              .as("%s, size %d, d = %d", strategy, size, d)
              .isEqualTo(expected);
        }
      }
      MatrixCheck.of(matrix, g, size).verify(v, expected);
    }
  }
}
