package io.polyeval.cli;

import static io.polyeval.spark.Oracle.P30;
import static io.polyeval.spark.Oracle.P61;
import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.spark.Oracle;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvalCommandTest {
  @TempDir Path directory;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }

  private static Cli eval(String words, Object... more) {
    return Cli.run(
        Stream.concat(Stream.of(("eval " + words).split(" ")), Stream.of(more)).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "scr", "transposed", "montgomery", "moenck", "horner"})
  void algorithmAgreesWithHorner(String algorithm) throws IOException {
    List<BigInteger> g = Oracle.random(1, 70, P61);
    List<BigInteger> points = Oracle.random(2, 1001, P61);
    Path poly = Oracle.write(directory.resolve("g.txt"), g);
    Path list = Oracle.write(directory.resolve("p.txt"), points);
    Cli run =
        eval(
            "--mod 2^61-1 --block-size 2^4 --algorithm " + algorithm,
            "--poly",
            poly,
            "--points",
            list);
    assertThat(run.lines()).isEqualTo(Oracle.lines(g, points, P61));
    assertThat(run.err()).contains("1,001 rows");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--mod 13,5 --expr x^2 --expr x+1 --range -1..1 | 1 1 0 0;0 0 1 1;1 1 2 2",
        "--expr x^2/2-1/3 --geometric 1,-2/3,3 | 1/6;-1/9;-19/81",
        "--expr x+1 --range 2^64..2^64+1 | 18446744073709551617;18446744073709551618",
        "--mod 11 --expr 0 --range 1..2 | 0;0",
        "--mod 7 --expr x --geometric Mod(3,7),0,3 | 3;0;0",
        "--mod 12 --expr x^2+1 --geometric 1,2,4 | 2;5;5;5",
        "--mod 2 --ext t^2+t+1 --expr x^2 --geometric 1,t,3 | 1;t + 1;t",
        "--float --expr x/4+0.25 --geometric 1,0.5,2 | 0.5;0.375",
        "--mod 7 --expr x --range 6..7 --format csv | index,point,value;0,6,6;1,0,0",
        "--mod 7,5 --expr x --range 8..8 --format csv | index,point,value_0,value_1;0,8,1,3",
        "--mod 7,5 --expr 2*x --geometric 8,2,1 --format csv"
            + "| index,point_0,point_1,value_0,value_1;0,1,3,2,1"
      })
  void printsEveryRingAndProgression(String options, String expected) {
    assertThat(String.join(";", eval(options).lines()).replace('\t', ' ')).isEqualTo(expected);
  }

  @Test
  void noPointsGiveNoLines() throws IOException {
    assertThat(eval("--mod 7 --expr x --points", file("p.txt", "")).lines()).isEmpty();
    assertThat(eval("--mod 7 --expr x --geometric 1,2,0").lines()).isEmpty();
  }

  @Test
  void partsKeepTheOrderAndIndexOfOneFile() throws IOException {
    List<BigInteger> points = Oracle.random(3, 1_000_000, P30);
    Path list = Oracle.write(directory.resolve("p.txt"), points);
    Path output = directory.resolve("out");
    Cli run = eval("--mod 998244353 --expr 2*x --format csv --points", list, "--output", output);
    assertThat(run.lines()).isEmpty();
    assertThat(run.err()).contains("partitions 2");
    List<String> rows =
        Cli.parts(output).lines().filter(line -> !line.startsWith("index")).toList();
    assertThat(rows).hasSameSizeAs(points);
    assertThat(IntStream.range(0, rows.size()))
        .allMatch(
            i ->
                rows.get(i)
                    .equals(i + "," + points.get(i) + "," + points.get(i).shiftLeft(1).mod(P30)));
  }

  @Test
  void longExpressionIsReducedFirst() {
    String options = "--mod 998244353 --expr (x+1)^200000 --range 2..3";
    assertThat(eval(options + " --explain").lines()).contains("route: reduce g first");
    assertThat(eval(options).lines())
        .containsExactlyElementsOf(
            Stream.of(2, 3)
                .map(x -> BigInteger.valueOf(x + 1).modPow(BigInteger.valueOf(200000), P30))
                .map(BigInteger::toString)
                .toList());
  }

  @Test
  void explainsTheLongestRangeWithoutRunningIt() {
    assertThat(
            eval("--mod 7 --expr x^99 --range 1..2^62 --algorithm scr --block-size 64 --explain")
                .lines())
        .contains("algorithm: scr", "block size: 64", "estimated points: " + (1L << 62));
  }

  @Test
  void badLineLeavesNoOutput() throws IOException {
    Path points = file("p.txt", "1\n".repeat(300_000) + "3o\n4\n");
    Path output = directory.resolve("out");
    eval("--mod 7 --expr x --points", points, "--output", output)
        .assertRefused("p.txt:300001", "3o");
    try (Stream<Path> left = Files.list(directory)) {
      assertThat(left).containsExactly(points);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--expr x | exactly one",
        "--expr x --range 1..2 --geometric 1,2,3 | exactly one",
        "--expr x --range 1-2 | 1..10",
        "--expr x --range 1...2 | 1..10",
        "--expr x --range 2..1 | before the start",
        "--expr x --range 0..2^62 | limit",
        "--expr x --geometric 1,2 | FIRST,RATIO,COUNT",
        "--expr x --geometric 1,2,-1 | negative",
        "--expr x --geometric 1,2,2^40 | use --mod",
        "--expr x --mod 4 --geometric 1,1/2,3 | inverse",
        "--expr x --range 1..2 --block-size 12 | power of two",
        "--expr x --range 1..2 --block-size 2^40 | power of two",
        "--expr x --range 1..2 --float --algorithm scr | unstable",
        "--expr x^99999 --mod 2^4000 --range 1..2^30 --algorithm scr --block-size 2^20 | memory"
      })
  void refusesWithTheCause(String options, String cause) {
    eval(options).assertRefused(cause);
  }
}
