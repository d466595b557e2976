package io.polyeval.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The job of these tests: (x + 1)^degree at 1..points, whose values one power each gives. */
record EvalCase(int degree, int points) {
  static final EvalCase QUICK = new EvalCase(1000, 200_000);

  /** Under Horner's rule this takes seconds: long enough to be interrupted. */
  static final EvalCase SLOW = new EvalCase(20_000, 1_000_000);

  private static final long MODULUS = 998_244_353;

  Path writePoints(Path directory) throws IOException {
    Path file = directory.resolve("points-" + points + ".txt");
    return Files.exists(file)
        ? file
        : Files.write(file, LongStream.rangeClosed(1, points).mapToObj(Long::toString).toList());
  }

  List<Object> on(Object pointsPath) {
    String algorithm = equals(SLOW) ? "horner" : "auto";
    return List.of(
        Shell.words(
            "eval --mod " + MODULUS + " --expr (x+1)^" + degree + " --algorithm " + algorithm),
        "--points",
        pointsPath);
  }

  List<Object> in(Path directory) throws IOException {
    return on(writePoints(directory));
  }

  /** Asserts that the text is right to the byte. */
  void assertPrinted(String text) {
    StringBuilder expected = new StringBuilder();
    for (long point = 1; point <= points; point++) {
      long value = 1;
      for (int bit = Integer.highestOneBit(degree); bit > 0; bit /= 2) {
        value = value * value % MODULUS * ((degree & bit) == 0 ? 1 : point + 1) % MODULUS;
      }
      expected.append(value).append('\n');
    }
    assertThat(text.contentEquals(expected)).as("the values of %s", this).isTrue();
  }

  /** Asserts a finished output that the SIMD kernels computed. */
  void assertStored(Path output) throws IOException {
    assertThat(output.resolve("_SUCCESS")).exists();
    assertThat(Shell.read(output.resolve("_run.json"))).contains("SIMD").doesNotContain("scalar");
    StringBuilder text = new StringBuilder();
    for (Path file : list(output)) {
      text.append(file.getFileName().toString().startsWith("_") ? "" : Shell.read(file));
    }
    assertPrinted(text.toString());
  }

  /** Returns the hidden directories of the runs that write to {@code output}. */
  static List<Path> stagings(Path output) {
    String prefix = "." + output.getFileName() + ".polyeval-";
    return list(output.getParent()).stream()
        .filter(path -> path.getFileName().toString().startsWith(prefix))
        .toList();
  }

  /** Counts the files that tasks have begun for {@code output}. */
  static int begunParts(Path output) {
    return stagings(output).stream()
        .map(staging -> staging.resolve("work").toFile().list())
        .mapToInt(names -> names == null ? 0 : names.length)
        .sum();
  }

  static List<Path> list(Path directory) {
    try (Stream<Path> files = Files.list(directory)) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
