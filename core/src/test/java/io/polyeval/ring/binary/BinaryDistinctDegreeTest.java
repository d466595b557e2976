package io.polyeval.ring.binary;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.factor.Factor;
import io.polyeval.factor.Factoring;
import io.polyeval.factor.Method;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryDistinctDegreeTest {
  private static final IntegersMod TWO = IntegersMod.of(2);

  private static void compare(long[] coefficients) {
    coefficients[coefficients.length - 1] = 1;
    WordArray f = TWO.elements(coefficients);
    List<Factor> expected = Factoring.over(TWO, Method.CLASSIC).distinctDegree(f);
    assertThat(Factoring.over(TWO, Method.AUTO).distinctDegree(f)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 63, 64, 65, 128, 129, 400})
  void agreesWithGiantSteps(int degree) {
    Random random = new Random(degree);
    for (int trial = 0; trial < 2; trial++) {
      compare(random.longs(degree + 1L, 0, 2).toArray());
    }
    long[] binomial = new long[degree + 1];
    binomial[0] = 1;
    compare(binomial);
  }
}
