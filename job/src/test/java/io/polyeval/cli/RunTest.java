package io.polyeval.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.polyeval.cli.run.FailureReport;
import io.polyeval.cli.run.ProgressLine;
import io.polyeval.cli.run.UserConsole;
import io.polyeval.input.fault.InputException;
import io.polyeval.ring.CheckFailedException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.spark.SparkException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options and exit statuses that all commands share. */
class RunTest {
  @TempDir Path folder;
  private Path points;
  private Path output;

  @BeforeEach
  void writePoints() throws IOException {
    points = Files.writeString(folder.resolve("p [1].txt"), "1\n2\n3\n");
    output = folder.resolve("out");
  }

  private Cli store(Object... more) {
    Stream<Object> common = Stream.of("eval", "--points", points, "--output", output);
    return Cli.run(Stream.concat(common, Stream.of(more)).toArray());
  }

  @Test
  void theManifestDescribesTheRun() throws IOException {
    assertThat(store("--expr", "-x^2", "--mod=7").lines()).isEmpty();

    assertThat(Cli.parts(output)).isEqualTo("6\n3\n5\n");
    JsonNode run = new ObjectMapper().readTree(output.resolve("_run.json").toFile());
    assertThat(run.at("/formatVersion").asInt()).isOne();
    assertThat(run.at("/options").toString()).contains("--mod", "-x^2");
    assertThat(run.at("/inputs/0/sha256").asText())
        .isEqualTo("14c5e74c4b96ccef41cd94db73a9ec3348038ac094feca4fd897cecffa07cdae");
    assertThat(run.at("/plan/algorithm").asText()).isNotEmpty();
    assertThat(run.at("/counts/rows").asLong()).isEqualTo(3);
    assertThat(run.at("/timings/totalSeconds").isNumber()).isTrue();
  }

  @Test
  void skipAcceptsOnlyTheSameFinishedRun() throws IOException {
    store("--expr", "x", "--expr", "2", "--mod", "7").lines();
    store("--expr", "x", "--expr", "2", "--mod", "7").assertRefused("already exists");
    Path options =
        Files.writeString(
            folder.resolve("options"), "# same\n--mod=7 --format TEXT\n--expr 'x' --expr 2");
    Object[] same = {"@" + options, "--if-exists", "skip"};

    assertThat(store(same).err()).contains("skipped");
    store("--expr", "2", "--expr", "x", "--mod", "7", "--if-exists", "skip")
        .assertRefused("different");
    Files.writeString(points, "1\n2\n4\n");
    store(same).assertRefused("different");
    Files.writeString(points, "1\n2\n3\n");
    assertThat(store(same).status()).isZero();
    Files.delete(output.resolve("part-00000.txt"));
    store(same).assertRefused("no finished run");
  }

  @Test
  void replaceTouchesNothingItDidNotWriteOrCannotImprove() throws IOException {
    store("--expr", "x").lines();
    store("--expr", "2*x", "--if-exists", "replace").lines();
    Files.writeString(points, "1\n2x\n");
    store("--expr", "x", "--if-exists", "replace").assertRefused("p [1].txt:2");
    Files.writeString(output.resolve("notes.txt"), "mine");
    store("--expr", "x", "--if-exists", "replace").assertRefused("notes.txt");

    assertThat(Cli.parts(output)).isEqualTo("2\n4\n6\n");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("out", "p [1].txt");
  }

  @Test
  void anInputIsNeverOverwrittenUnderAnyName() throws IOException {
    store("--expr", "x").lines();
    Path link = Files.createSymbolicLink(folder.resolve("link"), output);
    for (Object input : new Object[] {output, link, output + "/../out/part-*", output.toUri()}) {
      Cli.run(
              "eval",
              "--expr",
              "x",
              "--points",
              input,
              "--output",
              output,
              "--if-exists",
              "replace")
          .assertRefused("would overwrite the input");
    }
  }

  @Test
  void explainWritesNothing() {
    assertThat(store("--expr", "x", "--explain").out())
        .contains("algorithm: ", "partitions: ", "memory");
    assertThat(output).doesNotExist();
  }

  @Test
  void badUsageIsNamed() {
    Cli.run().assertRefused("name a command", "eval");
    store("--expr", "x", "--formt", "csv").assertRefused("--format");
    store("--expr", "x", "--format", "json").assertRefused("json");
    store("@" + folder.resolve("none")).assertRefused("none", "cannot be read");
    Cli.run("eval", "--expr", "x", "--range", "1..2", "--output", points.resolve("below"))
        .assertRefused("lies under the file");
  }

  @Test
  void onlyBadInputHasStatusTwo() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    UserConsole console =
        new UserConsole(OutputStream.nullOutputStream(), new PrintStream(err, true, UTF_8), "2");
    console.progress(ProgressLine.line(1, 4, 2000, 5));

    assertThat(FailureReport.report(new SparkException("lost", new InputException("bad")), console))
        .isEqualTo(2);
    assertThat(
            FailureReport.report(
                new SparkException("lost", new CheckFailedException("row 3")), console))
        .isOne();
    assertThat(FailureReport.report(new OutOfMemoryError("heap"), console)).isOne();
    assertThat(err.toString(UTF_8))
        .contains(
            "25%: 1 of 4 partitions, 2,000 rows, 5 s\r\033[Kbad\n", "row 3", "--driver-memory")
        .doesNotContain("\tat ");
  }
}
