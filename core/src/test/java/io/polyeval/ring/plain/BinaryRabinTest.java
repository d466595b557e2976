package io.polyeval.ring.plain;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.poly.Polynomials;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.binary.BinaryRabin;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BinaryRabinTest {
  private static final IntegersMod TWO = IntegersMod.of(2);

  @Test
  void everyShortPolynomialIsJudgedAsByBenOr() {
    for (long bits = 4; bits < 1 << 9; bits++) {
      long own = bits;
      WordArray g = TWO.elements(LongStream.range(0, 9).map(i -> own >> i & 1).toArray()).trimmed();
      int n = g.size() - 1;
      assertThat(BinaryRabin.hasOnlyDegree(g, n))
          .isEqualTo(Irreducibles.leastFactorDegree(TWO, g, n) == n);
    }
  }

  @Test
  void factorsMustBeDistinctAndOfTheOneDegree() {
    WordArray a = Naive.binary(127, 0, 1).polynomial();
    WordArray b = Naive.binary(127, 0, 7).polynomial();
    WordArray both = (WordArray) Polynomials.multiply(TWO, a, b);
    assertThat(BinaryRabin.hasOnlyDegree(both, 127)).isTrue();
    assertThat(BinaryRabin.hasOnlyDegree(both, 254)).isFalse();
    assertThat(BinaryRabin.hasOnlyDegree(both, 126)).isFalse();
    assertThat(BinaryRabin.hasOnlyDegree((WordArray) Polynomials.multiply(TWO, a, a), 127))
        .isFalse();
    WordArray withRoot = (WordArray) Polynomials.multiply(TWO, a, TWO.elements(1, 1));
    assertThat(BinaryRabin.hasOnlyDegree(withRoot, 127)).isFalse();
  }
}
