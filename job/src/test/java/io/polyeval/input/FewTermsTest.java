package io.polyeval.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.input.expression.UnivariateTerms;
import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.poly.multivariate.FewTerms;
import io.polyeval.ring.Domain;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Few terms of a high degree are read without memory for the degree. */
class FewTermsTest extends Fixtures {
  private static final IntegersMod P = IntegersMod.of(101);

  private static PolynomialInput text(String text) {
    return PolynomialInput.ofText("--expr", text);
  }

  private static FewTerms few(String text, Domain domain) {
    return text(text).fewTerms(domain).orElseThrow();
  }

  @Test
  void sortsAndAddsTheTerms() {
    FewTerms terms = few("x + x^1000000000 + 1 + 2x + 101*x^7", P);
    assertThat(terms.exponents()).hasToString("[0, 1, 1000000000]");
    assertThat(terms.coefficients()).isEqualTo(P.elements(1, 3, 1));
    terms = few("(x^(10^12) + 1)^2", Q);
    assertThat(terms.exponents()).hasToString("[0, 1000000000000, 2000000000000]");
    assertThat(terms.coefficients()).isEqualTo(Q.elements(1, 2, 1));
    assertThat(few("0.5*x^5000", Doubles.INSTANCE).coefficients()).isEqualTo(new DoubleArray(0.5));
  }

  @Test
  void reachesTwoToThe63() {
    for (String top : List.of("x^(2^63)", "x^(2^62)*x^(2^62)", "(x^2)^(2^62)", "x*x^(2^63-1)")) {
      assertThat(few(top + " + x^(2^63-1) + 1", P).exponents())
          .hasToString("[0, 9223372036854775807, 9223372036854775808]");
    }
    for (String past : List.of("x^(2^63+1)", "x^(2^63)*x^(2^63)", "(x^(2^62)+1)^4", "x^(2^64)")) {
      assertRefused(() -> few(past, P), "limit of 2^63");
    }
  }

  @Test
  void reducesPowersOfT() {
    Extension field = ValueExpressions.extension("--ext", "t^2 + 1", P);
    FewTerms terms = few("t^(2^63)*x^(2^40) + t^(2^63-1)*x^(2^40) + t", field);
    assertThat(terms.exponents()).containsExactly(BigInteger.ZERO, BigInteger.TWO.pow(40));
    assertThat(terms.coefficients()).isEqualTo(P.elements(0, 1, 1, 100).withWidth(2));
  }

  @Test
  void isDenseUpToItsThresholds() {
    assertThat(text("x^" + UnivariateTerms.MAX_SMALL_DEGREE).fewTerms(P)).isEmpty();
    assertThat(text("x*x^" + UnivariateTerms.MAX_SMALL_DEGREE).fewTerms(P)).isPresent();
    String low = IntStream.range(0, 99).mapToObj(i -> "+x^" + i).collect(Collectors.joining());
    int degree = 100 * UnivariateTerms.DEGREES_PER_TERM;
    assertThat(text("x^" + degree + low).fewTerms(P)).isEmpty();
    assertThat(text("x*x^" + degree + low).fewTerms(P)).isPresent();
  }

  @Test
  void highTermsThatVanishLeaveADensePolynomial() {
    PolynomialInput input = text("x^(2^50) + x + 100*x^(2^50)");
    assertThat(input.fewTerms(P)).isEmpty();
    assertThat(input.dense(P)).isEqualTo(P.elements(0, 1));
    assertThat(text("101*x^(2^50)").dense(P).size()).isZero();
    assertThat(text("3*x^9000").dense(P).slice(8999, 9002)).isEqualTo(P.elements(0, 3, 0));
  }

  @Test
  void parsesADenseExpressionOnce() throws IOException {
    String path = write("x^2 + 3");
    PolynomialInput input = polynomial(path, P);
    assertThat(input.fewTerms(P)).isEqualTo(Optional.empty());
    Files.delete(Path.of(path));
    assertThat(input.dense(P)).isEqualTo(P.elements(3, 0, 1));
  }

  @Test
  void otherFormsRefuseTheDegree() {
    assertRefused(() -> text("x^(2^40)").dense(P), "degree 1099511627776 & only eval");
    assertRefused(() -> text("x^(2^31)").terms(P, List.of(P)), "2147483647 & only eval");
  }
}
