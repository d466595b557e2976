package io.polyeval.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spark.Oracle;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Products and interpolations that no task holds, under heaps that hold 16 or 32 coefficients. */
class LongPolynomialsTest {
  private static final SmallHeap HEAP = new SmallHeap(12_000);

  @TempDir Path directory;
  private int files;

  private Path file(List<?> lines) throws IOException {
    return Files.write(
        directory.resolve(files++ + ".txt"), lines.stream().map(Object::toString).toList());
  }

  private Path samples(List<BigInteger> g, List<BigInteger> points, BigInteger modulus)
      throws IOException {
    return file(points.stream().map(x -> x + "," + Oracle.value(g, x, modulus)).toList());
  }

  private static List<BigInteger> range(int count) {
    return LongStream.range(0, count).mapToObj(BigInteger::valueOf).toList();
  }

  private static List<String> product(List<BigInteger> a, List<BigInteger> b, BigInteger modulus) {
    List<BigInteger> sums =
        new ArrayList<>(Collections.nCopies(a.size() + b.size() - 1, BigInteger.ZERO));
    for (int i = 0; i < a.size(); i++) {
      for (int j = 0; j < b.size(); j++) {
        sums.set(i + j, sums.get(i + j).add(a.get(i).multiply(b.get(j))).mod(modulus));
      }
    }
    while (sums.size() > 1 && sums.get(sums.size() - 1).signum() == 0) {
      sums.remove(sums.size() - 1);
    }
    return sums.stream().map(BigInteger::toString).toList();
  }

  @Test
  void aGaloisFieldInterpolatesInStages() throws IOException {
    List<BigInteger> g = Oracle.random(1, 20, BigInteger.valueOf(49));
    Path values = file(Cli.run("eval", "--gf", 49, "--poly", file(g), "--range", "0..48").lines());
    Cli run =
        HEAP.run(
            "interpolate", "--gf", 49, "--values", values, "--range", "0..48", "--format=coeffs");
    assertThat(run.lines()).isEqualTo(g.stream().map(BigInteger::toString).toList());
    assertThat(run.err()).contains("subproduct tree").doesNotContain("partitions 1\n");
  }

  @ParameterizedTest
  @CsvSource({"2305843009213693951, 32, 33", "18446744073709551616, 70, 1", "2, 100, 30"})
  void productAgreesWithTheSchoolbook(BigInteger modulus, int left, int right) throws IOException {
    List<BigInteger> a = Oracle.random(1, left, modulus);
    List<BigInteger> b = Oracle.random(2, right, modulus);
    Cli run =
        HEAP.run(
            "arith",
            "mul",
            "--mod",
            modulus,
            "--poly",
            file(a),
            "--poly",
            file(b),
            "--format=coeffs");
    assertThat(run.lines()).isEqualTo(product(a, b, modulus));
    assertThat(run.err()).contains("spread transform");
  }

  @ParameterizedTest
  @CsvSource({"text, x^3 + 5, 1", "csv, x^40, 1", "text, 7, 0", "npy, x + 1, 1"})
  void productIsStoredAsThatOfOneTask(String format, String factor, int top) throws IOException {
    List<BigInteger> a = new ArrayList<>(Collections.nCopies(50, BigInteger.ZERO));
    a.set(3, BigInteger.valueOf(top));
    a.set(45, BigInteger.valueOf(2L * top));
    String line =
        ("arith|mul|--mod|2^61-1|--descending|--poly|" + file(a) + "|--expr|" + factor)
            + ("|--format|" + format + "|--output|" + directory);
    assertThat(HEAP.run((Object[]) (line + "/long").split("\\|")).err()).contains("spread");
    assertThat(Cli.run((Object[]) (line + "/short").split("\\|")).err()).doesNotContain("spread");
    String part = "part-00000." + format.replace("text", "txt");
    assertThat(directory.resolve("long").resolve(part))
        .hasSameBinaryContentAs(directory.resolve("short").resolve(part));
  }

  @Test
  void productKeepsOtherRoutesAndItsLimit() throws IOException {
    Path a = file(range(200));
    assertThat(HEAP.run("arith", "mul", "--mod=2^61-1", "--poly", a, "--expr=y", "--explain").out())
        .doesNotContain("spread");
    HEAP.run("arith", "mul", "--mod=2^61-1", "--poly", a, "--poly", a)
        .assertRefused("399 coefficients", "limit of 256");
  }

  @ParameterizedTest
  @CsvSource({"2305843009213693951, 32, 32", "2305843009213693951, 37, 5", "10403, 50, 50"})
  void interpolationFindsThePolynomial(BigInteger modulus, int count, int length)
      throws IOException {
    List<BigInteger> g = Oracle.random(3, length, modulus);
    List<BigInteger> points =
        modulus.bitLength() > 32 ? Oracle.random(4, count, modulus) : range(count);
    Path table = samples(g, points, modulus);
    Cli run = HEAP.run("interpolate", "--mod", modulus, "--samples", table, "--format=coeffs");
    assertThat(run.lines()).isEqualTo(g.stream().map(BigInteger::toString).toList());
    assertThat(run.err()).doesNotContain("partitions 1");
  }

  @Test
  void samplesMayRepeat() throws IOException {
    Path table = samples(range(3), range(150), BigInteger.valueOf(3));
    Cli run = HEAP.run("interpolate", "--mod=3", "--samples", table);
    assertThat(run.lines()).containsExactly("2*x^2 + x");
    assertThat(run.err()).doesNotContain("partitions 1");
  }

  @Test
  void samplesThatClashAreNamed() throws IOException {
    List<String> lines = new ArrayList<>(range(60).stream().map(x -> x + ",1").toList());
    lines.set(40, "7,2");
    lines.set(50, "3,2");
    Path table = file(lines);
    HEAP.run("interpolate", "--mod=2^61-1", "--samples", table)
        .assertRefused(table + ":41: two different values", "the one at " + table + ":8");
    lines.set(40, "108,1");
    lines.set(50, "50,1");
    table = file(lines);
    HEAP.run("interpolate", "--mod", 101 * 1009, "--samples", table)
        .assertRefused(table + ":41: the difference of two points", "the one at " + table + ":8");
  }

  @ParameterizedTest
  @EnumSource(names = {"SPREAD_PRODUCT", "POLYNOMIAL", "ORDERED_BLOCK"})
  void oneWrongNumberFailsAProduct(FaultSite site) throws IOException {
    Path a = file(range(70));
    HEAP.assertFinds(site, 2, directory, "arith", "mul", "--poly", a, "--poly", a);
  }

  @ParameterizedTest
  @EnumSource(names = {"SPREAD_PRODUCT", "POLYNOMIAL"})
  void oneWrongNumberFailsAnInterpolation(FaultSite site) throws IOException {
    Path table = samples(range(20), range(20), Oracle.P61);
    HEAP.assertFinds(site, Oracle.P61.longValue(), directory, "interpolate", "--samples", table);
  }

  @Test
  void shufflesAreThoseOfThePlan() throws Exception {
    SmallHeap heap = new SmallHeap(2_000_000);
    Path a = file(Oracle.random(5, 8000, Oracle.P61));
    heap.assertShufflesAsPlanned("arith", "mul", "--mod=2^61-1", "--poly", a, "--poly", a);
    Path table = samples(range(9), Oracle.random(6, 4096, Oracle.P61), Oracle.P61);
    heap.assertShufflesAsPlanned("interpolate", "--mod=2^61-1", "--samples", table);
  }
}
