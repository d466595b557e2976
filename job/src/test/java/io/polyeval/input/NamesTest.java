package io.polyeval.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.input.expression.TermList;
import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.fault.InputWarnings;
import io.polyeval.poly.multivariate.SparsePolynomial;
import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A name is a variable: a call is refused, and what may be meant otherwise gets a warning. */
class NamesTest extends Fixtures {
  private final List<String> warnings = new ArrayList<>();

  private SparsePolynomial read(String text) {
    TermList terms =
        new InputWarnings(doubt -> warnings.add(doubt.text()))
            .during(() -> polynomial(write(text), Q).terms(Q, List.of(Q)));
    return terms.over(TermList.variables(List.of(terms)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Z(7)",
        "Z(2^3)^2",
        "Z (7)",
        "E(4)",
        "x(1)",
        "f(y)",
        "f(y + 1)",
        "T(3, y)",
        "R([1, 2])",
        "F()",
        "sqrt(2)",
        "sqrt (y + 1)",
        "sin(y)",
        "sin y",
        "GF(7)(3)",
        "O(y^5)",
        "O (y^5)",
        "Sqrt[2]",
        "x[1]",
        "np.sqrt(2)",
        "zeta (3)"
      })
  void refusesACallAtItsLine(String call) {
    String name = "\"" + call.split("[ (\\[]", 2)[0];
    String text = "y^2 +\n" + call + "\n+ 1";
    assertRefused(() -> read(text), "in:2 & " + name);
    assertRefused(() -> polynomial(write(text), Q).dense(Q), "in:2 & " + name);
  }

  @Test
  void refusesACallInCellsAndOptions() {
    Extension field = ValueExpressions.extension("--ext", "t^2 + 1", IntegersMod.of(7));
    assertRefused(() -> table("t\nZ(7)\n").list(field), "in:2 & \"Z(\" is a call");
    assertRefused(() -> table("t\nt(2)\n").list(field), "in:2 & \"t(\" is a call");
    assertRefused(() -> ValueExpressions.integer("--mod", "2^Z(7)"), "--mod & call");
    assertRefused(
        () -> ValueExpressions.extension("--ext", "t^2+Z(7)", field.base()), "--ext & call");
    assertThat(table("t(t + 1)\n1\n").list(field)).isEqualTo(table("t - 1\n1\n").list(field));
  }

  static Stream<Arguments> honest() {
    return cases(
        """
        x(x+1) => x^2 + x
        -x(x+1)^2y => -x*y*(x+1)^2
        f(f + 1) => f^2 + f
        x + x(3) => 4*x
        x(y + 1) => x*y + x
        alpha (y + 1) => alpha*y + alpha
        x1*x2+x3 => x3 + x2*x1
        x1+x2+x3 => x3 + x2 + x1
        x2*x3+x4 => x4 + x3*x2
        x3^2+2 => 2 + x3^2
        a+b+c+d+e => e + d + c + b + a
        x\t+ 1 => x + 1
        """);
  }

  @ParameterizedTest
  @MethodSource("honest")
  void readsHonestNamesInSilence(String text, String same) {
    assertThat(read(text)).isEqualTo(read(same));
    assertThat(warnings).isEmpty();
  }

  static Stream<Arguments> doubtful() {
    return cases(
        """
        x3+2 => write x^3
        2x3y2-xy+1 => write x^3*y^2
        x^2 + x12 => "x12"
        xy + x + y => "xy"
        x^2 + 2*I => not as a constant
        2*Pi => "Pi"
        1+2j => "j"
        p(x + 1) => not as a function
        """);
  }

  @ParameterizedTest
  @MethodSource("doubtful")
  void warnsOnce(String text, String part) {
    read(text);
    assertThat(warnings).singleElement().asString().contains("in: ", part);
  }

  @Test
  void explainsASecondVariable() {
    assertRefused(() -> polynomial(write("x3+x+1"), Q).dense(Q), "second variable & write x^3");
  }

  @Test
  void refusesNumbersThatWouldPassForProducts() {
    assertRefused(() -> read("x + 0b101"), "binary");
    assertRefused(() -> read("x + 1_000"), "thousands");
    assertRefused(() -> read("x^2\t-1"), "tab");
    assertRefused(() -> read("x + 1\tx"), "tab");
  }
}
