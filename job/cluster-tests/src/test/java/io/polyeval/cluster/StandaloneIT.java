package io.polyeval.cluster;

import static io.polyeval.cluster.EvalCase.QUICK;
import static io.polyeval.cluster.EvalCase.SLOW;
import static io.polyeval.cluster.Shell.hadoop;
import static io.polyeval.cluster.Shell.words;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StandaloneIT {
  private static final Standalone CLUSTER = new Standalone();

  @TempDir static Path workers;
  @TempDir Path folder;
  private Shell shell;
  private Path output;

  @BeforeAll
  static void startCluster() throws Exception {
    CLUSTER.start(workers);
  }

  @AfterAll
  static void stopCluster() {
    CLUSTER.close();
  }

  @BeforeEach
  void enterFolder() throws Exception {
    shell = SparkHome.SPARK_4.shell(folder);
    output = folder.resolve("out");
  }

  @Test
  void clientModePrintsInOrderWhatPassesTheResultLimit() throws Exception {
    EvalCase large = new EvalCase(1000, 2_000_000);
    List<String> limit = words("-c spark.driver.maxResultSize=1m");
    large.assertPrinted(shell.submit(CLUSTER.options(), limit, large.in(folder)).output());
  }

  @Test
  void clusterModeStoresAndReportsFailure() throws Exception {
    List<Object> options = List.of(CLUSTER.options(), words("--deploy-mode cluster"));
    Files.writeString(folder.resolve("options"), "--output '" + output + "'");

    Shell.Outcome first = shell.submit(options, QUICK.in(folder), "@options");
    String log = new Shell(workers).run("sh", "-c", "cat */driver-*/stderr").out();
    assertThat(first.status()).as(first.err() + log).isZero();
    QUICK.assertStored(output);
    shell.submit(options, QUICK.in(folder), "@options").assertFailed(1, "did not finish");
    shell.submit(options, "eval", "--no-such-option").assertFailed(2, "--no-such-option");
  }

  @Test
  void pipesReachTheExecutorsInClientModeOnly() throws Exception {
    String script = "seq 300000 | gzip | \"$@\" eval --poly <(echo x) --points -";
    List<Object> piped = List.of("bash", "-c", script, "bash", Shell.SUBMIT, CLUSTER.options());
    Path temporary = Files.createDirectory(folder.resolve("tmp"));

    assertThat(shell.with("TMPDIR", temporary).run(piped).output())
        .isEqualTo(shell.run("seq", 300000).output());
    assertThat(temporary).isEmptyDirectory();
    shell.run(piped, words("--deploy-mode cluster")).assertFailed(2, "--deploy-mode client");
  }

  @Test
  void hdfsIsReadAndReplaced() throws Exception {
    Configuration settings = new Configuration();
    settings.setLong("dfs.blocksize", 1 << 20);
    try (MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(settings, folder.resolve("dfs").toFile()).build()) {
      FileSystem files = hdfs.getFileSystem();
      files.copyFromLocalFile(hadoop(QUICK.writePoints(folder).toUri()), hadoop("/points.txt"));
      List<String> target = words("--if-exists replace --output " + files.getUri() + "/out");

      new Shell(folder).submit(words("eval --expr x --range 1..3"), target).output();
      shell.submit(CLUSTER.options(), QUICK.on(files.getUri() + "/points.txt"), target).output();
      files.copyToLocalFile(false, hadoop("/out"), hadoop(output.toUri()), true);
      QUICK.assertStored(output);
      assertThat(files.listStatus(hadoop("/"))).hasSize(2);
    }
  }

  @Test
  void aKilledExecutorChangesNoByte() throws Exception {
    try (Shell.Running job = startSlowJob(List.of())) {
      job.until(() -> EvalCase.begunParts(output) >= 2);
      CLUSTER.executor().destroyForcibly();
      job.await().output();
    }
    SLOW.assertStored(output);
    assertThat(events()).contains("ExecutorLostFailure");
  }

  @Test
  void speculationOvertakesAFrozenExecutor() throws Exception {
    List<String> options =
        words(
            "-c spark.speculation=true -c spark.speculation.quantile=0.1 -c spark.speculation.multiplier=1");
    try (Shell.Running job = startSlowJob(options)) {
      job.until(() -> EvalCase.begunParts(output) >= 2);
      ProcessHandle frozen = CLUSTER.executor();
      shell.run("bash", "-c", "kill -STOP " + frozen.pid()).output();
      try {
        job.until(() -> Files.exists(output));
      } finally {
        shell.run("bash", "-c", "kill -CONT " + frozen.pid());
      }
      job.await().output();
      frozen.onExit().join();
    }
    SLOW.assertStored(output);
    assertThat(events()).contains("\"Speculative\":true");
    assertThat(EvalCase.stagings(output)).isEmpty();
  }

  private Shell.Running startSlowJob(List<String> options) throws Exception {
    return shell.start(
        Shell.SUBMIT,
        CLUSTER.options(),
        options,
        words("-c spark.eventLog.enabled=true -c spark.eventLog.compress=false"),
        words("-c spark.eventLog.rolling.enabled=false -c"),
        "spark.eventLog.dir=" + Files.createDirectory(folder.resolve("events")).toUri(),
        SLOW.in(folder),
        "--output",
        output);
  }

  private String events() {
    List<Path> files = EvalCase.list(folder.resolve("events"));
    return Shell.read(files.get(files.size() - 1)); // after its checksum file
  }
}
