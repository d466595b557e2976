package io.polyeval.cluster;

import static io.polyeval.cluster.EvalCase.QUICK;
import static io.polyeval.cluster.EvalCase.SLOW;
import static io.polyeval.cluster.Shell.SUBMIT;
import static io.polyeval.cluster.Shell.words;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a scheduler does to a run. CommitTest stops one at each file operation. */
class PipelineIT {
  private static final List<String> REPLACE = words("--output out --if-exists replace");

  @TempDir Path folder;
  private Shell shell;
  private Path output;

  @BeforeEach
  void enterFolder() {
    shell = new Shell(folder);
    output = folder.resolve("out");
  }

  @Test
  void killsAndAFullDiskLeaveTheEarlierOutput() throws Exception {
    shell.submit(QUICK.in(folder), REPLACE).output();

    try (Shell.Running job = shell.start(SUBMIT, SLOW.in(folder), REPLACE)) {
      job.until(() -> EvalCase.begunParts(output) > 0);
      job.process().destroy();
      assertThat(job.await().status()).isNotZero();
    }
    QUICK.assertStored(output);
    assertThat(EvalCase.stagings(output)).isEmpty();

    try (Shell.Running job = shell.start(SUBMIT, SLOW.in(folder), REPLACE)) {
      job.until(() -> EvalCase.begunParts(output) > 0);
    } // SIGKILL
    QUICK.assertStored(output);
    assertThat(EvalCase.stagings(output))
        .singleElement()
        .matches(left -> !left.resolve("_SUCCESS").toFile().exists());

    // A limit on the size of files makes a write fail halfway, as a full disk does.
    shell
        .run(
            "bash",
            "-c",
            "ulimit -f 4096; exec \"$@\"",
            "-",
            SUBMIT,
            words("eval --expr x^200 --range 1..100000"),
            REPLACE)
        .assertFailed(1, "File too large");
    QUICK.assertStored(output);
    assertThat(EvalCase.stagings(output)).isEmpty();

    Shell.Outcome again = shell.submit(QUICK.in(folder), words("--output out --if-exists skip"));
    assertThat(again.output() + again.err()).contains("skipped");
  }

  @Test
  void ofTwoRunsAtOneDirectoryOneWins() throws Exception {
    List<EvalCase> jobs = List.of(QUICK, new EvalCase(999, 300_000));
    try (Shell.Running first = shell.start(SUBMIT, jobs.get(0).in(folder), "--output", output);
        Shell.Running second = shell.start(SUBMIT, jobs.get(1).in(folder), "--output", output)) {
      List<Integer> statuses = List.of(first.await().status(), second.await().status());
      assertThat(statuses).containsExactlyInAnyOrder(0, 2);
      jobs.get(statuses.indexOf(0)).assertStored(output);
    }
    assertThat(EvalCase.stagings(output)).isEmpty();
  }

  @Test
  void aFullStandardOutputIsAFailureAndAClosedOneIsQuiet() throws Exception {
    shell
        .run("bash", "-c", "\"$@\" >/dev/full", "-", SUBMIT, QUICK.in(folder))
        .assertFailed(1, "No space left");
    Shell.Outcome head =
        shell.run(
            "bash",
            "-c",
            "\"$@\" | head -n 2",
            "-",
            SUBMIT,
            words("eval --mod 7 --expr x --range 1..10^10"));
    assertThat(head.output()).isEqualTo("1\n2\n");
    assertThat(head.err()).doesNotContain("polyeval", "Exception");
  }
}
