package io.polyeval.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.polyeval.input.MockFileSystem;
import io.polyeval.spark.LocalSpark;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An output is trusted only while it, and the input it came from, are what the record says. */
class StoredOutputTest {
  @TempDir Path folder;

  private static Cli eval(Object... more) {
    Stream<Object> common = Stream.of("eval", "--mod", "101", "--expr", "x");
    return Cli.run(Stream.concat(common, Stream.of(more)).toArray());
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private static String mode(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "csv", "parquet", "mtx"})
  void eachPartHasItsChecksum(String format) throws IOException {
    Path out = folder.resolve("out");
    Path matrix = write("a.txt", "1 2\n3 4\n");
    Cli.run("matrix", "--expr", "x", "--matrix", matrix, "--format", format, "--output", out)
        .lines();

    JsonNode parts = new ObjectMapper().readTree(out.resolve("_run.json").toFile()).get("parts");
    assertThat(parts).isNotEmpty();
    for (JsonNode part : parts) {
      CRC32C sum = new CRC32C();
      sum.update(Files.readAllBytes(out.resolve(part.get("name").asText())));
      assertThat(part.get("crc32c").asText()).isEqualTo("%08x", sum.getValue());
    }
  }

  @ParameterizedTest
  @CsvSource({"text, txt", "csv, csv", "parquet, parquet"})
  void aDamagedOutputIsNeitherReadNorSkipped(String format, String extension) throws IOException {
    Path out = folder.resolve("out");
    Object[] skip = {"--range", "1..3", "--format", format, "--output", out, "--if-exists", "skip"};
    eval(skip).lines();
    Path part = out.resolve("part-00000." + extension);
    byte[] bytes = Files.readAllBytes(part);
    byte[] flipped = bytes.clone();
    flipped[bytes.length - 2] ^= 1;

    Files.write(part, flipped);
    assertDistrusted(skip, "has changed");
    eval("--points", part).assertRefused("checksum");
    Files.write(part, new byte[0]);
    assertDistrusted(skip, "has changed");
    Files.delete(part);
    assertDistrusted(skip, "part-00000." + extension + " is missing");
    Files.write(part, bytes);
    Path extra = Files.write(out.resolve("part-7"), bytes);
    assertDistrusted(skip, "part-7 was added");
    Files.delete(extra);
    assertThat(eval(skip).err()).contains("skipped");
    Files.writeString(out.resolve("_run.json"), "{\n  \"program\" : \"polyeval\",");
    eval("--points", out).assertRefused("damaged");
  }

  private void assertDistrusted(Object[] skip, String cause) {
    eval(skip).assertRefused(cause);
    for (String path : List.of("", "/out", "/out/part-*", "/*/part-*", "/o*")) {
      eval("--points", folder + path).assertRefused("_run.json", cause);
    }
  }

  @ParameterizedTest
  @CsvSource({"d/a, 77, was changed", "d/c, 3, was added", "d/b, , d/b"})
  void anInputThatChangesDuringTheRunFailsIt(String name, String text, String cause)
      throws IOException {
    MockFileSystem.register(LocalSpark.context().hadoopConfiguration());
    Path out = folder.resolve("out");
    String points = "mock:" + folder.resolve("d");
    for (boolean stored : List.of(true, false)) {
      // Enough to be read by tasks.
      write("d/a", "1\n".repeat(200_000));
      write("d/b", "2\n");
      Files.deleteIfExists(folder.resolve("d/c"));
      MockFileSystem.whenATaskReads(() -> change(name, text));
      Cli run = stored ? eval("--points", points, "--output", out) : eval("--points", points);

      assertThat(run.status()).as(run.err()).isOne();
      assertThat(run.err()).contains("changed during the run", cause).doesNotContain("\tat ");
      assertThat(folder.toFile().list()).containsExactly("d");
    }
  }

  private void change(String name, String text) {
    try {
      Files.deleteIfExists(folder.resolve(name));
      if (text != null) {
        write(name, text);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @ParameterizedTest
  @CsvSource({"d, d/out", "d/*, d/out", "d, d/runs/first", "d/*/part-*, d/out", "d, link/out"})
  void anOutputAmongTheInputsIsLeftOut(String input, String output) throws IOException {
    write("d/in/part-0", "1\n2\n");
    Files.createSymbolicLink(folder.resolve("link"), Path.of("d"));
    Path out = folder.resolve(output);
    for (String action : List.of("error", "skip", "replace")) {
      Cli run = eval("--points", folder + "/" + input, "--output", out, "--if-exists", action);
      assertThat(run.lines()).isEmpty();
      assertThat(run.err().contains("skipped")).isEqualTo(action.equals("skip"));
      assertThat(Cli.parts(out)).isEqualTo("1\n2\n");
    }
    assertThat(eval("--points", folder + "/" + input).lines()).hasSize(4);
  }

  @Test
  void aRenamedPartitionIsAnotherInput() throws IOException {
    write("d/k=1/p", "5\n");
    Object[] skip = {
      "--points", folder.resolve("d"), "--output", folder.resolve("out"), "--if-exists", "skip"
    };
    eval(skip).lines();
    Files.move(folder.resolve("d/k=1"), folder.resolve("d/k=2"));
    eval(skip).assertRefused("different");
  }

  @Test
  void aSurprisingOrderIsSaidOnce() throws IOException {
    write("d/part-2", "2\n");
    write("d/part-10", "10\n");
    Cli run = eval("--points", folder.resolve("d"));
    assertThat(run.lines()).containsExactly("10", "2");
    assertThat(run.err()).containsOnlyOnce("in name order");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rwx------", "rwxrwx---"})
  void replaceKeepsTheMode(String mode) throws IOException {
    Path out = folder.resolve("out");
    eval("--range", "1..2", "--output", out).lines();
    String fileMode = mode.replace('x', '-');
    Files.setPosixFilePermissions(out, PosixFilePermissions.fromString(mode));
    Files.setPosixFilePermissions(
        out.resolve("part-00000.txt"), PosixFilePermissions.fromString(fileMode));
    eval("--range", "3..4", "--output", out, "--if-exists", "replace").lines();

    assertThat(Cli.parts(out)).isEqualTo("3\n4\n");
    assertThat(mode(out)).isEqualTo(mode);
    assertThat(mode(out.resolve("part-00000.txt"))).isEqualTo(fileMode);
    assertThat(mode(out.resolve("_run.json"))).isEqualTo(fileMode);
  }
}
