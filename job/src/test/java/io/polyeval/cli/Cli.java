package io.polyeval.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.cli.run.UserConsole;
import io.polyeval.spark.LocalSpark;
import io.polyeval.spark.runtime.JobSession;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What a command line did, run in this JVM on the shared local Spark. */
public record Cli(int status, String out, String err) {
  /** Runs a command line; each word, such as a path, is taken as its text. */
  public static Cli run(Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    UserConsole console = new UserConsole(out, new PrintStream(err, true, UTF_8), "");
    String[] args = Arrays.stream(words).map(Object::toString).toArray(String[]::new);
    int status =
        Main.run(args, console, name -> JobSession.borrow(LocalSpark.context(), console::warn));
    return new Cli(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Asserts success and returns the lines of standard output. */
  public List<String> lines() {
    assertThat(status).as(err).isZero();
    return out.lines().toList();
  }

  /** Asserts status 2, and a message with these words and no stack trace. */
  public void assertRefused(String... words) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(err).contains(words).doesNotContain("\tat ");
  }

  /** Returns the text of the part files of an output directory, in name order. */
  public static String parts(Path directory) {
    try (Stream<Path> files = Files.list(directory)) {
      StringBuilder text = new StringBuilder();
      for (Path file : files.sorted().toList()) {
        if (file.getFileName().toString().startsWith("part-")) {
          text.append(Files.readString(file));
        }
      }
      return text.toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
