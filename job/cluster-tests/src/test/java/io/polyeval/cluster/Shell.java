package io.polyeval.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Starts programs as a user would, in a directory and with variables. */
record Shell(Path directory, Map<String, String> variables) {
  static final Path ROOT = Path.of(System.getProperty("polyeval.root")).normalize();
  static final Path SUBMIT = ROOT.resolve("submit.sh");

  /** Only a hang takes this long, however slow the machine. */
  private static final Duration PATIENCE = Duration.ofMinutes(8);

  /**
   * A short job spends a third of its time in the optimising compiler, on code that it hardly runs
   * again. These thresholds leave that compiler to the kernels.
   */
  static final String THRIFTY_JVM =
      "-XX:+UseSerialGC -XX:Tier4InvocationThreshold=100000 -XX:Tier4MinInvocationThreshold=20000"
          + " -XX:Tier4CompileThreshold=300000 -XX:Tier4BackEdgeThreshold=800000";

  private static final int POLL_MILLIS = 10;

  Shell(Path directory) {
    this(directory, Map.of("SPARK_LOCAL_IP", "127.0.0.1", "SPARK_SUBMIT_OPTS", THRIFTY_JVM));
  }

  Shell with(String variable, Object value) {
    Map<String, String> more = new HashMap<>(variables);
    more.put(variable, value.toString());
    return new Shell(directory, more);
  }

  /** Starts a program. A list among the words stands for its items. */
  Running start(Object... words) throws IOException {
    List<String> command = new ArrayList<>();
    flatten(List.of(words), command);
    Path out = Files.createTempFile("polyeval", ".out");
    Path err = Files.createTempFile("polyeval", ".err");
    out.toFile().deleteOnExit();
    err.toFile().deleteOnExit();
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    builder.environment().keySet().removeIf(name -> name.matches("(SPARK|HADOOP|YARN|AWS)_.*"));
    builder.environment().putAll(variables);
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
    return new Running(process, out, err);
  }

  private static void flatten(List<?> words, List<String> command) {
    for (Object word : words) {
      if (word instanceof List<?> items) {
        flatten(items, command);
      } else {
        command.add(word.toString());
      }
    }
  }

  Outcome run(Object... words) throws IOException, InterruptedException {
    try (Running running = start(words)) {
      return running.await();
    }
  }

  Outcome submit(Object... words) throws IOException, InterruptedException {
    return run(SUBMIT, List.of(words));
  }

  /** Splits text whose words hold no spaces. */
  static List<String> words(String text) {
    return List.of(text.split(" "));
  }

  static org.apache.hadoop.fs.Path hadoop(Object name) {
    return new org.apache.hadoop.fs.Path(name.toString());
  }

  /** Returns the entry of the tests' class path whose name starts so. */
  static Path onClassPath(String start) {
    return Stream.of(System.getProperty("java.class.path").split(":"))
        .map(Path::of)
        .filter(entry -> entry.getFileName().toString().startsWith(start))
        .findFirst()
        .orElseThrow();
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A process that is killed with its descendants when it is closed. */
  record Running(Process process, Path out, Path err) implements AutoCloseable {
    Outcome await() throws InterruptedException {
      assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).as(this::log).isTrue();
      return new Outcome(process.exitValue(), read(out), read(err));
    }

    /** Waits for something that must happen while the process lives. */
    void until(Callable<Boolean> condition) throws Exception {
      long deadline = System.nanoTime() + PATIENCE.toNanos();
      while (!condition.call()) {
        assertThat(process.isAlive() && System.nanoTime() < deadline).as(this::log).isTrue();
        Thread.sleep(POLL_MILLIS);
      }
    }

    String log() {
      return read(err);
    }

    @Override
    public void close() {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }

  /** What a process left. */
  record Outcome(int status, String out, String err) {
    /** Asserts success and returns standard output. */
    String output() {
      assertThat(status).as(() -> err + out.substring(Math.max(0, out.length() - 4000))).isZero();
      return out;
    }

    void assertFailed(int expected, String... words) {
      assertThat(status).as(err).isEqualTo(expected);
      assertThat(err).contains(words).doesNotContain("\tat ");
    }
  }
}
