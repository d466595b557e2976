package io.polyeval.matrix;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.matrix.power.PowerPlan;
import io.polyeval.matrix.power.PowerPlan.Route;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.support.Workers;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReducedPowersTest {
  private static final long HUGE = 854892915162339022L;
  private static final Domain Q = Rationals.INSTANCE;

  private static Elements whole(ReducedPowers reduced) {
    int size = reduced.matrix().size();
    return MatrixFunction.of(reduced.matrix(), reduced.polynomial(), size)
        .times(Vectors.units(reduced.matrix().domain(), size, 0, size));
  }

  private static ReducedPowers by(Route route, SquareMatrix a, FewTerms g, Workers workers) {
    return ReducedPowers.of(a, g, new PowerPlan(route, 0, 0), NaiveMatrices.MEMORY, workers);
  }

  private static Elements power(Domain domain, long exponent, Elements entries) {
    SquareMatrix a = SquareMatrix.dense(domain, (int) Math.sqrt(entries.size()), entries);
    return whole(ReducedPowers.of(a, new long[] {exponent}, domain.elements(1), a.size()));
  }

  private static BigInteger[] times(BigInteger[] a, BigInteger[] b, int n, BigInteger modulus) {
    BigInteger[] c = new BigInteger[n * n];
    Arrays.setAll(
        c,
        at ->
            IntStream.range(0, n)
                .mapToObj(k -> a[at / n * n + k].multiply(b[k * n + at % n]))
                .reduce(ZERO, BigInteger::add)
                .mod(modulus));
    return c;
  }

  private static Elements naive(IntegersMod ring, int n, WordArray entries, FewTerms g) {
    BigInteger[] a = IntStream.range(0, n * n).mapToObj(entries::get).toArray(BigInteger[]::new);
    BigInteger[] sum = new BigInteger[n * n];
    Arrays.fill(sum, ZERO);
    for (int term = 0; term < g.size(); term++) {
      BigInteger[] power = new BigInteger[n * n];
      Arrays.setAll(power, at -> at % (n + 1) == 0 ? ONE : ZERO);
      for (int bit = g.exponents().get(term).bitLength() - 1; bit >= 0; bit--) {
        power = times(power, power, n, ring.modulus());
        power = g.exponents().get(term).testBit(bit) ? times(power, a, n, ring.modulus()) : power;
      }
      for (int at = 0; at < sum.length; at++) {
        sum[at] = sum[at].add(power[at].multiply(((WordArray) g.coefficients()).get(term)));
      }
    }
    Elements.Builder result = ring.builder();
    Arrays.stream(sum).forEach(result::add);
    return result.build();
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "4", "360", "998244353", "2^64-0", "2^127-1"})
  void bothRoutesAgreeWithNaivePowers(String name) {
    NaiveMatrices naive = NaiveMatrices.over(name);
    IntegersMod ring = (IntegersMod) naive.domain();
    Random random = new Random(1);
    List<List<BigInteger>> shapes =
        List.of(
            List.of(),
            List.of(ZERO, ONE, ONE.shiftLeft(Long.SIZE - 1)),
            List.of(BigInteger.valueOf(HUGE)),
            LongStream.range(1, 10).mapToObj(i -> BigInteger.valueOf(i * i * 77)).toList());
    for (int round = 0; round < shapes.size(); round++) {
      int n = List.of(2, 1, 7, 4).get(round);
      // The last matrix has the same row four times, and so a short minimal polynomial.
      int distinct = round == 3 ? n : n * n;
      WordArray entries =
          (WordArray) naive.random(random, distinct).gather(n * n, i -> i % distinct);
      List<BigInteger> exponents = shapes.get(round);
      FewTerms g =
          new FewTerms(
              exponents, ring.elements(random.longs(exponents.size()).map(c -> c | 1).toArray()));
      Elements expected = naive(ring, n, entries, g);
      SquareMatrix a =
          round % 2 == 0 ? SquareMatrix.dense(ring, n, entries) : naive.sparse(n, entries);
      for (Route route : List.of(Route.ANNIHILATOR, Route.SQUARING)) {
        Workers workers = round == 3 ? NaiveMatrices.REMOTE : Workers.LOCAL;
        assertThat(whole(by(route, a, g, workers))).as("%s %s", route, round).isEqualTo(expected);
      }
    }
  }

  @Test
  void takesTermsInAnyOrderAndRefusesRepeats() {
    IntegersMod ring = IntegersMod.of(1000);
    SquareMatrix shear = SquareMatrix.dense(ring, 2, ring.elements(1, 1, 0, 1));
    assertThat(
            whole(
                ReducedPowers.of(shear, new long[] {HUGE, 0, 9, 5}, ring.elements(1, 7, 0, 2), 2)))
        .isEqualTo(ring.elements(10, 32, 0, 10));
    for (long[] bad : new long[][] {{3, 3}, {-1, 2}, {1}}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> ReducedPowers.of(shear, bad, ring.elements(1, 1), 1));
    }
  }

  /** A cycle with an entry more, so that its powers fill in. */
  private static SquareMatrix chorded(Domain domain, int n) {
    int[] rows = IntStream.rangeClosed(0, n).map(i -> i % n).toArray();
    int[] columns = IntStream.rangeClosed(0, n).map(i -> (i + 1 + i / n) % n).toArray();
    return SquareMatrix.sparse(domain, n, rows, columns, domain.elements(1).gather(n + 1, i -> 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "360", "2^127-1", "Q"})
  void thinMatricesStaySparse(String name) {
    NaiveMatrices naive = NaiveMatrices.over(name);
    Domain ring = naive.domain();
    Random random = new Random(4);
    int n = 9;
    FewTerms g =
        new FewTerms(
            Stream.of(0, 2, 3, 41).map(BigInteger::valueOf).toList(), ring.elements(7, 1, -1, 1));
    for (int count : new int[] {0, 1, n - 1, n}) {
      int[] distinct = IntStream.range(0, count).toArray();
      int[] any = random.ints(count, 0, n).toArray();
      SquareMatrix a = SquareMatrix.sparse(ring, n, distinct, any, naive.random(random, count));
      for (SquareMatrix thin : List.of(a, a.transposed())) {
        ReducedPowers reduced = by(Route.SQUARING, thin, g, Workers.LOCAL);
        assertThat(reduced.matrix().isSparse()).isTrue();
        assertThat(whole(reduced)).isEqualTo(whole(new ReducedPowers(thin, g.dense())));
      }
    }
    FaultSite.IMAGES.inject(
        numbers -> numbers.gather(numbers.size(), i -> i == 0 ? -1 : i),
        () ->
            assertThatThrownBy(() -> by(Route.SQUARING, cycle(ring, n, 1), g, Workers.LOCAL))
                .isInstanceOf(CheckFailedException.class));
  }

  @Test
  void aLargePermutationNeedsNoDenseMatrix() {
    int n = 1009;
    ReducedPowers reduced =
        ReducedPowers.of(cycle(Q, n, -1), new long[] {HUGE + 1}, Q.elements(1), 1);
    assertThat(reduced.matrix().isSparse()).isTrue();
    Elements v = Q.elements(LongStream.range(0, n).toArray());
    assertThat(MatrixFunction.of(reduced.matrix(), reduced.polynomial(), 1).apply(v))
        .isEqualTo(Q.elements(LongStream.range(0, n).map(i -> -((i + HUGE + 1) % n)).toArray()));
  }

  private static Route chosen(SquareMatrix a, long exponent) {
    FewTerms g = new FewTerms(List.of(BigInteger.valueOf(exponent)), a.domain().elements(1));
    long memory = 1L << 32;
    return PowerPlan.choose(ReducedPowers.candidates(a, g, 1, memory), memory).route();
  }

  private static SquareMatrix cycle(Domain domain, int n, long weight) {
    int[] next = IntStream.range(0, n).map(i -> (i + 1) % n).toArray();
    return SquareMatrix.sparse(
        domain,
        n,
        IntStream.range(0, n).toArray(),
        next,
        domain.elements(weight).gather(n, i -> 0));
  }

  @Test
  void choosesTheCheaperRoute() {
    NaiveMatrices prime = NaiveMatrices.over("998244353");
    assertThat(
            chosen(
                SquareMatrix.dense(prime.domain(), 200, prime.random(new Random(1), 40_000)), HUGE))
        .isEqualTo(Route.ANNIHILATOR);
    assertThat(chosen(chorded(prime.domain(), 50_000), HUGE)).isEqualTo(Route.ANNIHILATOR);
    SquareMatrix large = chorded(prime.domain(), 1 << 19);
    for (long exponent : new long[] {5000, 1 << 20, (1 << 20) + 1}) {
      assertThat(chosen(large, exponent)).isEqualTo(Route.WRITTEN_OUT);
    }
    BigInteger unsplit = ONE.shiftLeft(89).subtract(ONE).multiply(ONE.shiftLeft(107).subtract(ONE));
    assertThat(chosen(chorded(new IntegersMod(unsplit), 100), HUGE)).isEqualTo(Route.SQUARING);
  }

  @Test
  void smallExactResultsWorkAtAnyDegree() {
    assertThat(power(Q, HUGE, Q.elements(0, 1, 0, 0, 0, 1, 1, 0, 0)))
        .isEqualTo(Q.elements(0, 1, 0, 0, 0, 1, 1, 0, 0));
    assertThat(power(Q, HUGE, Q.elements(6, -9, 4, -6))).isEqualTo(Q.elements(0, 0, 0, 0));
    assertThat(power(Q, HUGE + 1, Q.elements(-1, 1, 0, -1)))
        .isEqualTo(Q.elements(-1, HUGE + 1, 0, -1));
    Fraction half = new Fraction(ONE, BigInteger.TWO);
    Elements projector = Q.builder().add(half).build().gather(4, i -> 0);
    assertThat(power(Q, HUGE, projector)).isEqualTo(projector);
    // The corner of a Jordan block's power is a binomial coefficient, with 39 more bits a squaring.
    int n = 40;
    Elements block =
        Q.elements(1).gather(n * n, at -> at % (n + 1) < 2 && at % n >= at / n ? 0 : -1);
    BigInteger binomial = ONE;
    for (int k = 1; k < n; k++) {
      binomial =
          binomial.multiply(BigInteger.valueOf((1L << 30) - k + 1)).divide(BigInteger.valueOf(k));
    }
    assertThat(((FractionArray) power(Q, 1L << 30, block)).numerator(n - 1)).isEqualTo(binomial);
  }

  /** The first squaring adds 3,000 bits, but the later ones only those of the eigenvalue. */
  @Test
  void earlyGrowthIsNoReasonToRefuse() {
    BigInteger far = ONE.shiftLeft(3000);
    Elements entries =
        Q.builder().add(2).add(far).add(0).add(0).add(1).add(far).add(0).add(0).add(1).build();
    FewTerms g = new FewTerms(List.of(BigInteger.valueOf(20_000)), Q.elements(1));
    Elements power = whole(by(Route.SQUARING, SquareMatrix.dense(Q, 3, entries), g, Workers.LOCAL));
    assertThat(((FractionArray) power).numerator(0)).isEqualTo(ONE.shiftLeft(20_000));
  }

  @Test
  void exactSquaringAgreesWithHorner() {
    Random random = new Random(2);
    Elements entries = NaiveMatrices.fractions(random, 9);
    FewTerms g =
        new FewTerms(Stream.of(0, 3, 70).map(BigInteger::valueOf).toList(), Q.elements(5, -2, 3));
    SquareMatrix a = SquareMatrix.dense(Q, 3, entries);
    assertThat(whole(by(Route.SQUARING, a, g, NaiveMatrices.REMOTE)))
        .isEqualTo(whole(new ReducedPowers(a, g.dense())));
  }

  @Test
  void refusesLargeExactResultsWithTheirSize() {
    long exponent = 1_000_000_000_000_000_000L;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> power(Q, exponent, Q.elements(1, 1, 1, 0)))
        .withMessageMatching(".*about (6\\.[89]|7\\.0)e\\+17 bits.*");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> power(Q, exponent, Q.elements(0, 2, 0, 0, 0, 2, 2, 0, 0)))
        .withMessageContaining("about 1.0e+18 bits");
    Elements third = Q.builder().add(new Fraction(ONE, BigInteger.valueOf(3))).build();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> power(Q, exponent, third))
        .withMessageContaining("about 1.6e+18 bits");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> ReducedPowers.of(chorded(Q, 100_000), new long[] {HUGE}, Q.elements(1), 1))
        .withMessageContaining("bytes");
  }

  @Test
  void doublesConvergeOrOverflow() {
    Elements chain = new DoubleArray(new double[] {0.5, 0.5, 0.25, 0.75});
    assertThat(((DoubleArray) power(Doubles.INSTANCE, 1 << 21, chain)).values())
        .containsExactly(new double[] {1 / 3.0, 2 / 3.0, 1 / 3.0, 2 / 3.0}, Offset.offset(1e-8));
    assertThatThrownBy(() -> power(Doubles.INSTANCE, HUGE, Doubles.INSTANCE.elements(2)))
        .isInstanceOf(ArithmeticException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "2, SQUARING, IMAGES, 0",
    "998244353, SQUARING, IMAGES, 40",
    "998244353, ANNIHILATOR, REMAINDER, 20",
    "998244353, ANNIHILATOR, POLYNOMIAL, 0",
    "1000003000000, ANNIHILATOR, POLYNOMIAL, 3"
  })
  void oneWrongNumberFails(String name, Route route, FaultSite site, int call) {
    NaiveMatrices naive = NaiveMatrices.over(name);
    SquareMatrix a = SquareMatrix.dense(naive.domain(), 5, naive.random(new Random(3), 25));
    FewTerms g = new FewTerms(List.of(BigInteger.valueOf(HUGE)), naive.domain().elements(1));
    AtomicInteger calls = new AtomicInteger();
    site.inject(
        numbers -> {
          long[] words = ((WordArray) numbers).words().clone();
          if (calls.getAndIncrement() == call) {
            words[0] = words[0] == 0 ? 1 : words[0] - 1;
          }
          return new WordArray(words, 1);
        },
        () ->
            assertThatThrownBy(() -> by(route, a, g, Workers.LOCAL))
                .isInstanceOf(CheckFailedException.class));
  }
}
