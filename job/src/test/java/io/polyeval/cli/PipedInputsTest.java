package io.polyeval.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.input.files.SpooledPipes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PipedInputsTest {
  private static final String DEPLOY_MODE = "spark.submit.deployMode";

  private final InputStream standardInput = System.in;
  @TempDir Path folder;

  @AfterEach
  void restore() {
    System.setIn(standardInput);
    System.clearProperty(DEPLOY_MODE);
  }

  private static Cli fed(String text, Object... words) {
    System.setIn(new ByteArrayInputStream(text.getBytes(UTF_8)));
    return Cli.run(words);
  }

  private Path pipe(String name) throws Exception {
    Path pipe = folder.resolve(name);
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    return pipe;
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", "/dev/stdin", "/dev/fd/0"})
  void standardInputIsReadAndNamedAsGiven(String name) {
    assertThat(fed("2\n3\n", "eval", "--expr", "x^2", "--points", name).lines())
        .containsExactly("4", "9");
    fed("2\n3\n4?\n", "eval", "--expr", "x", "--points=" + name).assertRefused(name + ":3: ");
    fed("2\n", "eval", "--poly", "-", "--points", name).assertRefused(name + ": ", "only once");
  }

  @Test
  void anyInputMayBeStandardInput() throws IOException {
    assertThat(fed("x^2 + 1", "eval", "--poly", "-", "--range", "2..2").lines()).contains("5");
    assertThat(fed("1 1\n0 1\n", "matrix", "--expr", "x^2", "--matrix", "-").lines())
        .containsExactly("1\t2", "0\t1");
    assertThat(fed("0,1\n1,2\n", "interpolate", "--samples", "-").lines()).contains("x + 1");

    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write("7\n".getBytes(UTF_8));
    }
    System.setIn(new ByteArrayInputStream(packed.toByteArray()));
    assertThat(Cli.run("eval", "--expr", "x", "--points", "-").lines()).containsExactly("7");
  }

  @Test
  void oneWriterMayFeedPipesInAnyOrder() throws Exception {
    Path polynomial = pipe("g");
    Path points = pipe("p");
    Cli.run("eval", "--poly", points, "--points", folder + "/./p").assertRefused("only once");
    FutureTask<Path> writer =
        new FutureTask<>(
            () -> {
              Files.writeString(points, "2\n3\n");
              return Files.writeString(polynomial, "x + 1");
            });
    new Thread(writer).start();
    assertThat(Cli.run("eval", "--poly", polynomial, "--points", points).lines())
        .containsExactly("3", "4");
    assertThat(writer.get()).isEqualTo(polynomial);
  }

  @Test
  void skipGoesByTheContent() throws IOException {
    Path output = folder.resolve("out");
    Object[] words = {
      "eval", "--expr", "x", "--if-exists", "skip", "--output", output, "--points", "-"
    };
    assertThat(fed("1\n", words).lines()).isEmpty();
    assertThat(Files.readString(output.resolve("_run.json"))).doesNotContain("polyeval-pipe");
    assertThat(fed("1\n", words).err()).contains("skipped");
    fed("2\n", words).assertRefused(output.toString());
    words[words.length - 1] = Files.writeString(folder.resolve("same"), "1\n");
    assertThat(Cli.run(words).err()).contains("skipped");
    assertThat(Cli.parts(output)).isEqualTo("1\n");
  }

  @Test
  void aDriverInTheClusterRefuses() {
    System.setProperty(DEPLOY_MODE, "cluster");
    fed("1\n", "eval", "--expr", "x", "--points", "-").assertRefused("-: ", "--deploy-mode client");
  }

  @Test
  void theCopyIsPrivateAndRemoved() throws Exception {
    Configuration conf = new Configuration(false);
    System.setIn(new ByteArrayInputStream(new byte[] {'1'}));
    Path copy;
    try (SpooledPipes copies = new SpooledPipes(conf)) {
      copies.copy(List.of("-"));
      copy = SpooledPipes.copyOf("-", conf).orElseThrow().toPath();
      assertThat(copy).hasContent("1");
      assertThat(Files.getPosixFilePermissions(copy))
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }
    assertThat(copy).doesNotExist();
    assertThat(SpooledPipes.copyOf("-", conf)).isEmpty();
  }
}
