package io.polyeval.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.formats.MatrixData;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MatricesTest extends Fixtures {
  static String expand(String text) {
    return text.replace("MM ", "%%MatrixMarket matrix ");
  }

  static Stream<Arguments> accepted() {
    return cases(
        """
        1 20$3 4 => 1, 20, 3, 4
        1,20$3,4$ => 1, 20, 3, 4
        1;20;$3;4;$ => 1, 20, 3, 4
        1 20;$3 4; => 1, 20, 3, 4
        a b$1~~20$3~~4 => 1, 20, 3, 4
        ,0,1$0,1,20$1,3,4 => 1, 20, 3, 4
        ,a,b$a,1,20$b,3,4 => 1, 20, 3, 4
        index,v0,v1$0,1,20$1,3,4 => 1, 20, 3, 4
        [1, 20; 3, 4] => 1, 20, 3, 4
        A = [1, 20;$ 3, 4]; => 1, 20, 3, 4
        [1 20$ 3 4] => 1, 20, 3, 4
        $[1 20]$$[3  4]$ => 1, 20, 3, 4
        [[1 20]$[3 4]$] => 1, 20, 3, 4
        [[ 1$ 20]$ [ 3$  4]] => 1, 20, 3, 4
        {{1, 20},$ {3, 4}} => 1, 20, 3, 4
        [(1, 20), (3, 4)] => 1, 20, 3, 4
        Matrix([[1, 20], [3, 4]]) => 1, 20, 3, 4
        array([[ 1., 20.],$       [ 3.,  4.]], dtype=float32) => 1, 20, 3, 4
        [1,2;3,4] => 1, 2, 3, 4
        [1,200; 3,400] => 1, 200, 3, 400
        [[1,200], [3,400]] => 1, 200, 3, 400
        [1 200; 3 400] => 1, 200, 3, 400
        3 3 2$1 2 5$3 1 7 => 3, 3, 2, 1, 2, 5, 3, 1, 7
        % dense$4 5 6$1 2 3$2 3 1 => 4, 5, 6, 1, 2, 3, 2, 3, 1
        MM coordinate real hermitian$2 2 2$2 1 10$2 2 30 => 0, 10, 10, 30
        MM array integer hermitian$2 2$1$3$4 => 1, 3, 3, 4
        MM coordinate integer symmetric$3 3 2$2 1 5$1 3 7 => 0, 5, 7, 5, 0, 0, 7, 0, 0
        MM coordinate real general$2 2 2$1.0 2.0 5$2.000e+00 1.000e+00 7 => 0, 5, 7, 0
        % made by hand$MM coordinate integer general$3 3 2$1 2 5$3 1 7 => 0, 5, 0, 0, 0, 0, 7, 0, 0
        %% Matrix Market matrix array integer general$1 1$5 => 5
        Mat(5) => 5
        2 2 M$1 1 1$1 2 20$2 1 3$2 2 4$0 0 0 => 1, 20, 3, 4
        MM array real general$%$2 2$1$3$2E1$4 => 1, 20, 3, 4
        MM ARRAY Integer Symmetric$$2 2$$1$3$% note$4$$ => 1, 3, 3, 4
        MM array integer skew-symmetric$3 3$1$2$3 => 0, -1, -2, 1, 0, -3, 2, 3, 0
        MM coordinate integer general$2 2 3$1 2 5$2 1 3$1 2 -7 => 0, -2, 3, 0
        MM coordinate integer symmetric$2 2 2$1 1 1$2 1 3 => 1, 3, 3, 0
        MM coordinate integer skew-symmetric$2 2 1$2 1 3 => 0, -3, 3, 0
        MM coordinate pattern symmetric$2 2 1$2 1 => 0, 1, 1, 0
        MM coordinate real general$2 2 0 => 0, 0, 0, 0
        MM array integer general$1 1$18446744073709551617 => 18446744073709551617
        """);
  }

  @ParameterizedTest
  @MethodSource("accepted")
  void reads(String text, String expected) {
    for (String end : List.of("\n", "\r\n", "\r")) {
      TableInput table = table(expand(text).replace("\n", end));
      assertThat(table.squareMatrix(Q).dense()).hasToString("[" + expected + "]");
    }
  }

  static Stream<Arguments> refused() {
    return cases(
        """
        1 2 3$4 5 6 => in:1 & 2 by 3 & square
        1 2$3 => in:2 & length 1
        1,2$3,$ => in:2 & empty
        1,2$,4$ => in:2 & empty
        x 5$1 2$3 4 => in:1 & "x"
        1,5;2$3;4 => in:1 & decimal comma
        [[1, 2], [3]] => length 1
        [[1, 2],$ ...,$ [3, 4]] => in:2 & shortened
        [[1,234, 5], [6, 7, 8], [9, 1, 2]] => thousands
        [1,000; 2,500] => thousands
        {{1 234, 5}, {6 789, 1}, {2 345, 6}} => thousands
        [1,5 2; 3,5 4; 5,5 6] => decimal comma
        % c$3 3 2$0 1 5$2 0 7 => in:2 & banner
        MatrixMarket matrix coordinate real general$3 3 2$1 2 5$3 1 7 => in:2 & banner
        a,b$1,checked$2,3 => in:2 & --column
        % c$3 3 2$1 2 5$3 1 7 => in:2 & banner
        3 3 3$1 1 5$2 2 6$3 3 7 => in:1 & banner
        %$2 2$1$2$3$4 => in:2 & banner
        MM coordinate complex hermitian$1 1 1$1 1 5 0 => complex
        MM coordinate integer general$2 2 1$1 1 01e2 => in:3 & hexadecimal
        MM coordinate real general$2 2 1$1.5e+00 1 5 => in:3 & whole number
        MM coordinate integer symmetric$3 3 3$2 1 5$1 3 7$3 1 7 => in:5 & one triangle
        # nothing => empty
        2 2 M$1 1 1 => 0 0 0
        2 2 M$0 1 1 => in:2 & out of range
        MM coordinate integer general$2 2 3$1 1 5 => too few & 1 of the 3
        MM coordinate integer general$2 2 1$1 1 5$2 2 5 => in:4 & too many
        MM array integer general$1 1$1$2 => in:4 & too many
        MM coordinate integer general$2 2 1$3 1 5 => in:3 & row index "3" is out of range
        MM coordinate integer general$2 2 1$1 0 5 => in:3 & column index "0"
        MM coordinate integer general$2 2 1$1 1 => in:3 & no value
        MM coordinate real general$2 2 1$1 1 5 0 => in:3 & too many
        MM coordinate real general$2 2 1$1 1 0.5 => in:3 & --float
        MM coordinate complex general$1 1 1$1 1 5 0 => in:1 & complex
        MM array pattern general$1 1 => banner
        MM coordinate integer symmetric$2 2 2$1 2 1$2 1 1 => in:4 & one triangle
        MM coordinate integer skew-symmetric$2 2 1$1 1 1 => in:3 & diagonal
        MM array integer general$30000 30000$1 => too few
        MM array integer general$100000000 100000000$1 => limit
        MM coordinate integer general$99999999999999999999 2 1 => in:2 & limit
        MM coordinate integer general$2 2 1000000000$1 1 1 => too few
        """);
  }

  @ParameterizedTest
  @MethodSource("refused")
  void refuses(String text, String parts) {
    assertRefused(() -> table(expand(text)).squareMatrix(Q), parts);
  }

  @Test
  void keepsCoordinatesSparse() {
    MatrixData matrix =
        table(expand("MM coordinate integer general\n70000 70000 1\n1 70000 2\n")).squareMatrix(Q);
    assertThat(((MatrixData.Sparse) matrix).columnOf()).containsExactly(69_999);
    assertRefused(matrix::dense, "70000 by 70000 & limit");
  }

  @Test
  void tellsAMissingBannerWhereItCan() {
    String small = "3 3 2\n1 2 5\n3 1 7\n";
    assertThat(table(small).squareMatrix(Q).rows()).isEqualTo(3);
    assertThat(notes).singleElement().asString().contains("banner");
    assertRefused(() -> open(write("a.mtx", small.getBytes(UTF_8))).squareMatrix(Q), "banner");
    StringBuilder large = new StringBuilder("500 500 500\n");
    for (int i = 0; i < 500; i++) {
      large.append(1 + i * 7 % 500).append(' ').append(1 + i * 11 % 500).append(" 1\n");
    }
    assertRefused(() -> table(large.toString()).rowSplits(Q, 3, 1), "in:1 & banner");
  }

  @Test
  void readsDecimalsInBracketsAndAlignedVectors() {
    assertThat(table("[1.125, 2; 3, 4]").squareMatrix(Doubles.INSTANCE).dense())
        .isEqualTo(new DoubleArray(1.125, 2, 3, 4));
    assertThat(read(table(" 12,100,  5\n").rowSplits(Q, 3, 1), Q, 3))
        .isEqualTo(Q.elements(12, 100, 5));
  }

  @Test
  void streamsVectors() {
    for (String text :
        List.of(
            "1 2\n3 4\n5 6\n",
            "(1, 2)\n(3, 4)\n(5, 6)\n",
            "[[1, 2], [3, 4], [5, 6]]",
            "index,a,b\n0,1,2\n1,3,4\n2,5,6\n",
            expand("MM array integer general\n3 2\n1\n3\n5\n2\n4\n6\n"))) {
      assertThat(read(table(text).rowSplits(Q, 2, 7), Q, 2))
          .isEqualTo(Q.elements(1, 2, 3, 4, 5, 6));
      assertRefused(() -> read(table(text).rowSplits(Q, 3, 1), Q, 3), "3 numbers are needed");
    }
    assertRefused(() -> read(table("1 1\n1\n").rowSplits(Q, 2, 9), Q, 2), "in:2 & length 1");
  }

  @Test
  void readsSamplesWithTheirLines() {
    for (String text :
        List.of(
            "# a\n1 5\n\n2 6\n",
            "y,note,X\n5,a,1\n\n6,b,2\n",
            "index,point,value\n0,1,5\n\n1,2,6\n",
            "\n[(1, 5),\n\n (2, 6)]")) {
      Samples samples = table(text).samples(Q);
      assertThat(samples.x()).isEqualTo(Q.elements(1, 2));
      assertThat(samples.y()).isEqualTo(Q.elements(5, 6));
      assertThat(samples.place(1)).endsWith("in:4");
    }
    assertThat(table("a b c\n1 2 3\n", "c", "a").samples(Q).x()).isEqualTo(Q.elements(3));
    assertRefused(() -> table("1 2 3\n").samples(Q), "--column X,Y");
    assertRefused(() -> table("1 2\n3\n").samples(Q), "in:2");

    IntegersMod seven = IntegersMod.of(7);
    Extension field = ValueExpressions.extension("--ext", "t^2 + 1", seven);
    for (String text : List.of("t + 1\t2*t\n", "t + 1, 2 t\n", "t + 1 2*t\n")) {
      assertThat(table(text).samples(field).y()).isEqualTo(seven.elements(0, 2).withWidth(2));
    }
  }
}
