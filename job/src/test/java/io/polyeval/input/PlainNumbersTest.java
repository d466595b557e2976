package io.polyeval.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.numbers.DecimalPower;
import io.polyeval.input.numbers.LongDigits;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the fast paths for plain numbers to the JDK's parsers, and to the parser of expressions.
 */
class PlainNumbersTest extends Fixtures {
  private final Random random = new Random(1);

  private static Stream<BigInteger> around(BigInteger value) {
    return Stream.of(value.subtract(BigInteger.ONE), value, value.add(BigInteger.ONE));
  }

  private List<BigInteger> edges(BigInteger modulus) {
    List<BigInteger> values = new ArrayList<>();
    for (int digits = 0; digits <= 100; digits++) {
      around(BigInteger.TEN.pow(digits)).forEach(values::add);
      values.add(new BigInteger(digits * 10 / 3, random));
    }
    for (int bits = 63; bits <= 321; bits += bits % 64 == 1 ? 62 : 1) {
      around(BigInteger.TWO.pow(bits)).forEach(values::add);
    }
    Stream.of(modulus, modulus.shiftLeft(1), modulus.subtract(BigInteger.TWO.pow(64)).abs())
        .flatMap(PlainNumbersTest::around)
        .forEach(values::add);
    values.addAll(values.stream().map(BigInteger::negate).toList());
    return values;
  }

  private static Elements built(Domain domain, List<BigInteger> values) {
    Elements.Builder builder = domain.builder();
    values.forEach(builder::add);
    return builder.build();
  }

  private static String joined(List<?> values, String before, String after) {
    return values.stream().map(value -> before + value + after).collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2",
        "2^61-1",
        "2^63",
        "2^64-59",
        "2^64",
        "10^32",
        "2^128-1",
        "2^255-19",
        "10^2048+1"
      })
  void integersOfEveryLengthAreReduced(String text) {
    BigInteger modulus = ValueExpressions.integer("--mod", text);
    List<BigInteger> values = edges(modulus);
    IntegersMod ring = new IntegersMod(modulus);
    for (Domain domain : List.of(ring, Q, new Extension(ring, ring.elements(1, 0, 1)))) {
      Elements expected = built(domain, values);
      assertThat(table(joined(values, "", "\n")).list(domain)).isEqualTo(expected);
      assertThat(read(table(joined(values, "", "\r\n")).listSplits(List.of(domain), 3), domain, 1))
          .isEqualTo(expected);
      assertThat(table("i,x\n" + joined(values, "0,", "\n"), "x").list(domain)).isEqualTo(expected);
    }
  }

  @Test
  void aNumberMayCrossTheEndOfTheWindowAnywhere() {
    IntegersMod ring = new IntegersMod(BigInteger.TWO.pow(100));
    for (int bits : new int[] {63, 100}) {
      BigInteger value = BigInteger.TWO.pow(bits).subtract(BigInteger.ONE);
      String line = value + "\r\n";
      List<BigInteger> values = Stream.generate(() -> value).limit(66_000 / line.length()).toList();
      for (int zeros = 0; zeros < line.length(); zeros++) {
        String text = "0".repeat(zeros) + line.repeat(values.size());
        assertThat(table(text).list(ring)).isEqualTo(built(ring, values));
      }
    }
  }

  @Test
  void longIntegersAreHalvedAtEveryLevel() {
    List<BigInteger> values = new ArrayList<>();
    for (int level = 0; level < 6; level++) {
      int digits = DecimalPower.LEAF_DIGITS << level;
      around(BigInteger.TEN.pow(digits)).forEach(values::add);
      values.add(new BigInteger(digits * 5, random).negate());
    }
    around(BigInteger.TEN.pow(LongDigits.FOURIER_DIGITS - 1)).limit(2).forEach(values::add);
    assertThat(table("1\n" + joined(values, "", "\n")).list(Q).slice(1, values.size() + 1))
        .isEqualTo(built(Q, values));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "7", "2^130"})
  void elementsInTAreThoseOfTheParser(String modulus) {
    IntegersMod base = new IntegersMod(ValueExpressions.integer("--mod", modulus));
    Extension ring = ValueExpressions.extension("--ext", "t^3 + t + 1", base);
    BigInteger top = base.modulus().subtract(BigInteger.ONE);
    List<String> factors =
        List.of("", "0*", "1*", "6*", "7*", "2", top + "*", base.modulus() + "*");
    List<String> powers = List.of("t", "t^0", "t^1", "t^2", "t^02", "t^3", "t^4294967297", "(1)");
    List<String> signs = List.of(" + ", " + ", "+", " - ");
    List<String> lines = new ArrayList<>(List.of("t"));
    for (int i = 0; i < 500; i++) {
      String line =
          IntStream.range(0, 1 + i % 3)
              .mapToObj(term -> any(factors) + any(powers))
              .collect(Collectors.joining(any(signs)));
      lines.add(i % 2 == 0 ? line : line + any(signs) + any(List.of("1", "" + top)));
    }
    List<Elements> expected =
        lines.stream().map(line -> ValueExpressions.number("--at", line, ring)).toList();
    assertThat(table(joined(lines, "", "\n")).list(ring))
        .isEqualTo(ring.elements().concat(expected));
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"t +", "t^", "2*", "t t^", "1 2", "t + * t", "-", "12x"})
  void aBrokenLineAmongPlainOnesIsNamed(String line) {
    Extension ring = ValueExpressions.extension("--ext", "t^3 + t + 1", IntegersMod.of(7));
    String plain = "t + 1\n".repeat(200);
    assertRefused(() -> table(plain + line + "\n" + plain).list(ring), "in:201: ");
  }

  @Test
  void decimalsAreThoseOfTheJdk() {
    List<String> lines =
        new ArrayList<>(List.of("0.5", "-0", "-0.0", "1.", "1.5e+3", "1.5E-3", "9".repeat(30)));
    random
        .longs(500)
        .mapToDouble(Double::longBitsToDouble)
        .filter(Double::isFinite)
        .forEach(value -> lines.add("" + value));
    DoubleArray expected =
        new DoubleArray(lines.stream().mapToDouble(Double::parseDouble).toArray());
    assertThat(table(joined(lines, "", "\n")).list(Doubles.INSTANCE)).isEqualTo(expected);
    String plain = "0.5\n".repeat(200);
    for (String bad : List.of("1.0e999", "1.0e", "1.0e+", "1.0f", "1.0e2d", "1.2.3")) {
      assertRefused(() -> table(plain + bad + "\n" + plain).list(Doubles.INSTANCE), "in:201: ");
    }
  }
}
