package io.polyeval.cli;

import static io.polyeval.input.BinaryArrays.integers;
import static io.polyeval.input.BinaryArrays.npy;
import static io.polyeval.input.BinaryArrays.raw;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The formats raw and npy, through whole commands. */
class ArrayFormatsTest {
  @TempDir Path directory;
  private int outputs;

  /** Runs the words of a line, where ~ stands for the test's directory. */
  private Cli run(String line) {
    return Cli.run(Stream.of(line.split(" ")).map(w -> w.replace("~", directory + "/")).toArray());
  }

  /** Stores a result as ~1, ~2 and so on, and returns the bytes of its parts. */
  private byte[] stored(String line, String suffix) throws IOException {
    run(line + " --output ~" + ++outputs).lines();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Stream<Path> files = Files.list(directory.resolve("" + outputs))) {
      for (Path file : files.filter(f -> f.toString().endsWith(suffix)).sorted().toList()) {
        bytes.writeBytes(Files.readAllBytes(file));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void rawOutputReadsBackAndIsGuardedByItsChecksums() throws IOException {
    String line = "eval --mod bn254 --expr x^2 --range 0..9999 --raw 33be --format raw";
    List<BigInteger> squares = integers(LongStream.range(0, 10_000).map(x -> x * x).toArray());
    assertThat(stored(line, ".bin")).isEqualTo(raw(33, true, squares));
    assertThat(run(line + " --output ~1 --if-exists skip").err()).contains("skipped");
    String back = "eval --mod bn254 --expr x --raw 33be --points ~1";
    assertThat(run(back).lines()).isEqualTo(squares.stream().map(String::valueOf).toList());
    Path part = directory.resolve("1/part-00000.bin");
    byte[] bytes = Files.readAllBytes(part);
    bytes[32] ^= 1;
    Files.write(part, bytes);
    run(back).assertRefused("part-00000.bin");
  }

  @Test
  void severalColumnsAndPolynomials() throws IOException {
    assertThat(stored("eval --mod 7,300 --expr x+10 --range 1..2 --raw 2 --format raw", ".bin"))
        .isEqualTo(raw(2, false, integers(4, 11, 5, 12)));
    assertThat(stored("eval --expr x --expr x-3 --range 1..2 --format npy", ".npy"))
        .isEqualTo(npy("<i8", false, "2, 2", integers(1, -2, 2, -1)));
    assertThat(stored("arith mul --expr x+1 --expr x-1 --format npy", ".npy"))
        .isEqualTo(npy("<i8", false, "3,", integers(-1, 0, 1)));
    Files.write(directory.resolve("s.bin"), new byte[] {1, 5, 2, 7});
    assertThat(stored("interpolate --mod 11 --samples ~s.bin --raw 1 --format raw", ".bin"))
        .containsExactly(3, 2);
    assertThat(run("eval --mod 11 --poly ~4 --raw 1 --range 3..3").lines()).containsExactly("9");
    assertThat(
            stored(
                "eval --mod 5 --ext t^2+2 --expr t*x+1 --range 2..3 --raw 1 --format raw", ".bin"))
        .containsExactly(1, 2, 1, 3);
  }

  @Test
  void npyOutputIsOneFileOfTheRingsType() throws IOException {
    assertThat(stored("eval --mod goldilocks --expr x-5 --range 1..5000 --format npy", ".npy"))
        .hasSize(128 + 8 * 5000)
        .startsWith(npy("<u8", false, "5000,", integers(-(1L << 32) - 3)));
    assertThat(stored("eval --float --expr x/2 --range 1..1 --format npy", ".npy"))
        .isEqualTo(npy("<f8", false, "1,", integers(Double.doubleToLongBits(0.5))));
    Files.write(directory.resolve("a.npy"), npy(">i4", true, "2, 2", integers(1, 0, 2, 1)));
    assertThat(stored("matrix --mod 101 --expr x^2 --matrix ~a.npy --format npy", ".npy"))
        .isEqualTo(npy("<i8", false, "2, 2", integers(1, 4, 0, 1)));
    assertThat(run("matrix --expr x --matrix ~3 --vectors ~a.npy").lines())
        .containsExactly("9\t2", "4\t1");
    Files.write(directory.resolve("none.bin"), new byte[0]);
    assertThat(stored("eval --expr x --raw 1 --points ~none.bin --format npy", ".npy"))
        .isEqualTo(npy("<i8", false, "0,", List.of()));
  }

  @Test
  void pipesAreRawUnlessTheyHoldNumbersAsText() {
    InputStream before = System.in;
    try {
      System.setIn(new ByteArrayInputStream(new byte[] {'h', 'i'}));
      assertThat(run("eval --expr x+1 --points - --raw 1 --format raw").out()).isEqualTo("ij");
      System.setIn(new ByteArrayInputStream(new byte[] {'6', '4', '\n'}));
      assertThat(run("eval --expr x+1 --points - --raw 1 --format raw").out()).isEqualTo("A");
    } finally {
      System.setIn(before);
    }
  }

  @Test
  void whatAFormatCannotHoldIsRefused() {
    String eval = "eval --range 1..2 --output ~out --expr ";
    run(eval + "x --format raw").assertRefused("needs --raw");
    run(eval + "x --row-length 3").assertRefused("needs --raw");
    run(eval + "x --raw 0").assertRefused("--raw 0");
    run(eval + "x --raw 1 --row-length 0").assertRefused("--row-length 0");
    run(eval + "x --raw 1 --format raw --mod 257").assertRefused("9 bits");
    run(eval + "x --raw 8 --format raw --float").assertRefused("npy");
    run(eval + "x-2 --raw 1 --format raw").assertRefused("negative");
    run(eval + "x+254 --raw 1 --format raw").assertRefused("more than 8 bits");
    run(eval + "x/2 --format npy").assertRefused("fraction");
    run(eval + "x^63 --format npy").assertRefused("more than 63 bits");
    run(eval + "x --format npy --mod bn254").assertRefused("--format raw");
    run("factor --mod 7 --expr x^2-1 --format npy").assertRefused("one polynomial");
    assertThat(directory).isEmptyDirectory();
  }
}
