package io.polyeval.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.input.columns.TableSettings;
import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolynomialObjectsTest extends Fixtures {
  private static final IntegersMod P = IntegersMod.of(101);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "poly1d([ 3, -1,  5])\n",
        "poly1d([ 3., -1.,  5.])",
        "poly1d([3,\n       -1, 5], dtype=object)",
        "p = np.poly1d(np.array([0,3,-1,5]), variable='z')",
        "Out[2]: numpy.poly1d([3, -1, 5], r=False)",
        "poly2sym([3, -1, 5], x)",
        "Polynomial([ 5., -1.,  3.], domain=[-1,  1], window=[-1,  1], symbol='x')",
        "Polynomial([5, -1,\n 3], domain=[0., 2.], window=[0, 2])",
        "np.polynomial.Polynomial(\n[5, -1, 3]\n)",
        "Polynomial(5 - x + 3*x^2)",
        "Poly(3x^2 + 100x + 5, GF(101))",
        "galois.Poly([3, 100, 5], field=galois.GF(101))",
        "Poly([5, 100, 3], field=GF(101), order=\"asc\")",
        "Poly([3, -1, 5], y)",
        "sympy.Poly([3, -1, 5], x, domain='QQ[y,z]')",
        "%1 = Pol([Mod(3, 101), -1, 10/2])",
        "Polrev([5, -1, 3], 'y)",
        "Pol([3, -1])*x + 5",
        "fmpz_poly([5, -1, 3])",
        "nmod_poly([5, 100, 3], 101)"
      })
  void hasItsToolsOrderWhateverTheOption(String text) {
    for (boolean descending : new boolean[] {false, true}) {
      PolynomialInput input =
          PolynomialInput.open(
              write(text), TableSettings.DEFAULT, descending, false, CONF, notes::add);
      assertThat(input.dense(P)).isEqualTo(P.elements(5, 100, 3));
    }
    assertThat(PolynomialInput.ofText("--expr", text).dense(P)).isEqualTo(P.elements(5, 100, 3));
  }

  static Stream<Arguments> refused() {
    return cases(
        """
        Chebyshev([1., 2.], domain=[-1, 1], window=[-1, 1]) => in:1 & "Chebyshev(" & basis
        np.polynomial.HermiteE([1,$2, 3]) => HermiteE & basis
        Polynomial([1, 2], domain=[0, 9], window=[-1, 1]) => domain & convert
        Polynomial([1, 2], window=[0, 1]) => domain
        Polynomial([1, 2], [0, 9]) => in:1
        Polynomial.fromroots([1,$2, 3]) => in:1 & call
        poly1d([1, 2], True) => "True"
        poly1d([1, 2], r=True) => r=True
        poly1d([3 -1]) => comma
        poly1d([3 1]) => comma
        poly1d([1,000, 2]) => thousands
        poly1d([1,500, 2,500]) => thousands
        poly1d([1, 2, ..., 9]) => shortened
        poly1d([1, 2 => in:1
        Poly([1, 2]) => order
        Poly([1, 2], x, y) => "y"
        Poly(x + 3, GF(2^8)) => not prime
        Poly(x + 3, GF(7)) => modulus 7
        Pol([x, 1]) => own variable
        fmpq_poly([1, 2], 3) => in:1
        nmod_poly([1, 2]) => modulus
        Vecrev([1, 2,$3, 4]) => in:1 & call
           2$3 x - 1 x + 5 => in:
        """);
  }

  @ParameterizedTest
  @MethodSource("refused")
  void refuses(String text, String parts) {
    assertRefused(() -> polynomial(write(text), P).dense(P), parts);
  }

  @Test
  void readsEveryRing() {
    assertThat(polynomial(write("Poly(x^2 + 1, GF(101))"), P).statedModulus())
        .contains(P.modulus());
    assertThat(polynomial(write("Pol([])"), Q).dense(Q).size()).isZero();
    assertThat(polynomial(write("poly1d([1.5e-01, -2.])"), Q).dense(Doubles.INSTANCE))
        .isEqualTo(new DoubleArray(-2, 0.15));
    Extension field = ValueExpressions.extension("--ext", "t^2 + 1", P);
    assertThat(polynomial(write("Pol([t + 1, 2])"), field).dense(field))
        .isEqualTo(P.elements(2, 0, 1, 1).withWidth(2));
  }
}
