package io.polyeval.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.input.columns.TableSettings;
import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.fault.InputLimits;
import io.polyeval.input.numbers.NumberText;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.WordArray;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionsTest extends Fixtures {
  private static final IntegersMod P = IntegersMod.of(101);

  private Elements fromFile(String text, Domain domain) {
    return polynomial(write(text), domain).dense(domain);
  }

  private static Elements fromText(String text, Domain domain) {
    return PolynomialInput.ofText("--expr", text).dense(domain);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3*x^2 - x + 5",
        "3*x**2 - x + 5\n",
        "5 - x + 3 x^2",
        "3x^2-x+5",
        "3\u03b1\u00b2 \u2212 \u03b1 + 5",
        "3*$.1^2 + 100*$.1 + 5",
        "# g\nf(x) = 3*x^2 -\n  x + 5;\n",
        "g := 3*z_1^(2)\n - z_1\n+5;",
        "%1 = 5 +\n3*x^2 - x",
        "5\n- x\n+ 3*x^2",
        "3*x^2 - x + 10\\\n6",
        "\"3*x^2 - x + 5\"",
        "x(3x - 1) + 5.0",
        "(x+1)(3x-4) + 9 + 0x^7",
        "6x^2/2 + -x + 0x5",
        "3*x^2^1 - x^1 + 10*2^-1*x^0",
        "Poly(3*x**2 - x + 5, x, domain='ZZ')",
        "index,polynomial\n0,3*x^2 - x + 5\n",
        "5\n-1\n3\n0\n",
        "5 -1 3",
        "5, -1, 3",
        "5,-1,3",
        "(5, -1, 3)",
        "5.0e+00\n-1.0e+00\n3.0e+00\n",
        "c\n5\n-1\n3",
        "Coefficients of g (low to high)\n\n,c\n0,5\n1,-1\n2,3",
        "[5 100 3]",
        "3  5 -1 3",
        "5  -1  3"
      })
  void readsEveryForm(String text) {
    assertThat(fromFile(text, P)).isEqualTo(P.elements(5, 100, 3));
    assertThat(polynomial(write(text), P).statedModulus()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Mod(3, 101)*x^2 + Mod(100, 101)*x + Mod(5, 101)",
        "Mod(1, 101)*(3*x^2 - x + 5)",
        "Mod(3*x^2 - x + 5, 101)",
        "[Mod(5, 101), Mod(100, 101), Mod(3, 101)]",
        "Mod(5, 101)\nMod(100, 101)\nMod(3, 101)",
        "3 101  5 100 3\n",
        "Poly(3*x**2 - x + 5, x, modulus=101)",
        "Poly(3*x**2 - x + 5, x, domain='GF(101)')",
        "3x^2 - x + 5 (mod 101)",
        "3x^2 - x + 5 mod 101"
      })
  void findsAStatedModulus(String text) {
    assertThat(polynomial(write(text), P).statedModulus()).contains(P.modulus());
    assertThat(fromFile(text, P)).isEqualTo(P.elements(5, 100, 3));
    assertRefused(() -> fromFile(text, IntegersMod.of(7)), "in:1 & 101 & 7");
  }

  static Stream<Arguments> refused() {
    return cases(
        """
        x^2 + => in:1 & the end
        x^2 +$ y => in:2 & "y" & second variable
        x^2$x + 1 => in:2 & one polynomial
        (x + 1 => ')' is missing
        x + 1) => not opened
        2 3 x => "3"
        x^-1 => negative exponent
        1/(x + 1) => only a number
        x/(2 - 2) => division by zero
        x^(1/2) => whole number
        0.5*x => --float
        1.23457E+11*x => rounded
        1,5*x => decimal point
        sin(x) => "sin("
        1 + x + O(x^2) => series
        x^9 + ... + 1 => shortened
        nan*x => nan
        x @ 2 => "@"
        1$2$3o => in:3 & "3o"
        3o$2$3 => in:1 & "3o"
        4  5 -1 3 => length 4 & 3 coefficients
        # nothing => no coefficients
        (x+1)^99999999999 => limit
        x^1073741824 => limit
        (x^65536)^65536 => limit
        x^1000000000 => limit & --driver-memory
        (x+1)^1000000 => limit
        9^9^9^9 => limit
        2^(2^62)*x => limit
        (2^200000/3^200000)^3 => limit
        """);
  }

  @ParameterizedTest
  @MethodSource("refused")
  void refuses(String text, String parts) {
    assertRefused(() -> fromFile(text, Q), parts);
  }

  @Test
  void holdsItsLimitsExactly() {
    int depth = InputLimits.MAX_NESTING;
    assertThat(fromText("(".repeat(depth) + "x" + ")".repeat(depth), Q))
        .isEqualTo(Q.elements(0, 1));
    assertRefused(() -> fromText("(".repeat(depth + 1) + "x", Q), "depth & limit");
    assertRefused(() -> fromText("1^".repeat(100_000) + "1", Q), "depth & limit");
    assertRefused(() -> fromFile("[".repeat(100_000), Q), "depth & limit");
    assertThatThrownBy(() -> NumberText.requireDigits(InputLimits.MAX_DIGITS + 1))
        .hasMessageContainingAll("digits", "limit");
    assertThat(fromText("-".repeat(100_001) + "x", Q)).isEqualTo(Q.elements(0, -1));
  }

  @Test
  void expandsPowersAsTheBinomialTheoremSays() {
    int n = 600;
    FractionArray exact = (FractionArray) fromText("(x/2 - 3)^" + n, Q);
    WordArray residues = (WordArray) fromText("(x/2 - 3)^" + n, P);
    BigInteger binomial = BigInteger.ONE;
    Elements.Builder reduced = P.builder();
    for (int k = 0; k <= n; k++) {
      assertThat(exact.numerator(k).shiftLeft(k))
          .isEqualTo(
              binomial.multiply(BigInteger.valueOf(-3).pow(n - k)).multiply(exact.denominator(k)));
      binomial = binomial.multiply(BigInteger.valueOf(n - k)).divide(BigInteger.valueOf(k + 1));
      reduced.add(exact.get(k));
    }
    assertThat(residues).isEqualTo(reduced.build());
  }

  @Test
  void dividesResiduesOnlyByUnits() {
    IntegersMod ring = IntegersMod.of(1024);
    assertThat(fromText("6/2*x", ring)).isEqualTo(ring.elements(0, 3));
    assertRefused(() -> fromText("x/2", ring), "no inverse");
    assertRefused(() -> fromText("(3^999 + 1)/2", ring), "no inverse");
    assertThat(fromText("2^(10^30)", P)).isEqualTo(P.elements(1));
  }

  @Test
  void readsDoublesAndExtensions() {
    assertThat(fromText("0.1*x^2 - 1.5D+02x + 1/4", Doubles.INSTANCE))
        .isEqualTo(new DoubleArray(0.25, -150, 0.1));
    assertRefused(() -> fromText("10^400*x", Doubles.INSTANCE), "too large");
    Extension field = ValueExpressions.extension("--ext", "t^2 + 1", P);
    Elements expected = P.elements(1, 1, 0, 100).withWidth(2);
    for (String text :
        List.of("t^3*x + (t + 1)", "t + 1\n-t\n", "(1 + t)\nt^7", "[t + 1, 100*t]")) {
      assertThat(fromFile(text, field)).as(text).isEqualTo(expected);
    }
    assertRefused(() -> ValueExpressions.extension("--ext", "2*t^2 + 1", P), "--ext & monic");
    assertRefused(() -> ValueExpressions.extension("--ext", "x^2 + 1", P), "--ext & variable t");
  }

  @Test
  void remembersItsVariable() {
    PolynomialInput input = PolynomialInput.ofText("--expr", "t^2 - 1");
    assertThat(input.dense(Q)).isEqualTo(Q.elements(-1, 0, 1));
    assertThat(input.variable()).isEqualTo("t");
  }

  @Test
  void reversesPlainListsAlone() {
    for (String text : List.of("3\n-1\n5\n", "3  5 -1 3", "3*x^2 - x + 5")) {
      assertThat(
              PolynomialInput.open(
                      write(text), TableSettings.DEFAULT, true, false, CONF, notes::add)
                  .dense(Q))
          .isEqualTo(Q.elements(5, -1, 3));
    }
    assertThat(fromFile("[]", Q).size()).isZero();
  }
}
