package io.polyeval.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.spark.LocalSpark;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The largest and the oddest results read back too. */
class ExtremesReadBackTest {
  @TempDir Path directory;
  private int outputs;

  private Path store(String format, String command) {
    Path output = directory.resolve("out" + outputs++);
    List<String> words = new ArrayList<>(List.of(command.split(" ")));
    words.addAll(List.of("--format", format, "--output", output.toString()));
    Cli.run(words.toArray()).lines();
    return output;
  }

  private static Cli polynomial(Path path, String... options) {
    List<String> words = new ArrayList<>(List.of("arith", "add", "--expr", "0"));
    words.addAll(List.of("--poly", path.toString()));
    words.addAll(List.of(options));
    return Cli.run(words.toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "csv", "parquet"})
  void theHighestDegreeOfArith(String format) {
    Path product = store(format, "arith mul --expr -x^1073741824 --expr x^1073741823+y");
    assertThat(polynomial(product).lines()).containsExactly("-x^2147483647 - x^1073741824*y");
    Cli.run("arith", "mul", "--poly", product, "--expr", "x").assertRefused("limit");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "csv", "parquet"})
  void polynomialsBesideOtherCells(String format) {
    boolean named = !format.equals("text");
    Path division = store(format, "arith div --expr x^2-x-1 --expr x-1");
    assertThat(polynomial(division, "--column", named ? "quotient" : "1").lines())
        .containsExactly("x");
    assertThat(polynomial(division, "--column", named ? "remainder" : "2").lines())
        .containsExactly("-1");
    polynomial(division).assertRefused(named ? "--column" : "part-");
    Path factor = store(format, "factor --mod 7 --expr z^2+1");
    assertThat(polynomial(factor, "--column", named ? "factor" : "3").lines())
        .containsExactly("z^2 + 1");
    Path factors = store(format, "factor --mod 7 --expr z^2-1");
    polynomial(factors, "--column", named ? "factor" : "3").assertRefused("part-");
  }

  @Test
  void noPolynomialInCsvStartsLikeAFormula() throws IOException {
    Path output = store("csv", "arith sub --expr 1 --expr x^2");
    assertThat(Cli.parts(output)).isEqualTo("index,polynomial\n0,(-x^2) + 1\n");
    assertThat(polynomial(output).lines()).containsExactly("-x^2 + 1");
    SparkSession spark =
        SparkSession.builder().sparkContext(LocalSpark.context().sc()).getOrCreate();
    String cell = spark.read().option("header", true).csv(output.toString()).first().getString(1);
    for (String text : List.of(cell, "index,polynomial\n0,-x^2 + 1\n")) {
      assertThat(polynomial(Files.writeString(directory.resolve("in"), text)).lines())
          .containsExactly("-x^2 + 1");
    }
    assertThat(Cli.parts(store("csv", "arith div --expr -x^2/2-3 --expr x")))
        .endsWith("\n0,(-1/2*x),-3\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "csv", "parquet"})
  void overflowedDoubles(String format) {
    Path values = store(format, "eval --float --expr 1e308*x --range -2..2");
    assertThat(
            Cli.run("eval", "--float", "--expr", "x", "--points", values, "--column", "value")
                .lines())
        .containsExactly("-Infinity", "-1.0E308", "0.0", "1.0E308", "Infinity");
  }

  @Test
  void coefficientsLongerThanTheHeadOfAFile() {
    for (String format : List.of("text", "csv", "parquet", "coeffs")) {
      Path output = store(format, "arith mul --expr -10^70000*x --expr x+10");
      assertThat(polynomial(output, "--mod", "9").lines()).containsExactly("8*x^2 + 8*x");
    }
  }

  @Test
  void fractionsLongerThanAnExpressionMayCompute() throws IOException {
    BigInteger above = BigInteger.TWO.pow(340_000);
    BigInteger below = BigInteger.valueOf(3).pow(215_000);
    BigInteger prime = BigInteger.valueOf(101);
    String expected = above.multiply(below.modInverse(prime)).mod(prime).toString();
    for (String tail : List.of("", "*x")) {
      Path file = Files.writeString(directory.resolve("in"), above + "/" + below + tail);
      assertThat(Cli.run("eval", "--mod", "101", "--poly", file, "--range", "1..1").lines())
          .containsExactly(expected);
    }
  }
}
