package io.polyeval.cluster;

import static io.polyeval.cluster.Shell.words;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What submit.sh hands to spark-submit and passes on from it, mostly with a script for Spark. */
class SubmitIT {
  private static final List<String> JOB =
      List.of("eval", "--expr", "-x + $(1) * 2", "--range", "1..3");
  private static final String WARNING = "WARNING: Using incubator modules: jdk.incubator.vector\n";
  private static final String PIPED = "\"$0\" \"$@\" 2>&1 | cat";

  @TempDir Path home;
  private Shell shell;

  @BeforeEach
  void installSpark() throws Exception {
    Path bin = Files.createDirectory(home.resolve("bin"));
    sparkDoes("printf '%s\\n' submitted \"$@\"");
    shell = new Shell(home).with("PATH", bin + ":" + System.getenv("PATH"));
  }

  private void sparkDoes(String script) throws Exception {
    Path submit = Files.writeString(home.resolve("bin/spark-submit"), "#!/bin/sh\n" + script);
    assertThat(submit.toFile().setExecutable(true)).isTrue();
  }

  @Test
  void theUsersSettingsWinAndTheirJvmOptionsAreKept() throws Exception {
    Files.writeString(
        Files.createDirectory(home.resolve("conf")).resolve("spark-defaults.conf"),
        "# site\r\nspark.serializer = mine\r\nspark.executor.extraJavaOptions -Da=1 \\\n  -Db=2\n");
    List<String> options = List.of("--name", "eval", "-v", "--driver-java-options=-Dc=\"3 4\"");

    List<String> passed = shell.submit(options, JOB).output().lines().toList();
    assertThat(passed).containsSequence(options).endsWith(JOB.toArray(String[]::new));
    assertThat(passed)
        .noneMatch(word -> word.startsWith("spark.serializer"))
        .anyMatch(
            word -> word.matches("spark.executor.extraJavaOptions=.*incubator.* -Da=1 +-Db=2"))
        .anyMatch(word -> word.matches("--add-modules=jdk.incubator.vector .* -Dc=\"3 4\""));
  }

  @Test
  void optionsFromAPipeAreReadOnce() throws Exception {
    String script = "\"$0\" eval @<(echo --expr x --range 1..3)";
    assertThat(shell.run("bash", "-c", script, Shell.SUBMIT).output())
        .endsWith("eval\n--expr\nx\n--range\n1..3\n");
  }

  @Test
  void onlyTheIncubatorWarningIsDroppedAndTheStatusIsKept() throws Exception {
    String others = "WARNING: Using incubator modules: jdk.incubator.foreign\n  a \\ b\n";
    sparkDoes("printf %s \"$SAID\" >&2; exit 7");
    Shell said = shell.with("SAID", others + WARNING + "\r1 of 2");

    Shell.Outcome piped = said.run("bash", "-o", "pipefail", "-c", PIPED, Shell.SUBMIT, JOB);
    assertThat(piped.out()).isEqualTo(others + "\r1 of 2");
    assertThat(piped.status()).isEqualTo(7);
    assertThat(said.run("bash", "-c", "\"$0\" \"$@\" 2>&-", Shell.SUBMIT, JOB).status())
        .isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "cluster"})
  void aSignalReachesSpark(String mode) throws Exception {
    sparkDoes("trap 'touch ended; exit 5' TERM; touch begun; while sleep 0.1; do :; done");
    List<String> options = words("--master yarn --deploy-mode " + mode);
    try (Shell.Running job = shell.start(Shell.SUBMIT, options, JOB)) {
      job.until(() -> Files.exists(home.resolve("begun")));
      List<ProcessHandle> helpers = job.process().descendants().toList();
      job.process().destroy();
      assertThat(job.await().status()).isEqualTo(mode.equals("client") ? 5 : 128 + 15);
      for (ProcessHandle helper : helpers) {
        helper.onExit().get(1, TimeUnit.MINUTES);
      }
    }
    assertThat(home.resolve("ended")).exists();
  }

  @Test
  void aPlainRunSaysOneLineAndKnowsItsTerminal() throws Exception {
    Shell embedded = new Shell(home).with("TERM", "xterm").with("SUBMIT", Shell.SUBMIT);
    String job = "\"$SUBMIT\" eval --mod 7 --expr x --range 1..2";
    // util-linux's script lends a terminal. The first run may also set up the embedded Spark.
    assertThat(embedded.run("script", "-qec", job + " --format npy", "/dev/null").out())
        .contains("is not text")
        .doesNotContain("WARNING");

    Shell.Outcome plain = embedded.run("bash", "-c", "exec " + job);
    assertThat(plain.output()).isEqualTo("1\n2\n");
    assertThat(plain.err()).startsWith("polyeval: 2 rows").hasLineCount(1);
    embedded.submit(words("--master yarn"), JOB).assertFailed(2, "SPARK_HOME");
  }

  @Test
  void helpAndBadUsageDoNotReachSpark() throws Exception {
    assertThat(shell.submit("--version").output()).startsWith("polyeval ");
    assertThat(shell.submit(words("--master yarn eval --help")).output())
        .contains("--points")
        .doesNotContain("submitted");
    shell.submit().assertFailed(2, "name a command");
    shell.submit("evel").assertFailed(2, "Did you mean", "eval");
    shell.submit(JOB, "--format", "parquet").assertFailed(2, "--output");
    shell.with("SPARK_HOME", home.resolve("none")).submit(JOB).assertFailed(2, "SPARK_HOME");
  }
}
