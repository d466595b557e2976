package io.polyeval.output.notation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.input.numbers.DecimalPower;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PrintingTest {
  private final Random random = new Random(1);

  private static String printed(Domain domain, Elements one) {
    return TextBuffer.capture(text -> ElementPrinter.of(domain, one).print(text, 0));
  }

  @Test
  void integersPrintAsTheJdkPrintsThem() {
    List<BigInteger> values = new ArrayList<>();
    for (int bits = 0; bits < 34 * Long.SIZE; bits++) {
      for (BigInteger edge : List.of(BigInteger.TWO.pow(bits), BigInteger.TEN.pow(bits / 3))) {
        values.addAll(List.of(edge, edge.subtract(BigInteger.ONE)));
      }
      values.add(new BigInteger(bits, random));
    }
    for (int level = LongDecimals.LEAF_LEVEL; level <= LongDecimals.LEAF_LEVEL + 2; level++) {
      for (int more = -2; more <= 2; more++) {
        BigInteger power = BigInteger.TEN.pow((DecimalPower.LEAF_DIGITS << level) + more);
        BigInteger dense = new BigInteger(power.bitLength(), random);
        values.addAll(
            List.of(power, power.subtract(BigInteger.ONE), power.add(BigInteger.TEN), dense));
        values.add(BigInteger.TWO.pow(power.bitLength()).subtract(BigInteger.ONE));
      }
    }
    values.add(BigInteger.TWO.pow(LongDecimals.MAX_DIRECT_WORDS * Long.SIZE - 70));
    values.add(BigInteger.TWO.pow(LongDecimals.MAX_DIRECT_WORDS * Long.SIZE));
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
  void linesOfWordsAreThoseOfTheJdk() {
    LongStream edges =
        IntStream.range(0, 20)
            .mapToLong(k -> BigInteger.TEN.pow(k).longValue())
            .flatMap(power -> LongStream.of(power - 1, power, power + 1, -power));
    long[] words =
        LongStream.concat(edges, random.longs(20_000).map(word -> word >>> random.nextInt(64)))
            .toArray();
    String expected =
        LongStream.of(words)
            .mapToObj(word -> Long.toUnsignedString(word) + "\n")
            .collect(Collectors.joining());
    for (int capacity : new int[] {0, 29, 56, 1000, TextBuffer.STREAM_BYTES}) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      TextBuffer text = new TextBuffer(out, capacity);
      text.putLines(words, words.length);
      text.flush();
      assertThat(out.toString(StandardCharsets.UTF_8)).isEqualTo(expected);
    }
  }

  @Test
  void elementsInTPrintAsPolynomialsOverTheBase() {
    for (BigInteger modulus :
        List.of(BigInteger.TWO, BigInteger.valueOf(3), BigInteger.TEN.pow(30))) {
      IntegersMod base = new IntegersMod(modulus);
      Extension ring = new Extension(base, base.elements(1, 1, 0, 1));
      WordArray all = base.elements(random.longs(300, -1, 2).toArray()).withWidth(ring.width());
      ElementPrinter printer = ElementPrinter.of(ring, all);
      for (int i = 0; i < all.size(); i++) {
        String expected = Formula.dense(base, "t", ring.coefficients(all, i)).toString();
        assertThat(printer.text(i)).isEqualTo(expected);
        assertThat(printer.hasMagnitudeOne(i)).isEqualTo(expected.equals("1"));
        assertThat(printer.isSum(i)).isEqualTo(expected.contains("+"));
      }
    }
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
