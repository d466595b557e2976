package io.polyeval.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.polyeval.matrix.check.FreivaldsCheck;
import io.polyeval.matrix.horner.MatrixPower;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.ring.plain.PlainRing;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixCheckTest {
  @ParameterizedTest
  @ValueSource(strings = {"Q", "2", "6", "998244353", "2^64-0", "2^127-1"})
  void catchesEverySingleWrongEntry(String name) {
    NaiveMatrices naive = NaiveMatrices.over(name);
    Random random = new Random(2);
    Elements a = naive.random(random, 16);
    Elements g = naive.random(random, 7);
    Elements v = naive.random(random, 12);
    Elements right = naive.apply(4, a, g, v);
    MatrixCheck check = MatrixCheck.of(SquareMatrix.dense(naive.domain(), 4, a), g, 3);
    check.verify(v, right);
    Elements withOne = right.concat(List.of(naive.domain().elements(1)));
    for (int at = 0; at < 12; at++) {
      int place = at;
      Elements wrong = withOne.gather(12, i -> i != place ? i : right.isZero(i) ? 12 : -1);
      assertThatThrownBy(() -> check.verify(v, wrong))
          .isInstanceOf(CheckFailedException.class)
          .hasMessageContaining("vector " + at / 4);
    }
  }

  /** At odds of 1 in 256, some of these seeds would miss an error that only a small prime sees. */
  @ParameterizedTest
  @CsvSource({
    "2, 1",
    "3, 1",
    "4, 2",
    "257, 1",
    "2^64-0, 9223372036854775808",
    "2994733059, 998244353"
  })
  void noSeedMissesTwoErrorsThatCancel(String name, BigInteger error) {
    Domain domain = NaiveMatrices.over(name).domain();
    SquareMatrix zero = SquareMatrix.dense(domain, 2, domain.elements(0, 0, 0, 0));
    Elements wrong = domain.builder().add(error).add(error.negate()).build();
    for (int seed = 0; seed < 1000; seed++) {
      MatrixCheck check = MatrixCheck.of(zero, domain.elements(0, 1), seed);
      assertThrows(CheckFailedException.class, () -> check.verify(domain.elements(1, 1), wrong));
    }
  }

  /** The longest sums of the largest entries must not carry from one lane into the next. */
  @ParameterizedTest
  @ValueSource(strings = {"2", "3", "4", "5", "31", "179", "181", "8123", "8191", "2^64-1"})
  void packedRowsAgreeWithTheNaiveResult(String name) {
    NaiveMatrices naive = NaiveMatrices.over(name);
    int size = 140;
    Elements a = naive.repeated(BigInteger.ONE.negate(), size * size);
    Elements v = naive.repeated(BigInteger.ONE.negate(), size);
    Elements g = naive.repeated(BigInteger.ONE.negate(), 2);
    Elements right = naive.repeated(BigInteger.valueOf(1 - size), size);
    MatrixCheck check = MatrixCheck.of(SquareMatrix.dense(naive.domain(), size, a), g, 1);
    assertThatCode(() -> check.verify(v, right)).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "6", "2^127-1"})
  void trustsNoPowerOfTheKernels(String name) {
    NaiveMatrices naive = NaiveMatrices.over(name);
    StoredMatrix shear = StoredMatrix.dense(naive.domain(), 2, naive.domain().elements(1, 1, 0, 1));
    Elements g = naive.random(new Random(4), 81);
    MatrixPower wrong = new MatrixPower(shear, 8);
    assertThatThrownBy(() -> FreivaldsCheck.ofEach(shear, List.of(g), 1, CheckMode.ALL, wrong))
        .isInstanceOf(CheckFailedException.class)
        .hasMessageContaining("A^8");
  }

  @Test
  void reportsOverflowInDoubles() {
    Elements g = new DoubleArray(0, 0, 1);
    SquareMatrix a = SquareMatrix.dense(Doubles.INSTANCE, 1, new DoubleArray(1e200));
    Elements v = new DoubleArray(1);
    Elements result = MatrixFunction.of(a, g, 1).apply(v);
    assertThatThrownBy(() -> MatrixCheck.of(a, g, 0).verify(v, result))
        .isInstanceOf(ArithmeticException.class)
        .hasMessageContaining("Infinity");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "2^31-1", "2^32-5", "2^33-9", "2^63-25", "2^64-59", "2^128-159"})
  void scalarArithmeticAgreesWithBigInteger(String name) {
    NaiveMatrices naive = NaiveMatrices.over(name);
    IntegersMod domain = (IntegersMod) naive.domain();
    BigInteger m = domain.modulus();
    PlainRing ring = PlainRing.of(domain);
    int count = 300;
    for (Elements elements :
        List.of(
            naive.random(new Random(3), count), naive.repeated(BigInteger.ONE.negate(), count))) {
      WordArray x = (WordArray) elements;
      WordArray sums = new WordArray(x.words().clone(), ring.width);
      WordArray dot = domain.elements(0);
      ring.addMultiple(sums.words(), 0, x.words(), count, x.words(), 7);
      BigInteger squares = BigInteger.ZERO;
      for (int i = 0; i < count; i++) {
        assertThat(sums.get(i)).isEqualTo(x.get(i).multiply(x.get(7)).add(x.get(i)).mod(m));
        squares = squares.add(x.get(i).pow(2));
        ring.dot(dot.words(), 0, x.words(), 0, x.words(), 0, i + 1);
        assertThat(dot.get(0)).isEqualTo(squares.mod(m));
        if (!x.isZero(i)) {
          assertThat(
                  new WordArray(ring.negatedInverse(x.slice(i, i + 1).words()), ring.width).get(0))
              .isEqualTo(x.get(i).modInverse(m).negate().mod(m));
        }
      }
    }
  }
}
