package io.polyeval.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spark.Oracle;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Transforms that no task holds, under a heap that holds 64 words of one. */
class LongTransformsTest {
  private static final SmallHeap HEAP = new SmallHeap(3500);
  private static final BigInteger GOLDILOCKS = new BigInteger("18446744069414584321");

  @TempDir Path directory;
  private int files;

  /** Returns shift w^i, from the generator 7 of Goldilocks. */
  private static List<BigInteger> points(int size, int shift, boolean reversed) {
    BigInteger exponent = GOLDILOCKS.subtract(BigInteger.ONE).divide(BigInteger.valueOf(size));
    BigInteger root = BigInteger.valueOf(7).modPow(exponent, GOLDILOCKS);
    return IntStream.range(0, size)
        .map(i -> reversed ? Integer.reverse(i) >>> Integer.numberOfLeadingZeros(size - 1) : i)
        .mapToObj(i -> root.modPow(BigInteger.valueOf(i), GOLDILOCKS))
        .map(x -> x.multiply(BigInteger.valueOf(shift)).mod(GOLDILOCKS))
        .toList();
  }

  private static List<BigInteger> values(List<BigInteger> g, List<BigInteger> points) {
    return points.stream().map(x -> Oracle.value(g, x, GOLDILOCKS)).toList();
  }

  /** Returns the words that name an input: text, or raw in two files of unequal length. */
  private String input(List<BigInteger> numbers, boolean raw) throws IOException {
    Path path = directory.resolve("in" + files++);
    if (!raw) {
      return Oracle.write(path, numbers).toString();
    }
    ByteBuffer bytes = ByteBuffer.allocate(8 * numbers.size()).order(ByteOrder.LITTLE_ENDIAN);
    numbers.forEach(number -> bytes.putLong(number.longValue()));
    Files.createDirectory(path);
    Files.write(path.resolve("0.bin"), Arrays.copyOf(bytes.array(), 8 * 21));
    Files.write(path.resolve("1.bin"), Arrays.copyOfRange(bytes.array(), 8 * 21, bytes.limit()));
    return path + "|--raw=8";
  }

  private static Object[] words(String line) {
    return line.split("\\|");
  }

  private static List<String> spread(String line) {
    Cli run = HEAP.run(words(line));
    assertThat(run.err()).contains("route spread transform");
    return run.lines();
  }

  private static String set(String prefix, int size, int shift, boolean reversed) {
    return ("|--roots=" + size + "|--coset=" + shift + (reversed ? "|--bit-reversed" : ""))
        .replace("--", prefix);
  }

  @ParameterizedTest
  @CsvSource({
    "256, 256, 1, false, true",
    "37, 256, 7, true, true",
    "300, 64, 5, false, true",
    "201, 128, 3, true, false"
  })
  void evaluates(int length, int size, int shift, boolean reversed, boolean raw)
      throws IOException {
    List<BigInteger> g = Oracle.random(1, length, GOLDILOCKS);
    assertThat(
            spread(
                "eval|--mod=goldilocks|--poly|" + input(g, raw) + set("--", size, shift, reversed)))
        .isEqualTo(Oracle.lines(g, points(size, shift, reversed), GOLDILOCKS));
  }

  @Test
  void evaluatesSeveralPolynomialsUnderSeveralModuliAsOneTaskDoes() throws IOException {
    String line =
        ("eval|--mod=bn254,babybear|--descending|--poly|"
                + input(Oracle.random(2, 70, Oracle.P30), false))
            + "|--expr=(x+2)^40|--roots=64|--coset=3|--format=csv";
    Cli run = new SmallHeap(12_000).run(words(line));
    assertThat(run.err()).contains("route spread transform");
    assertThat(run.lines()).isEqualTo(Cli.run(words(line)).lines());
  }

  @ParameterizedTest
  @CsvSource({
    "256, 1, false, true",
    "100, 7, true, true",
    "1, 7, false, false",
    "256, 3, true, false"
  })
  void interpolates(int length, int shift, boolean reversed, boolean raw) throws IOException {
    List<BigInteger> g = Oracle.random(3, length, GOLDILOCKS);
    String values = input(values(g, points(256, shift, reversed)), raw);
    assertThat(
            spread(
                "interpolate|--mod=goldilocks|--format=coeffs|--values|"
                    + values
                    + set("--", 256, shift, reversed)))
        .isEqualTo(g.stream().map(BigInteger::toString).toList());
  }

  @ParameterizedTest
  @CsvSource({"64, false, 512, true", "128, true, 256, false", "256, false, 16, false"})
  void extendsToAnotherCoset(int size, boolean reversed, int toSize, boolean toReversed)
      throws IOException {
    List<BigInteger> g = Oracle.random(4, size, GOLDILOCKS);
    String values = input(values(g, points(size, 3, reversed)), true);
    String sets = set("--", size, 3, reversed) + set("--to-", toSize, 7, toReversed);
    assertThat(spread("extend|--mod=goldilocks|--values|" + values + sets))
        .isEqualTo(Oracle.lines(g, points(toSize, 7, toReversed), GOLDILOCKS));
  }

  @Test
  void otherPointsAreInterpolatedInStages() throws IOException {
    List<BigInteger> x = LongStream.rangeClosed(-9, 10).mapToObj(BigInteger::valueOf).toList();
    String squares = input(x.stream().map(each -> each.pow(2)).toList(), false);
    Cli run =
        new SmallHeap(12_000)
            .run("interpolate", "--mod=2^61-1", "--range=-9..10", "--values", squares);
    assertThat(run.lines()).containsExactly("x^2");
    assertThat(run.err()).contains("partitions 2");
  }

  @Test
  void badValuesAreRefused() throws IOException {
    List<BigInteger> values = new ArrayList<>(Oracle.random(5, 255, GOLDILOCKS));
    String command = "interpolate|--mod=goldilocks|--roots=256|--values|";
    for (boolean raw : List.of(true, false)) {
      HEAP.run(words(command + input(values, raw))).assertRefused("255 values", "256 points");
    }
    values.add(30, GOLDILOCKS);
    HEAP.run(words(command + input(values, true)))
        .assertRefused("1.bin: byte offset 72", "not reduced");
  }

  @ParameterizedTest
  @CsvSource({
    "VALUES, eval|--roots=256|--poly",
    "ORDERED_BLOCK, eval|--roots=256|--poly",
    "ORDERED_BLOCK, eval|--roots=256|--bit-reversed|--poly",
    "VALUES, interpolate|--roots=256|--values",
    "VALUES, extend|--roots=256|--to-roots=256|--values"
  })
  void oneWrongNumberFailsTheJob(FaultSite site, String command) throws IOException {
    String numbers = input(Oracle.random(6, 256, BigInteger.valueOf(257)), true);
    HEAP.assertFinds(site, 257, directory, words(command + "|" + numbers));
  }

  @ParameterizedTest
  @CsvSource({
    "eval|--bit-reversed|--poly, true, 1",
    "interpolate|--format=coeffs|--values, false, 3",
    "extend|--to-roots=2^15|--to-bit-reversed|--values, true, 3"
  })
  void shufflesTheDataSoManyTimes(String command, boolean raw, int times) throws Exception {
    String numbers = input(Oracle.random(7, 1 << 14, GOLDILOCKS), raw);
    assertThat(
            new SmallHeap(400_000)
                .assertShufflesAsPlanned(
                    words(command + "|" + numbers + "|--mod=goldilocks|--roots=2^14")))
        .isEqualTo(times * (8L << 14));
  }
}
