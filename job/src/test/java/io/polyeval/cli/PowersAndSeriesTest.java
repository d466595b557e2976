package io.polyeval.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.matrix.SquareMatrix;
import io.polyeval.poly.ChebyshevSeries;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spark.LocalSpark;
import io.polyeval.spark.MatrixPolynomial;
import io.polyeval.spark.PolyEval;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Few terms of any degree, and Chebyshev series, from the command line and on Spark. */
class PowersAndSeriesTest {
  private static final String CHEBYSHEV = " --float --basis chebyshev";

  @TempDir Path directory;

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(directory.resolve("shear.txt"), "1 1\n0 1\n");
    Files.writeString(directory.resolve("fibonacci.txt"), "1 1\n1 0\n");
    Files.writeString(directory.resolve("v.txt"), "1 10\n0 1\n");
    Files.writeString(directory.resolve("m.txt"), "1 0 2\n10 1 0\n");
    Files.writeString(directory.resolve("square.txt"), "0.5\n0\n0.5\n");
  }

  /** Words that end in .txt, and the word out, name files of the test. */
  private Cli run(String line) {
    return Cli.run(
        Stream.of(line.split(" "))
            .map(
                word ->
                    word.endsWith(".txt") || word.equals("out") ? directory.resolve(word) : word)
            .toArray());
  }

  @Test
  void raisesToAnyPowerInEveryForm() throws IOException {
    String shear = "matrix --matrix shear.txt --expr x^(2^63)+2*x^5";
    assertThat(run(shear).lines()).containsExactly("3\t9223372036854775818", "0\t3");
    assertThat(run(shear + " --mod 1000 --vectors v.txt").lines())
        .containsExactly("183\t30", "818\t3");
    assertThat(run(shear + " --mod 7 --times m.txt --strategy horner").lines())
        .containsExactly("1\t4\t6", "2\t3\t0");
    assertThat(run("matrix --matrix shear.txt --expr x^5000").lines())
        .containsExactly("1\t5000", "0\t1");
    assertThat(run(shear + " --mod 7 --explain").out())
        .contains("estimate for squaring", "estimate for an annihilating polynomial");
    assertThat(run(shear + " --mod 7 --output out").lines()).isEmpty();
    assertThat(Files.readString(directory.resolve("out/_run.json")))
        .contains("\"powers\"", "\"strategy\"");
  }

  /** The nonzero elements of GF(2^8) have an order that divides 255, and a shear has order 2. */
  @Test
  void raisesToAnyPowerInAFiniteField() throws IOException {
    Files.writeString(directory.resolve("bytes.txt"), "200 3\n0 200\n");
    String power = "matrix --gf 256 --matrix bytes.txt --expr ";
    assertThat(run(power + "x^(510*10^15+7)+9*x").lines())
        .isEqualTo(run(power + "x^7+9*x").lines());
  }

  @Test
  void keepsColumns() throws IOException {
    Files.writeString(directory.resolve("named.txt"), "id,a,b\nfirst,1,10\n");
    String keep = "matrix --matrix shear.txt --vectors named.txt --keep id --format csv --expr ";
    assertThat(run(keep + "x^(2^40) --mod 1000").out()).contains("first", "761,10");
    assertThat(run(keep + "x --expr 2" + CHEBYSHEV).out()).contains("first", "11.0,10.0,2.0,20.0");
  }

  @Test
  void refusesPowersThatOutgrowTheirRing() {
    String power = "matrix --matrix fibonacci.txt --expr x^(10^18)";
    run(power + " --output out").assertRefused("A^1000000000000000000", "e+17 bits", "--mod");
    assertThat(directory.resolve("out")).doesNotExist();
    run(power + " --float").assertRefused("overflows");
  }

  @Test
  void evaluatesSeries() {
    String eval = "eval --poly square.txt --expr x^3 --range 0..4 --interval 0..4" + CHEBYSHEV;
    assertThat(run(eval).lines())
        .containsExactly("1.0\t-1.0", "0.25\t1.0", "0.0\t0.0", "0.25\t-1.0", "1.0\t1.0");
    assertThat(run(eval + " --format csv").lines()).startsWith("index,point,value_0,value_1");
    assertThat(run(eval + " --explain").out()).contains("clenshaw", "0..4");
    assertThat(run("eval --expr x^5001 --range -1..1" + CHEBYSHEV).lines())
        .containsExactly("-1.0", "0.0", "1.0");
    FaultSite.VALUES.inject(
        values -> values.gather(values.size(), i -> Math.max(i, 1) % values.size() - 1),
        () -> assertThat(run(eval).err()).contains("self-check failed"));
  }

  @Test
  void appliesSeriesSideBySide() {
    String both = "matrix --matrix shear.txt --poly square.txt --expr x" + CHEBYSHEV;
    assertThat(run(both + " --vectors v.txt").lines())
        .containsExactly("21.0\t10.0\t11.0\t10.0", "2.0\t1.0\t1.0\t1.0");
    assertThat(run(both).lines()).containsExactly("1.0\t2.0\t1.0\t1.0", "0.0\t1.0\t0.0\t1.0");
    assertThat(run(both + " --times m.txt").lines())
        .containsExactly("21.0\t2.0\t2.0\t11.0\t1.0\t2.0", "10.0\t1.0\t0.0\t10.0\t1.0\t0.0");
    assertThat(run(both + " --explain").out()).contains("clenshaw", "-1..1");
    FaultSite.IMAGES.inject(
        images -> new DoubleArray(new double[] {Double.NaN}).slice(0, images.size()),
        () -> run(both).assertRefused("NaN"));
  }

  @Test
  void warnsOfASpectrumOutsideTheInterval() {
    String filter = "matrix --matrix fibonacci.txt --vectors v.txt" + CHEBYSHEV;
    Cli outside = run(filter + " --expr x^30");
    assertThat(outside.lines()).hasSize(2);
    assertThat(outside.err()).contains("warning", "iterates grow", "--interval");
    assertThat(run(filter + " --expr x^30 --interval -0.7..1.7").err()).doesNotContain("warning");
    run(filter + " --expr x^1000").assertRefused("overflows", "--interval");
  }

  @Test
  void refusesOptionsThatDoNotGoTogether() {
    for (String command :
        List.of("eval --range 0..1 --expr x", "matrix --matrix shear.txt --expr x")) {
      run(command + " --basis chebyshev").assertRefused("--float");
      run(command + " --float --interval 0..1").assertRefused("--basis chebyshev");
      run(command + " --float --basis legendre").assertRefused("--basis");
      for (String interval : List.of("1..1", "2..1", "3", "0..", "0...5", "a..b", "0..1e999")) {
        run(command + CHEBYSHEV + " --interval " + interval).assertRefused("--interval");
      }
    }
    run("eval --range 0..1 --expr x --algorithm scr" + CHEBYSHEV).assertRefused("--algorithm");
    run("eval --range 0..1 --rows v.txt" + CHEBYSHEV).assertRefused("--rows");
    run("matrix --matrix shear.txt --expr x --strategy split" + CHEBYSHEV)
        .assertRefused("--strategy");
  }

  @Test
  void theSparkApiTakesSeries() {
    ChebyshevSeries square = ChebyshevSeries.on(-1, 1, 0.5, 0, 0.5);
    List<Elements> records = new ArrayList<>(List.of(Doubles.INSTANCE.elements(1, 10)));
    assertThat(
            PolyEval.ofChebyshev(square)
                .evaluateBlocks(LocalSpark.context().parallelize(records, 1))
                .collect())
        .containsExactly(Doubles.INSTANCE.elements(1, 100));
    SquareMatrix shear =
        SquareMatrix.dense(Doubles.INSTANCE, 2, Doubles.INSTANCE.elements(1, 1, 0, 1));
    assertThat(
            MatrixPolynomial.ofChebyshev(shear, square)
                .apply(LocalSpark.context().parallelize(records, 1))
                .collect())
        .containsExactly(Doubles.INSTANCE.elements(21, 10));
  }
}
