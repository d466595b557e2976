package io.polyeval.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.input.columns.TableSettings;
import io.polyeval.ring.Elements;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A case is a use, its columns, and files as name:text, with " | " between them. */
class ColumnsTest extends Fixtures {
  static Stream<Arguments> accepted() {
    return cases(
        """
        vectors | 1:a,b$1,2 | 2:b,a$4,3 => 1, 2, 3, 4
        vectors | 0:a,b | 1:a,b$1,2 | 2:,B,A$0,4,3$1,6,5 => 1, 2, 3, 4, 5, 6
        vectors b a | 1:a,b,c$1,2,9 | 2:c;b;a$9;4;3 => 2, 1, 4, 3
        vectors 2 1 | 1:1 2$3 4 => 2, 1, 4, 3
        vectors 2 1 | 1:[[1, 2], [3, 4], [5, 6]] => 2, 1, 4, 3, 6, 5
        vectors b a | 1:a,b,c$1,2,x y | 2:3,4,z w => 2, 1, 4, 3
        vectors | 1:a,b$1,2 | 2:3,4 | 3:a,b$5,6 => 1, 2, 3, 4, 5, 6
        matrix | 1:a,b$1,2 | 2:b,a$4,3 => 1, 2, 3, 4
        matrix b a | 1:a,b$1/2,2$3,4 => 2, 1/2, 4, 3
        samples | 1:p,q$1,2 | 2:q,p$4,3 => 1, 3, 2, 4
        samples q p | 1:p,q$1,2 | 2:q,p$4,3 => 2, 4, 1, 3
        list 2 | 1:id,x$7,1 | 2:x,id$2,8 => 1, 2
        list 1 | 1:x$1 | 2:y$2 => 1, 2
        list x y | 1:id,x$7,1 | 2:id,y$8,2 => 1, 2
        list x | 1:id,x$7,1 | 2:8,2 => 1, 2
        list | 1:x$1 | 2:2$3 | 3:,X$0,4 | 4:5 6 => 1, 2, 3, 4, 5, 6
        list | 1:Points of March$1 | 2:Points of April$2 => 1, 2
        list | date=2024-01-02/p:2 | date=2024-01-01/p:1 => 1, 2
        list | k=10/p:v$2 | k=__HIVE_DEFAULT_PARTITION__/p:v$3 | k=9/p:v$1 => 3, 1, 2
        list k | k=10/p:v$7 | k=9/p:v$7$7 => 9, 9, 10
        list k | k=1%2F2/p:7$7 => 1/2, 1/2
        list | x=5/p:index$0 | x=6/p:index$1 => 5, 6
        list | x=5/p:7 => 7
        list | 1:x$1 | 2:x => 1
        vectors a b | 1:# a b$1 2 | 2:# b a$4 3 => 1, 2, 3, 4
        vectors | 1:# run 1$1 2 | 2:# run 2$3 4 => 1, 2, 3, 4
        list x | x=5/p:x,y$5,1 => 5
        samples | x=10/p:y$2 | x=9/p:y$1 => 9, 10, 1, 2
        samples | x=10/p:2 | x=9/p:1 => 9, 10, 1, 2
        samples | y=5/p:index,point$0,1 => 1, 5
        samples point value | point=3/p:value$4 => 3, 4
        samples | day=1/p:3,4 => 3, 4
        vectors | b=2/p:a$1 | b=4/p:a$3$5 => 1, 2, 3, 4, 5, 4
        vectors | b=2/p:1 => 1, 2
        vectors a b | day=1/a=1/p:b$2 => 1, 2
        vectors | batch=7/p:1 2 => 1, 2
        matrix | row=10/p:3 4 | row=9/p:1 2 => 1, 2, 3, 4
        poly | degree=0/p:5 | degree=1/p:c$0 | degree=2/p:7 | degree=2/q: => 5, 0, 7
        poly | part=1/p:5$6 | part=3/p:7 => 5, 6, 7
        """);
  }

  static Stream<Arguments> refused() {
    return cases(
        """
        vectors | 1:a,b$1,2 | 2:a,c$3,4 => d/2 & "c" & d/1 & by name
        vectors | 1:a,b$1,2 | 2:a,b,c$3,4,5 => d/2 & by name
        vectors a b c | 1:a,b$1,2 | 2:a,c$3,4 => d/2 & by name
        vectors | 1:1,2 | 2:b,a$4,3 => d/2 & by name
        vectors | 1:a,b$1,2 | 2:b,a$4,3 | 3:5,6 => d/3 & without names
        vectors | 1:a,b$1,2 | 2:3,4 | 3:b,a$6,5 => d/3 & another order
        vectors a b typo | 1:a,b,c$1,2,3 => --column typo & "a", "b", "c"
        vectors b a | 1:1,2 => --column b,a & without names
        vectors 1 2 9 | 1:1,2,3 => --column 9
        vectors 2 1 | 1:%%MatrixMarket matrix array integer general$1 2$1$2 => --column 2,1
        samples | 1:p,q$1,2 | 2:p,r$3,4 => d/2 & by name
        list y | 1:id,x$7,1 => --column y & "id", "x"
        list x typo | 1:id,x$7,1 => --column typo
        list 2 | 1:7$8 => --column 2
        list | 1:x$1 | 2:y$2 => d/2 & by name
        list | 1:1 | 2:oops => d/2:1 & "oops"
        list | 1:1 | 2:ff$2 => d/2:1 & hexadecimal
        vectors | 1:# a b$1 2 | 2:# b a$4 3 => d/2:2 & --column
        list x | 1:y$1 | 2:x$2 => d/2 & by name
        list | x=5/p:y$1 => "x" & --column
        list k | k=1/p:7 | q:8 => d/q & by name
        list k | k=a/p:7 => "a" & not a number
        list k | k=__HIVE_DEFAULT_PARTITION__/p:7 => "k" & null
        samples | point=3/p:value$4 => "point" & --column X,Y
        samples | x=3/p:a,b$4,5 => --column X,Y
        poly | degree=0/p:5 | degree=2/p:7 => degree=2 & degree 1
        poly | degree=1/p:5 => degree=1 & degree 0
        poly | degree=0/p:5$6 => degree=0 & 2 coefficients
        """);
  }

  private Elements run(String text) {
    String[] parts = text.split(" \\| ", -1);
    for (int i = 1; i < parts.length; i++) {
      String[] file = parts[i].split(":", 2);
      write("d/" + file[0], file[1].getBytes(UTF_8));
    }
    String[] words = parts[0].split(" ", -1);
    String[] columns = Arrays.copyOfRange(words, 1, words.length);
    String path = directory + "/d";
    TableInput table = open(path, columns);
    boolean isList = words[0].matches("list|poly");
    AskedColumns.require(List.of(columns), List.of(table), false, isList, notes::add);
    return switch (words[0]) {
      case "vectors" -> read(table.rowSplits(Q, 2, 9), Q, 2);
      case "matrix" -> table.matrix(Q).dense();
      case "samples" -> table.samples(Q).x().concat(List.of(table.samples(Q).y()));
      case "poly" -> polynomial(path, Q).dense(Q);
      default -> read(table.listSplits(List.of(Q), 9), Q, 1);
    };
  }

  @ParameterizedTest
  @MethodSource("accepted")
  void reads(String text, String expected) {
    assertThat(run(text)).hasToString("[" + expected + "]");
  }

  @ParameterizedTest
  @MethodSource("refused")
  void refuses(String text, String parts) {
    assertRefused(() -> run(text), parts);
  }

  @Test
  void saysThatAKeyIsNotRead() {
    run("list | year=2024/p:1");
    assertThat(notes).singleElement().asString().contains("\"year\"", "not read");
  }

  @Test
  void saysWhereAKeyGoes() {
    run("vectors | a=1/p:b\n2");
    assertThat(notes).anyMatch(note -> note.contains("order \"b\", \"a\""));
  }

  @Test
  void sharesTheNamesAmongTheTablesOfAJob() {
    List<String> asked = List.of("c", "x");
    TableInput first = open(write("g", "c\n1\n".getBytes(UTF_8)), "c", "x");
    TableInput second = open(write("p", "id,x\n7,2\n".getBytes(UTF_8)), "c", "x");
    AskedColumns.require(asked, List.of(first, second), false, true, notes::add);
    assertThat(second.list(Q)).isEqualTo(Q.elements(2));
    assertRefused(
        () -> AskedColumns.require(asked, List.of(first), false, true, notes::add), "--column x");
  }

  @Test
  void keepsTheIndexOutOfCoefficientsWhenANumberIsMeantForThePoints() {
    TableSettings shared = new TableSettings(List.of("1"), false, true);
    String path = write("index,c\n0,5\n1,6\n");
    assertThat(PolynomialInput.open(path, shared, false, false, CONF, notes::add).dense(Q))
        .isEqualTo(Q.elements(5, 6));
  }
}
