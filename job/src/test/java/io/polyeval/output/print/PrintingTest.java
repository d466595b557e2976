package io.polyeval.output.print;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.output.notation.ElementPrinter;
import io.polyeval.output.notation.Formula;
import io.polyeval.output.notation.LongDecimals;
import io.polyeval.output.notation.TextBuffer;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PrintingTest {
  private final Random random = new Random(1);

  private static String printed(Domain domain, Elements one) {
    return TextBuffer.capture(text -> ElementPrinter.of(domain, one).print(text, 0));
  }

  @Test
  void integersPrintAsTheJdkPrintsThem() {
    List<BigInteger> values = new ArrayList<>();
    for (int bits = 0; bits < (LongDecimals.LEAF_WORDS + 2) * Long.SIZE; bits++) {
      for (BigInteger edge : List.of(BigInteger.TWO.pow(bits), BigInteger.TEN.pow(bits / 3))) {
        values.addAll(List.of(edge, edge.subtract(BigInteger.ONE)));
      }
      values.add(new BigInteger(bits, random));
    }
    for (BigInteger value : values) {
      IntegersMod ring = new IntegersMod(value.add(BigInteger.TWO).shiftLeft(random.nextInt(70)));
      assertThat(printed(ring, ring.builder().add(value).build())).isEqualTo(value.toString());
      assertThat(printed(Rationals.INSTANCE, FractionArray.ofIntegers(value.negate())))
          .isEqualTo(value.negate().toString());
    }
  }

  @Test
  void wordsSurviveEveryPositionInTheBuffer() {
    long[] words = random.longs(100_000).map(word -> word >>> random.nextInt(64)).toArray();
    StringBuilder expected = new StringBuilder();
    String printed =
        TextBuffer.capture(
            text -> {
              for (long word : words) {
                text.putUnsigned(word);
                text.put(' ');
                expected.append(Long.toUnsignedString(word)).append(' ');
              }
            });
    assertThat(printed).isEqualTo(expected.toString());
  }

  @Test
  void doublesReadBackEqual() {
    for (int i = 0; i < 10_000; i++) {
      double value = i == 0 ? -0.0 : Double.longBitsToDouble(random.nextLong());
      String printed = printed(Doubles.INSTANCE, new DoubleArray(value));
      assertThat(Double.valueOf(printed)).isEqualTo(Double.valueOf(value));
    }
    assertThat(printed(Doubles.INSTANCE, new DoubleArray(2e23))).isEqualTo("2.0E23");
  }

  @Test
  void polynomialsPrintAsGpReadsThem() {
    Domain exact = Rationals.INSTANCE;
    Fraction half = new Fraction(BigInteger.valueOf(-1), BigInteger.TWO);
    Elements cubic = exact.builder().add(7).add(half).add(0).add(1).build();
    assertThat(Formula.dense(exact, "x", cubic)).hasToString("x^3 - 1/2*x + 7");
    assertThat(Formula.dense(exact, "λ", exact.elements(-1, -1, 0))).hasToString("-λ - 1");
    assertThat(Formula.dense(exact, "x", exact.elements(0, 0))).hasToString("0");
  }

  @Test
  void extensionCoefficientsAreBracketed() {
    IntegersMod base = IntegersMod.of(5);
    Extension field = new Extension(base, base.elements(2, 0, 1));
    Elements coefficients =
        field
            .builder()
            .addPolynomial(base.elements(0, 3))
            .addPolynomial(base.elements(1, 1))
            .add(1)
            .build();
    assertThat(Formula.dense(field, "x", coefficients)).hasToString("x^2 + (t + 1)*x + 3*t");
  }

  @Test
  void sparsePolynomialsListCoefficientsOnlyInOneVariable() {
    Domain exact = Rationals.INSTANCE;
    List<String> names = List.of("x", "y");
    Formula two =
        Formula.sparse(exact, names, new int[] {2, 1, 0, 1, 0, 0}, exact.elements(3, 1, -1));
    Formula one = Formula.sparse(exact, names, new int[] {0, 3, 0, 1}, exact.elements(5, -2));
    assertThat(two).hasToString("3*x^2*y + y - 1");
    assertThat(TextBuffer.capture(one::printCoefficients)).isEqualTo("0\n-2\n0\n5\n");
    assertThatThrownBy(() -> TextBuffer.capture(two::printCoefficients))
        .hasMessageContaining("one variable");
  }
}
