package io.polyeval.factor;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import cc.redberry.rings.Rings;
import cc.redberry.rings.poly.PolynomialFactorDecomposition;
import cc.redberry.rings.poly.univar.UnivariateFactorization;
import cc.redberry.rings.poly.univar.UnivariatePolynomial;
import io.polyeval.factor.integer.LiftingPrime;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.ring.residues.TransformPrimes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RationalFactoringTest {
  private static final RationalFactoring FACTORING =
      Factoring.over(Rationals.INSTANCE, Method.AUTO);

  private static BigInteger[] of(long... coefficients) {
    return LongStream.of(coefficients).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new);
  }

  private static BigInteger[] times(BigInteger[] a, BigInteger[] b) {
    BigInteger[] product = new BigInteger[a.length + b.length - 1];
    Arrays.fill(product, ZERO);
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        product[i + j] = product[i + j].add(a[i].multiply(b[j]));
      }
    }
    return product;
  }

  private static BigInteger[] product(List<BigInteger[]> factors) {
    return factors.stream().reduce(of(1), RationalFactoringTest::times);
  }

  /** Each factor as often as it divides. */
  private static List<FractionArray> factors(BigInteger[] f) {
    return FACTORING.factor(FractionArray.ofIntegers(f)).stream()
        .flatMap(g -> Collections.nCopies(g.multiplicity(), g.polynomial()).stream())
        .toList();
  }

  private static void assertRecovers(List<BigInteger[]> irreducibles) {
    assertThat(factors(product(irreducibles)))
        .containsExactlyInAnyOrderElementsOf(
            irreducibles.stream().map(FractionArray::ofIntegers).toList());
  }

  /** Irreducible by Eisenstein's criterion at 2, and primitive by its two top coefficients. */
  private static BigInteger[] eisenstein(int degree, int bits, boolean monic, Random random) {
    BigInteger[] g = new BigInteger[degree + 1];
    Arrays.setAll(
        g, i -> new BigInteger(bits, random).subtract(ONE.shiftLeft(bits - 1)).shiftLeft(1));
    g[0] = g[0].setBit(1);
    g[degree] = monic ? ONE : new BigInteger(bits, random).setBit(0);
    while (!g[degree].gcd(g[0]).equals(ONE)) {
      g[degree] = g[degree].add(BigInteger.TWO);
    }
    return g;
  }

  /** The polynomial whose roots are shift + the sums of the square roots, with all signs. */
  private static BigInteger[] swinnertonDyer(long shift, long... primes) {
    BigInteger[] f = of(-shift, 1);
    for (long p : primes) {
      // f(z + √p) = a + b √p by Horner's rule, and its norm is a^2 - p b^2.
      BigInteger[] a = of(0);
      BigInteger[] b = of(0);
      for (int i = f.length - 1; i >= 0; i--) {
        BigInteger[] next =
            plus(plus(times(a, of(0, 1)), times(b, of(p))), new BigInteger[] {f[i]});
        b = plus(times(b, of(0, 1)), a);
        a = next;
      }
      f = Arrays.copyOf(plus(times(a, a), times(times(b, b), of(-p))), 2 * f.length - 1);
    }
    return f;
  }

  private static BigInteger[] plus(BigInteger[] a, BigInteger[] b) {
    BigInteger[] sum = new BigInteger[Math.max(a.length, b.length)];
    Arrays.setAll(sum, i -> (i < a.length ? a[i] : ZERO).add(i < b.length ? b[i] : ZERO));
    return sum;
  }

  @Test
  void agreesWithAnotherLibraryOnProductsOfSmallPolynomials() {
    Random random = new Random(1);
    for (int round = 0; round < 50; round++) {
      List<BigInteger[]> parts = new ArrayList<>();
      for (int i = random.nextInt(5); i >= 0; i--) {
        long[] g = random.longs(2 + random.nextInt(6), -2, 3).toArray();
        g[g.length - 1] = 1 + random.nextInt(3);
        parts.addAll(Collections.nCopies(1 + random.nextInt(5) / 3, of(g)));
      }
      BigInteger[] f = product(parts);
      PolynomialFactorDecomposition<UnivariatePolynomial<cc.redberry.rings.bigint.BigInteger>>
          expected =
              UnivariateFactorization.FactorInZ(
                  UnivariatePolynomial.create(
                      Rings.Z,
                      Arrays.stream(f)
                          .map(cc.redberry.rings.bigint.BigInteger::new)
                          .toArray(cc.redberry.rings.bigint.BigInteger[]::new)));
      List<FractionArray> factors = factors(f);
      assertThat(product(factors.stream().map(g -> g.scaledBy(ONE)).toList())).isEqualTo(f);
      assertThat(factors.stream().filter(g -> g.size() > 1).count())
          .as(Arrays.toString(f))
          .isEqualTo(
              IntStream.range(0, expected.size())
                  .filter(i -> expected.get(i).degree() > 0)
                  .map(expected::getExponent)
                  .sum());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 15, 64, 200, 1500})
  void recoversKnownIrreducibles(int bits) {
    Random random = new Random(bits);
    for (int round = 0; round < (bits > 200 ? 2 : 4); round++) {
      List<BigInteger[]> irreducibles = new ArrayList<>();
      for (int i = round % 4; i >= 0; i--) {
        int size = random.nextBoolean() ? bits : 2;
        BigInteger[] g = eisenstein(1 + random.nextInt(30), size, round % 2 == 0, random);
        irreducibles.addAll(Collections.nCopies(1 + random.nextInt(4) / 3 * 2, g));
      }
      assertRecovers(irreducibles);
    }
  }

  @Test
  void recoversLongFactors() {
    Random random = new Random(2);
    assertRecovers(
        IntStream.of(60, 90, 150).mapToObj(n -> eisenstein(n, 64, false, random)).toList());
  }

  @Test
  void recombinesPolynomialsThatSplitModuloEveryPrime() {
    assertRecovers(List.<BigInteger[]>of(swinnertonDyer(0, 2, 3, 5, 7, 11, 13, 17)));
    assertRecovers(
        List.of(
            swinnertonDyer(0, 2, 3, 5, 7, 11),
            swinnertonDyer(1, 2, 3, 5, 7, 11),
            swinnertonDyer(0, 2, 3, 5, 7, 13),
            swinnertonDyer(0, 2, 3),
            swinnertonDyer(0, 2, 3)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 64, 105, 120})
  void findsACyclotomicPolynomialForEachDivisor(int n) {
    long[] f = new long[n + 1];
    f[0] = -1;
    f[n] = 1;
    assertThat(factors(of(f)))
        .hasSize((int) IntStream.rangeClosed(1, n).filter(d -> n % d == 0).count());
    long[] ones = new long[n];
    Arrays.fill(ones, 1);
    assertThat(factors(of(ones))).hasSize(factors(of(f)).size() - 1);
  }

  @Test
  void findsManyRootsAndHighMultiplicities() {
    assertRecovers(LongStream.rangeClosed(-60, 60).mapToObj(i -> of(i * i * i, 1)).toList());
    assertRecovers(LongStream.rangeClosed(1, 40).mapToObj(i -> of(1, i)).toList());
    List<BigInteger[]> repeated = new ArrayList<>(Collections.nCopies(200, of(-3, 1)));
    repeated.addAll(Collections.nCopies(31, of(-1, -1, 2, 5)));
    assertRecovers(repeated);
  }

  @Test
  void passesOverUnluckyPrimes() {
    long first = TransformPrimes.get(0);
    long second = TransformPrimes.get(1);
    assertRecovers(List.of(of(1, 1), of(1 + first, 1), of(1 + second, 1)));
    assertRecovers(List.of(of(1, 1), of(1, 1), of(1 + first, 1), of(1 + second, 1), of(1, first)));
    assertRecovers(
        List.of(of(1, LiftingPrime.FIRST), of(2, 0, 1), of(2 + LiftingPrime.FIRST, 0, 1)));
    // Roots that fall together under each prime that is tried, until the leaps end.
    BigInteger all = ONE;
    for (long p = LiftingPrime.FIRST; p < 1 << 27; p += p / 8) {
      p = BigInteger.valueOf(p - 1).nextProbablePrime().longValue();
      all = all.multiply(BigInteger.valueOf(p));
    }
    assertRecovers(
        List.of(of(2, 0, 0, 1), plus(of(2, 0, 0, 1), new BigInteger[] {all.shiftLeft(2)})));
  }

  @Test
  void putsTheConstantFirstAndSortsWithSigns() {
    Elements.Builder f = Rationals.INSTANCE.builder();
    for (BigInteger c : product(List.of(of(1, 1), of(-1, 1), of(0, 1), of(-1, 2)))) {
      f.add(new Fraction(c.multiply(BigInteger.valueOf(-4)), BigInteger.valueOf(6)));
    }
    assertThat(FACTORING.factor(f.add(0).build()).stream().map(g -> g.polynomial().toString()))
        .containsExactly("[-2/3]", "[-1, 1]", "[0, 1]", "[1, 1]", "[-1, 2]");
    assertThat(factors(of(1))).isEmpty();
    assertThatIllegalArgumentException().isThrownBy(() -> factors(of(0)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FACTORING.factor(IntegersMod.of(5).elements(1, 1)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void oneWrongCoefficientFailsTheCheck(int line) {
    BigInteger[] f = product(List.of(of(6), of(1, 1), of(2, 0, 1), of(2, 0, 1)));
    AtomicInteger seen = new AtomicInteger();
    FaultSite.POLYNOMIAL.inject(
        g ->
            g instanceof FractionArray exact && seen.getAndIncrement() == line
                ? FractionArray.ofIntegers(plus(exact.scaledBy(ONE), of(1)))
                : g,
        () -> assertThatThrownBy(() -> factors(f)).isInstanceOf(CheckFailedException.class));
  }
}
