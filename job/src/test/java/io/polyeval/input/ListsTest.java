package io.polyeval.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.input.columns.TableSettings;
import io.polyeval.input.expression.ValueExpressions;
import io.polyeval.input.text.FileHead;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListsTest extends Fixtures {
  static Stream<Arguments> accepted() {
    return cases(
        """
        1$2$30 => 1, 2, 30
        1 2 30$ => 1, 2, 30
        1,2,30 => 1, 2, 30
        1, 2, 30; => 1, 2, 30
        1;2;30$ => 1, 2, 30
        1~~2~~30$ => 1, 2, 30
        1, 2$30 => 1, 2, 30
        1,$2,$30 => 1, 2, 30
        1, 2,$3, 4,$5, 6 => 1, 2, 3, 4, 5, 6
        1 2 3$4 5 6$7 => 1, 2, 3, 4, 5, 6, 7
        ~~1$~~2  $$ 30 # last$ => 1, 2, 30
        [1, 2, 30] => 1, 2, 30
        [1 2 30]$ => 1, 2, 30
        [ 1.  2.$ 30.] => 1, 2, 30
        [$  "1",$  "2",$  "30"$] => 1, 2, 30
        ['1', '2', '30'] => 1, 2, 30
        {1, 2,$ 30} => 1, 2, 30
        [1,200,3] => 1, 200, 3
        [1,200,300] => 1, 200, 300
        [1,2,3, 4,5,6] => 1, 2, 3, 4, 5, 6
        [1,2,$ 3,4] => 1, 2, 3, 4
        [  1 200   3 400] => 1, 200, 3, 400
        [1 200 300$ 4 500] => 1, 200, 300, 4, 500
        [001,100,003] => 1, 100, 3
        [1, 000, 200] => 1, 0, 200
        [1,-200, 3] => 1, -200, 3
        ["1","200", "3"] => 1, 200, 3
        1e10$2500$1e3 => 10000000000, 2500, 1000
        [1.000, 2.000] => 1, 2
        12e3$15e3 => 12000, 15000
        0010$1.0e2$1e+2 => 10, 100, 100
        %%MatrixMarket vector array integer general$3$1$2$30 => 1, 2, 30
        %%MatrixMarket vector coordinate integer general$3 1$2 7 => 0, 7, 0
        (1, 2, 30) => 1, 2, 30
        [1, 2, 30]~ => 1, 2, 30
        [1; 2; 30] => 1, 2, 30
        [[1], [2], [30]] => 1, 2, 30
        %3 = [1, 2, 30] => 1, 2, 30
        Out[2]= {1, 2, 30} => 1, 2, 30
        v := [ 1, 2, 3\\$0 ]; => 1, 2, 30
        array([ 1,  2, 30], dtype=int32) => 1, 2, 30
        Points$$[1, 2, 30] => 1, 2, 30
        x$1$2$30 => 1, 2, 30
        "x"$"1"$"2"$"30" => 1, 2, 30
        Points of 2024$$x$1$2$30 => 1, 2, 30
        Sample points, March$1$2$30 => 1, 2, 30
        The "best points$x$1$2$30 => 1, 2, 30
        Title;;$;;$x;;$1;;$2;;$30;;$;; => 1, 2, 30
        sep=;$x$1$2$30 => 1, 2, 30
        A report$""$x$1$2$30 => 1, 2, 30
        ```csv$x$1$2$\uff13\uff10$``` => 1, 2, 30
        points$1, 2, 30 => 1, 2, 30
        ,x$0,1.0$1,2.0$2,30.0 => 1, 2, 30
        ,0$0,1$1,2$2,30 => 1, 2, 30
        ~~x$0~~1$1~~2$2~~30 => 1, 2, 30
        Unnamed: 0,x$0,1$1,2$2,30 => 1, 2, 30
        index,value$0,1$1,2$2,30 => 1, 2, 30
        "x"$"1" 1$"2" 2$"3" 30 => 1, 2, 30
        # x$$    x$0   1$1   2$2  30 => 1, 2, 30
        %%MatrixMarket matrix array integer general$3 1$1$2$30 => 1, 2, 30
        +1$0X02$0x1E$-0xf$007 => 1, 2, 30, -15, 7
        1.0$1.2E2$-3.$.5e1$0e999$1.5D+02 => 1, 120, -3, 5, 0, 150
        9.9999999999E10$9007199254740991.0$1.23456789012E11 => 99999999999, 9007199254740991, 123456789012
        6/4$-2/3$1 / 2 => 3/2, -2/3, 1/2
        \u22125$\u00a06\u00a0 => -5, 6
        18446744073709551615$18446744073709551616$0$0$0$0$0$0$0$0$0 => 18446744073709551615, 18446744073709551616, 0, 0, 0, 0, 0, 0, 0, 0, 0
        """);
  }

  @ParameterizedTest
  @MethodSource("accepted")
  void readsWithEveryLineEndAndSplit(String text, String expected) {
    for (String end : List.of("\n", "\r\n", "\r")) {
      TableInput table = table(text.replace("\n", end));
      assertThat(table.list(Q)).hasToString("[" + expected + "]");
      assertThat(read(table.listSplits(List.of(Q), 50), Q, 1)).isEqualTo(table.list(Q));
      assertThat(table.estimatedCount(Q)).isEqualTo(table.list(Q).size());
    }
  }

  static Stream<Arguments> refused() {
    return cases(
        """
        1$2$3o$4 => in:3 & "3o"
        3o$4 => in:1 & "3o" & --header
        l0$4 => in:1 & "l0"
        x$oops$4 => in:2 & "oops"
        a$b$c => in:2 & "b"
        x$about 12$4 => in:2 & "about"
        about 12$4 => in:1 & "about"
        1.000;20 => in:1 & thousands
        1$2- => in:2 & minus sign
        nan$1 => in:1 & finite
        1$#N/A$2 => in:2 & #N/A
        #DIV/0!$2 => in:1 & #DIV/0!
        x$1$""$2 => in:3 & empty
        1,,2 => in:1 & empty
        [1,,2] => in:1 & empty
        1~~~~2 => in:1 & empty
        ,x$0,1$1,$2,3 => in:3 & empty
        1$2.5 => in:2 & --float
        1$1.23457E+11 => in:2 & rounded
        1E11 => in:1 & rounded
        9007199254740992.0 => in:1 & rounded
        1e99999999999999999999 => rounded
        1e-99999999999999999999 => --float
        1.0000000000000000001 => --float
        1$2,5$3 => in:2 & decimal comma
        x$2,5 => in:2 & decimal comma
        1,5;2,5 => in:1 & decimal comma
        1,5 2,5 => in:1 & decimal comma
        1,5$2,5 => --column & decimal comma
        1,000,000 => thousands
        5$1,234,567 => in:2 & thousands
        5$1 234 => in:2 & thousands
        [1,000, 2,500] => in:1 & thousands
        [1,234, 2,500] => in:1 & thousands
        [1,000] => "000" & thousands
        [7, 1,234,567.0] => thousands
        [1,00,000, 7] => thousands
        [12,34,567, 7] => thousands
        [$  1,234,$  2,500$] => in:2 & thousands
        [1,234 2,500] => thousands
        (-1,234, 7) => thousands
        c(1,234, 7) => thousands
        {1 000, 2 500} => thousands
        {1 234, 2 500} => thousands
        [1 000 2 500] => thousands
        [1.000, 25.000, 300] => "1.000" & thousands
        1,234, 2,500,$3,100 => in:1 & thousands
        1234$12d3$77 => in:2 & hexadecimal
        beef$1234 => in:1 & hexadecimal
        [1.000; 20] => thousands
        1 234, 2 500 => thousands
        1 234; 2 500 => thousands
        1 000 2 500 => thousands
        """);
  }

  static Stream<Arguments> moreRefused() {
    return cases(
        """
        [1,5, 2,25] => decimal comma
        [1,5 2,25] => decimal comma
        {1,5e3, 7} => decimal comma
        [1.000,5, 2.000,5] => thousands
        01e2 => in:1 & hexadecimal
        0010$00e1 => in:2 & hexadecimal
        1e10$0025 => in:1 & hexadecimal
        [0010, 12d3] => hexadecimal
        1234$12E4$5678 => in:2 & hexadecimal
        1234$0e12 => in:2 & hexadecimal
        ff3a$0010$0025 => in:1 & hexadecimal
        % c$1 1$5 => in:2 & banner
        1'234 => thousands
        1$2$3 4$5 => in:3
        7 1$8$9 3 => --column
        id,x$7,1$8,2 => --column & "id", "x"
        [[1, 2], [3, 4]] => --column
        [1, 2, ..., 9] => shortened
        [  0   1 ... 998 999] => shortened
        {1, 2, <<96>>, 99} => shortened
        [1, 2, 3 => never closed
        [1, 2} => unexpected '}'
        [1] 5 6 => outside the brackets
        1$(5) => in:2 & "(5)"
        1/0 => division by zero
        1+2j => complex
        1$"2$3 => in:2 & quote
        5 - 3 => "5 - 3"
        Mod(1, 7) => --mod 7
        """);
  }

  @ParameterizedTest
  @MethodSource({"refused", "moreRefused"})
  void refusesWithPlaceAndCause(String text, String parts) {
    assertRefused(() -> table(text).list(Q), parts);
    assertRefused(() -> read(table(text).listSplits(List.of(Q), 3), Q, 1), parts);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,x\n7,1\n8,2\n",
        "Sample points, March\n\nid;X\n7;1\n8;2\n",
        "Points\nid\tx\n7\t1\n8\t2\n",
        "name , x, note\n\"Doe, J\" , 1,\nA \"b\" c, 2 ,late\n",
        "# id x\n7 1\n8 2\n",
        "id|x|2024\n7|1|0\n8|2|0\n",
        "id,x,\n7,1,\n8,2,\n"
      })
  void choosesAColumn(String text) {
    assertThat(table(text, "x").list(Q)).isEqualTo(Q.elements(1, 2));
  }

  @Test
  void checksTheChosenColumn() {
    assertThat(table("7 1\n8 2\n", "2").list(Q)).isEqualTo(Q.elements(1, 2));
    assertThat(table("[[7, 1], [8, 2]]", "2").list(Q)).isEqualTo(Q.elements(1, 2));
    assertRefused(() -> table("id,x\n7,1\n8,\n9,3\n", "x").list(Q), "in:3 & empty");
    assertRefused(() -> table("id,x\n7,1\n8\n", "x").list(Q), "in:3 & 1 cell");
    assertRefused(() -> table("id,x\n7,1,5\n", "x").list(Q), "in:2 & decimal comma");
    assertRefused(() -> table("id,x\n7,1\nTotal,1\n", "x").list(Q), "in:3 & total");
    assertRefused(() -> table("x,x\n7,1\n", "x").list(Q), "several columns");
  }

  @Test
  void saysWhatItTakesForAHeader() {
    TableSettings forced = new TableSettings(List.of(), true, false);
    for (String text : List.of("0\n5\n", "x\n5\n", "My title\n\n0\n5\n")) {
      assertThat(TableInput.open(write(text), forced, CONF, notes::add).list(Q))
          .isEqualTo(Q.elements(5));
    }
    assertThat(notes).hasSize(3).allMatch(note -> note.contains("title or header"));
  }

  @Test
  void looksPastTheHeadForGroupsAndHexadecimal() {
    int count = FileHead.BYTES / 2;
    assertRefused(() -> table("[" + "17, ".repeat(count) + "1,234]").list(Q), "thousands");
    assertRefused(() -> table("17, ".repeat(count) + "1,234").list(Q), "thousands");
    for (String text :
        List.of(
            "0017\n".repeat(count) + "1e10\n",
            "1e10\n" + "17\n".repeat(count) + "0017\n" + "17\n".repeat(20),
            "17\n".repeat(count) + "01e2\n")) {
      assertRefused(() -> read(table(text).listSplits(List.of(Q), 4), Q, 1), "hexadecimal");
      assertRefused(() -> table(text).list(Doubles.INSTANCE), "hexadecimal");
    }
    assertThat(table("id,x\n007,1e2\n008,5\n", "x").list(Q)).isEqualTo(Q.elements(100, 5));
    write("d/1", "0010\n".getBytes(UTF_8));
    write("d/2", "1e10\n".getBytes(UTF_8));
    assertRefused(() -> open(directory + "/d").list(Q), "2:1 & hexadecimal");
  }

  @Test
  void readsNothingFromAnEmptyList() {
    for (String text : List.of("", "\n", "# none\n", "x\n", "[]", "index,value\n")) {
      assertThat(read(table(text).listSplits(List.of(Q), 2), Q, 1).size()).as(text).isZero();
    }
  }

  @Test
  void readsEveryEncoding() {
    for (String name : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      byte[] marked = "\ufeffgr\u00f6\u00dfe\r\n1\r\n2\r\n".getBytes(Charset.forName(name));
      assertThat(open(write("a", marked), "GR\u00d6\u00dfE").list(Q)).isEqualTo(Q.elements(1, 2));
      assertThat(open(write("a.gz", gzip(marked))).list(Q)).isEqualTo(Q.elements(1, 2));
    }
    byte[] unmarked = "1\n2\n".getBytes(Charset.forName("UTF-16LE"));
    assertThat(open(write("b", unmarked)).list(Q)).isEqualTo(Q.elements(1, 2));
    assertThat(open(write("c", "\u00e9t\u00e9\n1\n".getBytes(ISO_8859_1))).list(Q).size()).isOne();
    assertRefused(() -> open(write("d.xlsx", "PK\3\4".getBytes(UTF_8))), "Excel & CSV");
    byte[] packed = gzip("1\n2\n3\n".repeat(99).getBytes(UTF_8));
    assertRefused(() -> open(write("e.gz", Arrays.copyOf(packed, 25))).list(Q), "cut short");
  }

  @Test
  void readsDirectoriesAndGlobsInNameOrder() {
    for (String name : List.of("part-1", "part-0", "_run.json", ".part-0.crc", "part-2")) {
      write("d/" + name, ("x\n" + name.length() + name.charAt(5)).getBytes(UTF_8));
    }
    assertThat(open(directory + "/d").list(Q)).isEqualTo(Q.elements(60, 61, 62));
    assertThat(open(directory + "/d/*-[02]").list(Q)).isEqualTo(Q.elements(60, 62));
    assertRefused(() -> open(directory + "/none*"), "none* & no such file");
    assertThat(open(write("a [1]: b", new byte[] {'7'})).list(Q)).isEqualTo(Q.elements(7));

    write("d/_temporary/0", new byte[0]);
    assertRefused(() -> open(directory + "/d"), "not finished");
  }

  @Test
  void readsResiduesDoublesAndExtensionElements() {
    IntegersMod seven = IntegersMod.of(7);
    TableInput residues = table("[Mod(3, 7), Mod(-1,7), 1/2, -8]");
    assertThat(residues.statedModulus()).contains(BigInteger.valueOf(7));
    assertThat(residues.list(seven)).isEqualTo(seven.elements(3, 6, 4, 6));
    assertRefused(() -> residues.list(IntegersMod.of(11)), "in:1 & modulus 7 & is 11");
    assertRefused(() -> table("1\n1/14\n").list(seven), "in:2 & no inverse");

    assertThat(table("0.1\n-1.5D+02\n1/4\n0x10\n2.5*^1\n-0.0\n").list(Doubles.INSTANCE))
        .isEqualTo(new DoubleArray(0.1, -150, 0.25, 16, 25, -0.0));
    for (String text : List.of("1f", "NaN", "-inf", "1e999", "Mod(1, 7)")) {
      assertRefused(() -> table("1\n" + text).list(Doubles.INSTANCE), "in:2");
    }

    Extension field = ValueExpressions.extension("--ext", "t^2 + 1", seven);
    Elements expected = seven.elements(0, 1, 1, 2, 5, 0, 0, 6).withWidth(2);
    for (String text :
        List.of(
            "t\n2*t + 1\n5\nt^3", "x\nt\n1 + 2 t\n-2\n-t", "[t, (t + 4)*2, 5, Mod(-t, t^2 + 1)]")) {
      assertThat(table(text).list(field)).as(text).isEqualTo(expected);
    }
    assertRefused(() -> table("t\nt + u\n").list(field), "in:2 & \"u\"");
  }
}
