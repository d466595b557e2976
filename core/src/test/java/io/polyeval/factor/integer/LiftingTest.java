package io.polyeval.factor.integer;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.factor.residue.FieldPolynomials;
import io.polyeval.poly.quotient.Gcd;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The steps under a factorisation over Z, each against BigIntegers. */
class LiftingTest {
  private final Random random = new Random(1);

  private BigInteger[] random(int length, int bits) {
    return Stream.generate(() -> new BigInteger(bits + 1, random).subtract(ONE.shiftLeft(bits)))
        .limit(length)
        .toArray(BigInteger[]::new);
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

  private static BigInteger[] derivative(BigInteger[] a) {
    return IntStream.range(1, a.length)
        .mapToObj(i -> a[i].multiply(BigInteger.valueOf(i)))
        .toArray(BigInteger[]::new);
  }

  private static List<BigInteger> values(PadicPolynomial a, PrimePowers powers) {
    return IntStream.range(0, a.length).mapToObj(i -> a.coefficient(powers, i)).toList();
  }

  private static List<BigInteger> centred(BigInteger[] a, BigInteger modulus) {
    BigInteger half = modulus.shiftRight(1);
    return Stream.of(a).map(c -> c.add(half).mod(modulus).subtract(half)).toList();
  }

  /** One transform holds 1023 products of digits of 20 bits, and three 255 of 28 bits. */
  @ParameterizedTest
  @CsvSource({
    "32771, 1, 1, 1",
    "32771, 3, 9, 4",
    "32771, 24, 25, 1",
    "32771, 70, 70, 1",
    "32771, 1, 2, 300",
    "1048583, 31, 40, 33",
    "1048583, 32, 40, 32",
    "1048583, 33, 40, 32",
    "268435459, 15, 20, 17",
    "268435459, 16, 20, 16",
    "268435459, 40, 45, 20",
    "268435459, 1, 3, 600"
  })
  void digitsMultiplyAndAddAsIntegersDo(int prime, int shorter, int longer, int digits) {
    PrimePowers powers = new PrimePowers(prime);
    BigInteger modulus = powers.power(digits);
    for (int sign = -1; sign <= 1; sign++) {
      BigInteger[] a = random(shorter, modulus.bitLength() + 70);
      BigInteger[] b = random(longer, modulus.bitLength());
      if (sign != 0) {
        // Every digit is as large as it can be.
        Arrays.fill(a, modulus.shiftRight(1));
        Arrays.fill(b, modulus.shiftRight(1).multiply(BigInteger.valueOf(sign)));
      }
      PadicPolynomial x = PadicPolynomial.of(powers, digits, a);
      PadicPolynomial y = PadicPolynomial.of(powers, digits, b);
      List<BigInteger> product = centred(times(a, b), modulus);
      assertThat(values(x.times(y, digits), powers)).isEqualTo(product);
      assertThat(values(y.times(x, digits, shorter - 1, longer), powers))
          .isEqualTo(product.subList(shorter - 1, longer));
      assertThat(values(y.derivative(), powers)).isEqualTo(centred(derivative(b), modulus));
      BigInteger[] difference = b.clone();
      Arrays.setAll(difference, i -> i < shorter ? b[i].subtract(a[i]) : b[i]);
      assertThat(values(y.minus(x), powers)).isEqualTo(centred(difference, modulus));
    }
  }

  @Test
  void liftsToTheTrueFactorsAndTheirLogarithmicDerivatives() {
    FieldPolynomials field = new FieldPolynomials(IntegersMod.of(LiftingPrime.FIRST));
    PrimePowers powers = new PrimePowers(LiftingPrime.FIRST);
    List<BigInteger[]> factors = IntStream.of(2, 2, 3, 9, 40).mapToObj(n -> random(n, 50)).toList();
    IntegerPolynomial f =
        IntegerPolynomial.of(factors.stream().reduce(LiftingTest::times).orElseThrow());
    List<WordArray> images =
        factors.stream()
            .map(g -> Gcd.monic(field.domain(), IntegerPolynomial.of(g).modulo(field.domain())))
            .toList();
    HenselTree tree = new HenselTree(f, field, powers, images);
    tree.lift(3);
    List<PadicPolynomial> lifted = tree.lift(37);
    DerivativeBounds bounds = new DerivativeBounds(f);
    for (int i = 0; i < lifted.size(); i++) {
      BigInteger[] g = factors.get(images.indexOf(lifted.get(i).residues()));
      PadicPolynomial leading = PadicPolynomial.of(powers, 37, g[g.length - 1]);
      assertThat(values(lifted.get(i).times(leading, 37), powers)).containsExactly(g);
      List<BigInteger> expected =
          List.of(
              factors.stream()
                  .map(h -> h == g ? derivative(h) : h)
                  .reduce(LiftingTest::times)
                  .orElseThrow());
      assertThat(values(tree.lowDerivatives(20).get(i), powers)).isEqualTo(expected.subList(0, 20));
      assertThat(values(tree.highDerivatives(7).get(i), powers))
          .isEqualTo(expected.subList(f.degree() - 7, f.degree()));
      for (int j = 0; j + 1 < f.degree(); j++) {
        assertThat((double) expected.get(j).bitLength()).isLessThan(bounds.bits(j));
      }
    }
    assertThatThrownBy(
            () ->
                new HenselTree(
                        f,
                        field,
                        powers,
                        List.of(
                            images.get(0), field.product(images.subList(2, 5)), field.variable()))
                    .lift(2))
        .isInstanceOf(CheckFailedException.class);
  }

  /** The sums of the groups are as large as the lattice is told that they can be. */
  @Test
  void theLatticeKeepsTrueFactorsAtTheirBoundAndFindsTheirGroups() {
    int count = 30;
    int groups = 3;
    BigInteger modulus = BigInteger.valueOf(LiftingPrime.FIRST).pow(20);
    KnapsackLattice lattice = new KnapsackLattice(count);
    for (int bits : new int[] {KnapsackLattice.MIN_BITS, 21, 22, 23, 45, 200, 200}) {
      BigInteger[] numbers = random(count, modulus.bitLength());
      for (int first = 0; first < groups; first++) {
        numbers[first] = first == 0 ? modulus.shiftRight(bits) : modulus.shiftRight(bits).negate();
        for (int j = first + groups; j < count; j += groups) {
          numbers[first] = numbers[first].subtract(numbers[j]);
        }
      }
      lattice.add(numbers, modulus, bits);
    }
    assertThat(lattice.rank()).isEqualTo(groups);
    assertThat(lattice.groups())
        .hasSize(groups)
        .allMatch(group -> group.stream().allMatch(j -> j % groups == group.get(0)));
    assertThatThrownBy(() -> lattice.add(random(count, modulus.bitLength()), modulus, 200))
        .isInstanceOf(CheckFailedException.class);
  }
}
