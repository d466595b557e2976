package io.polyeval.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spark.Oracle;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands with --rows, and those with --values. */
class RowsCommandsTest {
  @TempDir Path directory;

  /** Runs a line in which each {@code %} stands for a file with the next of the contents. */
  private Cli run(String line, String... contents) throws IOException {
    Object[] words = Arrays.stream(line.split(" ", -1)).toArray();
    for (int i = 0, next = 0; i < words.length; i++) {
      if (words[i].equals("%")) {
        words[i] = Files.writeString(directory.resolve("in" + next + ".txt"), contents[next++]);
      }
    }
    return Cli.run(words);
  }

  private static String table(List<List<BigInteger>> rows) {
    return rows.stream()
        .map(
            row ->
                row.stream().map(BigInteger::toString).collect(Collectors.joining("\t", "", "\n")))
        .collect(Collectors.joining());
  }

  private static String valuesAt(List<List<BigInteger>> rows, List<BigInteger> points) {
    return table(
        rows.stream()
            .map(g -> points.stream().map(x -> Oracle.value(g, x, Oracle.P61)).toList())
            .toList());
  }

  @Test
  void rowsGoThereAndBackAndFurther() throws IOException {
    List<List<BigInteger>> g =
        IntStream.range(0, 50).mapToObj(i -> Oracle.random(i, 20, Oracle.P61)).toList();
    List<BigInteger> x = Oracle.random(100, 20, Oracle.P61);
    List<BigInteger> u = Oracle.random(101, 7, Oracle.P61);
    String points = table(List.of(x));
    String values = valuesAt(g, x);
    assertThat(run("eval --mod 2^61-1 --rows % --points %", table(g), points).out())
        .isEqualTo(values);
    assertThat(run("interpolate --mod 2^61-1 --rows % --points %", values, points).out())
        .isEqualTo(table(g));
    assertThat(
            run(
                    "extend --mod 2^61-1 --rows % --points % --to-points %",
                    values, points, table(List.of(u)))
                .out())
        .isEqualTo(valuesAt(g, u));
  }

  @Test
  void everyRingAndEverySetOfPointsServes() throws IOException {
    assertThat(run("eval --rows % --geometric 1,1/2,3", "1 2\n0 0\n").lines())
        .containsExactly("3\t2\t3/2", "0\t0\t0");
    assertThat(run("eval --float --descending --rows % --range 1..2", "0.5 1\n").lines())
        .containsExactly("1.5\t2.0");
    assertThat(run("interpolate --rows % --range 0..2", "0 1 3\n5 5 5\n").lines())
        .containsExactly("0\t1/2\t1/2", "5\t0\t0");
    assertThat(
            run("extend --mod 2 --ext t^2+t+1 --rows % --range 0..1 --to-geometric t,t,2", "0,t\n")
                .lines())
        .containsExactly("t + 1\t1");
    // The row is x itself, so it shows the new points.
    assertThat(
            run(
                    "extend --mod 17 --rows % --roots 2 --to-roots 4 --to-coset 3 --to-bit-reversed",
                    "1 16\n")
                .lines())
        .containsExactly("3\t14\t5\t12");
    assertThat(
            run("extend --mod 17 --rows % --range 1..2 --to-roots 4 --generator 6", "1 2\n")
                .lines())
        .containsExactly("1\t4\t16\t13");
  }

  @Test
  void oneListOfValuesIsInterpolatedOrExtended() throws IOException {
    assertThat(run("interpolate --values % --range 0..2", "1\n2\n5\n").lines())
        .containsExactly("x^2 + 1");
    assertThat(run("interpolate --mod 17 --values % --roots 4", "2 14 0 5\n").lines())
        .containsExactly("x + 1");
    assertThat(
            run("extend --values % --points % --to-range 3..4 --format csv", "1 2 5 2", "0 1 2 1")
                .lines())
        .containsExactly("index,point,value", "0,3,10", "1,4,17");
    assertThat(run("extend --mod 17 --values % --roots 2 --to-roots 4", "0 0").lines())
        .containsExactly("0", "0", "0", "0");
  }

  @Test
  void storedRowsAreReadBackAndSkipped() throws IOException {
    Path stored = directory.resolve("values");
    String line =
        "eval --mod 101 --rows "
            + Files.writeString(directory.resolve("g.txt"), "1 2 3\n4 5 6\n")
            + " --range 1..3 --format csv --if-exists skip --output "
            + stored;
    assertThat(run(line).lines()).isEmpty();
    assertThat(run(line).err()).contains("skipped");
    assertThat(run("interpolate --mod 101 --range 1..3 --rows " + stored).lines())
        .containsExactly("1\t2\t3", "4\t5\t6");
    assertThat(run("eval --mod 101 --range 0..0 --rows " + stored).lines())
        .containsExactly("6", "15");
  }

  @Test
  void thePlanIsExplainedAndNoRowsGetTheirWarning() throws IOException {
    assertThat(
            run("extend --mod 101 --rows % --range 1..2 --to-range 0..4 --explain", "1 2\n")
                .lines())
        .contains("row length: 2", "result length: 5", "bytes shuffled: 0", "check: all");
    Cli none = run("eval --mod 101 --rows % --range 1..2", "");
    assertThat(none.lines()).isEmpty();
    assertThat(none.err()).contains("no rows");
  }

  @Test
  void badInputIsRefusedWithItsPlace() throws IOException {
    run("eval --mod 7 --rows % --range 1..2", "1 2\n3 4\n5\n").assertRefused("in0.txt:3");
    run("interpolate --mod 7 --rows % --range 1..3", "1 2\n")
        .assertRefused("in0.txt:1", "3 numbers");
    run("interpolate --mod 7 --values % --range 1..3", "1 2\n")
        .assertRefused("2 values", "3 points");
    run("interpolate --mod 7 --rows % --points %", "1 2 3\n", "1\n2\n8\n")
        .assertRefused("in1.txt:3", "in1.txt:1", "equal");
    run("extend --mod 10 --values % --range 0..2 --to-range 5..5", "1 2 3")
        .assertRefused("point 3 of --range", "inverse");
    run("eval --mod 7 --rows % --points %", "1 2\n", "").assertRefused("--points gives no points");
    run("eval --mod 7 --rows % --range 1..2^40", "1 2\n")
        .assertRefused("--range", "a row can hold");
    run("eval --mod goldilocks --rows % --roots 2^29", "1 2\n").assertRefused("memory");
  }

  @Test
  void badUsageIsRefused() throws IOException {
    run("eval --rows % --expr x --range 1..2", "1").assertRefused("--rows", "--expr");
    run("eval --rows % --algorithm scr --range 1..2", "1").assertRefused("--algorithm");
    run("eval --mod 5,7 --rows % --range 1..2", "1").assertRefused("one modulus");
    run("interpolate --range 1..2").assertRefused("--samples, --values and --rows");
    run("interpolate --samples % --range 1..2", "1 2").assertRefused("--samples has its own");
    run("extend --rows % --range 1..1", "1").assertRefused("--to-points");
    run("extend --range 1..1 --to-range 1..1").assertRefused("--values and --rows");
    run("extend --float --rows % --range 1..1 --to-range 1..1", "1").assertRefused("--float");
  }

  @Test
  void oneWrongNumberFailsTheJobAndStoresNothing() throws IOException {
    Path file = Files.writeString(directory.resolve("y.txt"), "1 2\n");
    Path out = directory.resolve("out");
    IntegersMod ring = IntegersMod.of(101);
    for (String given : List.of("--rows", "--values")) {
      FaultSite.ROWS.inject(
          results -> ring.elements(77).concat(List.of(results.slice(1, results.size()))),
          () -> {
            Cli run =
                Cli.run(
                    "extend",
                    "--mod",
                    101,
                    given,
                    file,
                    "--range",
                    "1..2",
                    "--to-range",
                    "3..4",
                    "--output",
                    out);
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.err()).contains("self-check failed");
          });
      assertThat(out).doesNotExist();
    }
  }
}
