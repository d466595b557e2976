package io.polyeval.cli;

import static io.polyeval.input.BinaryArrays.integers;
import static io.polyeval.input.BinaryArrays.npy;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The option --gf, through whole commands. */
class GaloisFieldCommandsTest {
  @TempDir Path directory;

  /** Runs the words of a line, where ~ stands for the test's directory. */
  private Cli run(String line) {
    return Cli.run(Stream.of(line.split(" ")).map(w -> w.replace("~", directory + "/")).toArray());
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(directory.resolve(name), text);
  }

  /** The product modulo 0x11d, by shifts. */
  private static int times(int a, int b) {
    return b == 0 ? 0 : (b % 2 * a) ^ times(a < 128 ? 2 * a : 2 * a ^ 0x11d, b / 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "256 --ext 0x11b --expr 0x57*x --range 0x83..0x83; 193",
        "2^8 --ext t^8+t^4+t^3+t+1 --expr x/0x53+3^-1*3 --range 1..1; 203",
        "256 --expr (x+3)*(x-3)+t --range 2..4; 3 2 23",
        "256 --expr 3^(255*10^30)+x^(255*10^9) --range 0..1; 1 0",
        "256 --expr x --geometric 64,2,4; 64 128 29 58",
        "256 --expr Poly([2,1],GF(2^8)) --range 128..128; 28",
        "256 --expr x --roots 3; 1 214 215",
        "3^2 --ext t^2+1 --expr x^2 --range 0..8; 0 1 1 2 6 3 2 3 6",
        "9 --ext 10 --expr -x --range 3..5; 6 8 7",
        "9 --expr x --roots 2 --coset 3; 3 6",
        "7 --expr x/3-1 --range 5..6; 3 1",
        "17 --expr x+1 --roots 4; 2 14 0 5",
        "25 --expr 5*x+1 --roots 4 --coset 2; 11 21 16 6",
        "2 --expr x+1 --range 0..1; 1 0",
        "babybear^2 --expr x+1 --range 2013265920..2013265921; 0 2013265922",
        "2^64 --expr 2*x --range 2^63..2^63; 27"
      })
  void expressionsAndPointSets(String options, String values) {
    assertThat(run("eval --gf " + options).lines()).containsExactly(values.split(" "));
  }

  @Test
  void aLongRangeOfALargeOddFieldIsNoArithmeticProgression() {
    List<String> values = run("eval --gf 4099^2 --expr x+0*x^2+4098 --range 3000..6000").lines();
    assertThat(values)
        .isEqualTo(
            IntStream.rangeClosed(3000, 6000)
                .mapToObj(x -> "" + (x % 4099 == 0 ? x + 4098 : x - 1))
                .toList());
  }

  @ParameterizedTest
  @CsvSource({"2^8, csv", "2^8, npy", "2^64, parquet", "2^64, npy", "2^128, raw", "3^50, parquet"})
  void everyFormatReadsBack(String order, String format) {
    String field = "eval --gf " + order + (format.equals("raw") ? " --raw 16be " : " ");
    String line = field + "--expr 200*x^99 --range 0..255";
    run(line + " --output ~out --format " + format).lines();
    String column = format.equals("csv") || format.equals("parquet") ? " --column value" : "";
    assertThat(run(field + "--expr x --points ~out" + column).lines()).isEqualTo(run(line).lines());
  }

  @Test
  void bytesAreEncodedAndRepaired() throws IOException {
    byte[] data = new byte[3 * 5000];
    new Random(1).nextBytes(data);
    Files.write(directory.resolve("data.bin"), data);
    String field = " --gf 256 --raw 1 ";
    run("eval" + field + "--rows ~data.bin --row-length 3 --range 1..5 --format npy --output ~c")
        .lines();
    List<BigInteger> code =
        integers(
            IntStream.range(0, 5 * 5000)
                .mapToLong(
                    i -> {
                      int x = i % 5 + 1;
                      int at = i / 5 * 3;
                      return times(times(data[at + 2] & 255, x) ^ data[at + 1] & 255, x)
                          ^ data[at] & 255;
                    })
                .toArray());
    assertThat(directory.resolve("c/part-00000.npy"))
        .hasBinaryContent(npy("|u1", false, "5000, 5", code));
    assertThat(Files.readString(directory.resolve("c/_run.json"))).contains("GF(2^8)", "0x11d");
    String left = field + "--rows ~c --column 3,4,5 --range 3..5";
    List<String> repaired = run("extend" + left + " --to-range 1..1").lines();
    assertThat(repaired)
        .isEqualTo(IntStream.range(0, 5000).mapToObj(i -> "" + code.get(5 * i)).toList());
    assertThat(run("interpolate" + left).lines().get(4999))
        .isEqualTo((data[14997] & 255) + "\t" + (data[14998] & 255) + "\t" + (data[14999] & 255));
  }

  @Test
  void interpolationPrintsIntegersThatReadBack() throws IOException {
    write("s.txt", "1 " + (83 ^ 200 ^ 7) + "\n0 7\n2 " + (times(83, 4) ^ times(200, 2) ^ 7) + "\n");
    assertThat(run("interpolate --gf 256 --samples ~s.txt").lines())
        .containsExactly("83*x^2 + 200*x + 7");
    run("interpolate --gf 256 --samples ~s.txt --output ~g").lines();
    assertThat(run("eval --gf 256 --poly ~g --range 1..1").lines())
        .containsExactly("" + (83 ^ 200 ^ 7));
  }

  @Test
  void matricesOverFieldsAndExtensions() throws IOException {
    write("a.txt", "2 128\n0 3\n");
    assertThat(run("matrix --gf 256 --expr x^2+1 --matrix ~a.txt").lines())
        .containsExactly("5\t128", "0\t4");
    assertThat(run("matrix --gf 256 --expr x^(255*10^12+1) --matrix ~a.txt").lines())
        .containsExactly("2\t128", "0\t3");
    write(
        "b.mtx", "%%MatrixMarket matrix coordinate integer skew-symmetric\n2 2 2\n2 1 5\n2 1 4\n");
    assertThat(run("matrix --gf 9 --expr x --matrix ~b.mtx").lines())
        .containsExactly("0\t3", "6\t0");
    write("c.txt", "t,1\n0,t+1\n");
    String ring = "matrix --mod 7 --ext t^2+1 ";
    run(ring + "--expr x^2 --matrix ~c.txt --output ~square").lines();
    assertThat(run(ring + "--expr x --matrix ~square").lines())
        .containsExactly("6\t2*t + 1", "0\t2*t");
    run(ring + "--expr x --matrix ~c.txt --format mtx").assertRefused("mtx");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "256 --expr x --range 250..256; 0..255",
        "256 --expr x --range -1..1; 0..255",
        "256 --expr 256*x --range 1..1; 0..255",
        "7 --expr x+7 --range 1..1; 0..6",
        "256 --expr x/(1+1) --range 1..1; divisor is 0",
        "256 --expr x --points ~256; 256:2:",
        "256 --expr x --points ~-1; -1:2:",
        "256 --expr x --points ~0x100; 0x100:2:",
        "256 --expr x --points ~x.npy; byte offset 130:",
        "16 --expr x --points ~x.bin --raw 1; byte offset 1:",
        "256 --expr x --points ~f.txt; one integer",
        "256 --ext 0x101 --expr x --range 1..1; reducible",
        "256 --ext t^4+t+1 --expr x --range 1..1; degree",
        "256 --ext 0x1d --expr x --range 1..1; degree 8",
        "100 --expr x --range 1..1; power of a prime",
        "256 --mod 2 --expr x --range 1..1; one ring"
      })
  void whatIsNotInTheFieldIsRefused(String options, String message) throws IOException {
    for (String number : List.of("256", "-1", "0x100")) {
      write(number, "1\n" + number + "\n");
    }
    write("f.txt", "6/3\n");
    write("x.bin", "\17\20");
    Files.write(directory.resolve("x.npy"), npy("<i2", false, "2,", integers(255, 256)));
    run("eval --gf " + options).assertRefused(message);
  }

  @Test
  void severalVariables() throws IOException {
    write("p.csv", "x,y\n200,77\n");
    assertThat(run("eval --gf 256 --expr 3*x*y+5*y*x+9 --points ~p.csv").lines())
        .containsExactly("" + (times(6, times(200, 77)) ^ 9));
  }

  @Test
  void otherCommandsRefuseTheField() {
    run("factor --gf 4 --expr x").assertRefused("--gf");
  }
}
