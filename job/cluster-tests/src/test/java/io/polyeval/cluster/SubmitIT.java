package io.polyeval.cluster;

import static io.polyeval.cluster.Shell.words;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What submit.sh hands to a spark-submit that only prints its arguments. */
class SubmitIT {
  private static final List<String> JOB =
      List.of("eval", "--expr", "-x + $(1) * 2", "--range", "1..3");

  @TempDir Path home;
  private Shell shell;

  @BeforeEach
  void installSpark() throws Exception {
    Path submit = Files.createDirectory(home.resolve("bin")).resolve("spark-submit");
    Files.writeString(submit, "#!/bin/sh\nprintf '%s\\n' submitted \"$@\"\n");
    assertThat(submit.toFile().setExecutable(true)).isTrue();
    shell = new Shell(home).with("PATH", submit.getParent() + ":" + System.getenv("PATH"));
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
