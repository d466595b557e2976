package io.polyeval.poly.multivariate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.poly.moduli.Moduli;
import io.polyeval.poly.multivariate.Operation.Image;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.NotInvertibleException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MultiModularTest {
  private static final long[] MODULI = {
    (1L << 49) - 1, 2, 3, 7 * 7 * 7, 998_244_353, 1L << 48, 562_949_953_421_231L, 6, 65_537, 11
  };

  private final Random random = new Random(1);

  private static Fraction number(long value) {
    return Fraction.of(BigInteger.valueOf(value));
  }

  private static List<IntegersMod> rings(long... moduli) {
    return LongStream.of(moduli).mapToObj(IntegersMod::of).toList();
  }

  private NaiveSparse polynomial(int variables, int terms, int degree, int bits) {
    NaiveSparse polynomial = new NaiveSparse(variables);
    for (int i = 0; i < terms; i++) {
      Fraction value = Fraction.of(new BigInteger(bits, random).add(BigInteger.ONE));
      polynomial.plus(
          random.nextBoolean() ? value : value.negate(),
          random.ints(variables, 0, degree + 1).toArray());
    }
    return polynomial;
  }

  private static void assertImages(
      Operation operation, NaiveSparse a, NaiveSparse b, List<IntegersMod> rings) {
    if (operation == Operation.DIV && b.exact().size() == 0) {
      return;
    }
    List<NaiveSparse> expected = a.apply(operation, b);
    for (Image image : operation.apply(a.exact(), b.exact(), rings)) {
      boolean lucky =
          operation != Operation.DIV
              || b.leading().numerator().gcd(image.ring().modulus()).equals(BigInteger.ONE);
      assertThat(image.results().stream().map(SparsePolynomial::withoutZeros).toList())
          .isEqualTo(expected.stream().filter(p -> lucky).map(p -> p.in(image.ring())).toList());
      IdentityCheck.verify(operation, a.exact(), b.exact(), image);
    }
  }

  private static List<SparsePolynomial> exact(
      Operation operation, NaiveSparse a, NaiveSparse b, int group) {
    ExactArithmetic exact = new ExactArithmetic(operation, a.exact(), b.exact());
    List<SparsePolynomial> operands = exact.operands();
    return exact.compute(
        primes -> {
          List<Image> images = new ArrayList<>();
          for (int from = 0; from < primes.size(); from += group) {
            List<IntegersMod> some = primes.subList(from, Math.min(primes.size(), from + group));
            images.addAll(operation.apply(operands.get(0), operands.get(1), some));
          }
          return images;
        });
  }

  private static void assertExact(Operation operation, NaiveSparse a, NaiveSparse b, int group) {
    assertThat(exact(operation, a, b, group))
        .isEqualTo(a.apply(operation, b).stream().map(NaiveSparse::exact).toList());
  }

  @ParameterizedTest
  @EnumSource
  void agreesWithTheOracleAtEveryWidth(Operation operation) {
    for (int round = 0; round < 200; round++) {
      int variables = 1 + round % 4;
      int degree = variables == 1 ? 40 : 4;
      List<IntegersMod> rings = new ArrayList<>();
      random
          .ints(1 + round % 19, 0, MODULI.length)
          .forEach(i -> rings.add(IntegersMod.of(MODULI[i])));
      if (round % 7 == 0) {
        rings.add(new IntegersMod(BigInteger.valueOf(7).pow(60)));
      }
      int bits = round % 3 == 0 ? 2 : round % 3 == 1 ? 60 : 300;
      NaiveSparse a = polynomial(variables, random.nextInt(20), degree, bits);
      assertImages(
          operation, a, polynomial(variables, random.nextInt(5), degree / 2, bits % 50), rings);
      assertImages(operation, a, a, rings);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ADD", "SUB", "MUL"})
  void packsManyVariablesAndHighDegrees(Operation operation) {
    for (int degree : new int[] {1, 127, 128, 32_767, (1 << 30) - 1}) {
      for (int variables : new int[] {1, 2, 4, 8, 33}) {
        NaiveSparse a = polynomial(variables, 30, degree, 9);
        assertImages(operation, a, polynomial(variables, 9, degree, 9), rings(101, 103));
        assertImages(operation, polynomial(variables, 9, 1, 9), a, rings(101));
      }
    }
  }

  @Test
  void widensItsFieldsWhenADivisionRaisesADegree() {
    NaiveSparse a = new NaiveSparse(8).plus(number(1), 9, 0, 0, 0, 0, 0, 0, 0);
    NaiveSparse b = new NaiveSparse(8).plus(number(2), 1, 0, 0, 0, 0, 0, 0, 0);
    assertImages(Operation.DIV, a, b.plus(number(3), 0, 0, 0, 0, 0, 0, 1, 100), rings(101, 2));
    SparsePolynomial cube = new NaiveSparse(2).plus(number(1), 3, 0).exact();
    SparsePolynomial steep =
        new NaiveSparse(2).plus(number(1), 1, 0).plus(number(1), 0, 1 << 30).exact();
    assertThatThrownBy(() -> Operation.DIV.apply(cube, steep, rings(7)))
        .hasMessageContaining("limit");
  }

  @Test
  void agreesAroundTheSwitchToTransforms() {
    for (int degree : new int[] {127, 128, 129}) {
      NaiveSparse b = polynomial(1, 300, degree - 1, 1).plus(number(1), degree);
      NaiveSparse a = polynomial(1, 600, 2 * degree, 60);
      assertImages(Operation.MUL, a, b, rings(MODULI));
      assertImages(Operation.DIV, a, b, rings(MODULI));
    }
    NaiveSparse full = polynomial(2, 900, 14, 20);
    assertThat(Operation.MUL.isDense(full.exact(), full.exact(), 2)).isTrue();
    assertImages(Operation.MUL, full, full, rings(101, (1L << 61) - 1));
  }

  @Test
  void keepsAnUnluckyModulusMarked() {
    Moduli moduli = new Moduli(rings(7, 17, 25));
    SparsePolynomial cube = new NaiveSparse(1).plus(number(1), 3).exact();
    SparsePolynomial five = new NaiveSparse(1).plus(number(5), 1).plus(number(1), 0).exact();
    SparsePolynomial others = new NaiveSparse(1).plus(number(7 * 17), 1).plus(number(1), 0).exact();
    assertMarks(
        List.of(cube, five, others).stream().map(p -> SparseMultiModular.of(moduli, p)).toList());
    assertMarks(
        List.of(cube, five, others).stream().map(p -> DenseMultiModular.of(moduli, p)).toList());
  }

  private static <P extends MultiModular<P>> void assertMarks(List<P> operands) {
    P cube = operands.get(0);
    P later = cube.multiply(cube.divide(operands.get(1)).get(0)).add(cube).divide(cube).get(0);
    assertThat(later.images()).extracting(Optional::isPresent).containsExactly(true, true, false);
    assertThatThrownBy(() -> later.divide(operands.get(2)))
        .isInstanceOf(NotInvertibleException.class);
    assertThatThrownBy(() -> cube.divide(cube.subtract(cube))).hasMessage("division by zero");
  }

  @ParameterizedTest
  @EnumSource
  void isExactWithFractions(Operation operation) {
    for (int round = 0; round < 40; round++) {
      int variables = 1 + round % 3;
      NaiveSparse a = polynomial(variables, round % 12, 12 / variables, 1 + 11 * round);
      NaiveSparse b = polynomial(variables, 3, 2, 1 + round);
      b.plus(number(1).divide(number(2 + round)), new int[variables]);
      a.plus(number(round % 4).divide(number(6)), new int[variables]);
      assertExact(operation, a, b, 1 + round % 9);
    }
  }

  @ParameterizedTest
  @EnumSource
  void isExactWithCoefficientsMadeOfItsOwnPrimes(Operation operation) {
    for (int count : new int[] {1, 3, 40}) {
      Fraction product =
          ExactArithmetic.primes()
              .limit(count)
              .mapToObj(MultiModularTest::number)
              .reduce(Fraction.ONE, Fraction::multiply);
      NaiveSparse a = polynomial(2, 6, 3, 5).plus(product, 2, 4);
      NaiveSparse b =
          new NaiveSparse(2).plus(product, 1, 1).plus(number(1), 0, 1).plus(product, 0, 0);
      IntStream.of(1, 32).forEach(group -> assertExact(operation, a, b, group));
      NaiveSparse root = new NaiveSparse(1).plus(number(1), 1).plus(product, 0);
      assertExact(operation, new NaiveSparse(1).plus(number(1), 6), root, 2);
    }
  }

  @ParameterizedTest
  @EnumSource
  void noticesWrongImages(Operation operation) {
    SparsePolynomial a = polynomial(2, 9, 4, 20).exact();
    SparsePolynomial b = polynomial(2, 3, 2, 20).exact();
    SparsePolynomial other = polynomial(2, 9, 4, 20).exact();
    Image wrong = operation.apply(other, b, rings(562_949_953_421_231L)).get(0);
    assertThatThrownBy(() -> IdentityCheck.verify(operation, a, b, wrong))
        .isInstanceOf(CheckFailedException.class);
    assertThatThrownBy(
            () ->
                new ExactArithmetic(operation, a, b)
                    .compute(primes -> operation.apply(other, b, primes)))
        .isInstanceOf(CheckFailedException.class);
  }
}
