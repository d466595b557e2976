package io.polyeval.cluster;

import static io.polyeval.cluster.EvalCase.QUICK;
import static io.polyeval.cluster.Seaweed.BUCKET;
import static io.polyeval.cluster.Shell.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.functional.RemoteIterators;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jobs on an object store, through hadoop-aws. CommitTest stops a run at every other step. */
class S3IT {
  private static final EvalCase EARLIER = new EvalCase(2, 10);

  /** Enough work for the planner to make several parts. */
  private static final EvalCase LATER = new EvalCase(10_000, 1_000_000);

  @TempDir static Path disk;
  private static Seaweed store;
  private static FileSystem files;

  @TempDir Path folder;
  private Shell shell;

  @BeforeAll
  static void startStore() throws Exception {
    store = Seaweed.start(disk);
    Configuration settings = new Configuration();
    store.settings().forEach(settings::set);
    files = FileSystem.get(URI.create(BUCKET), settings);
    files.copyFromLocalFile(Shell.hadoop(QUICK.writePoints(disk).toUri()), key("points.txt"));
  }

  @AfterAll
  static void stopStore() throws IOException {
    try (Seaweed started = store;
        FileSystem opened = files) {
      if (started != null) {
        Loopback.assertListensOnlyHere(started.server().process().toHandle());
      }
    }
  }

  @BeforeEach
  void enterFolder() {
    shell = new Shell(folder);
  }

  @Test
  void aResultIsStoredSkippedAndReadBack() throws Exception {
    List<Object> job =
        List.of(
            QUICK.on(BUCKET + "/points.txt"),
            words("--format parquet --if-exists skip --output " + BUCKET + "/new/table"));

    shell.submit(options(), job).output();
    assertThat(objects("new")).isNotEmpty().allMatch(name -> name.startsWith("table/"));
    assertThat(shell.submit(options(), job).err()).contains("skipped");
    List<String> readBack =
        words("eval --mod 998244353 --expr x --column value --points " + BUCKET + "/new/table");
    QUICK.assertPrinted(shell.submit(options(), readBack).output());
  }

  @Test
  void noReaderTakesAKilledCommitForAResult() throws Exception {
    String output = BUCKET + "/killed/out";
    List<String> replace = words("--if-exists replace --output " + output);
    List<Object> job = LATER.in(folder);
    shell.submit(options(), EARLIER.in(folder), replace).output();

    String stalling = "spark.hadoop.fs.s3a.impl=" + StallingS3.class.getName();
    try (Shell.Running driver =
        shell.start(Shell.SUBMIT, options(), "-c", stalling, job, replace)) {
      driver.until(() -> Files.exists(folder.resolve(StallingS3.SIGNAL)));
    } // SIGKILL
    assertThat(objects("killed/out"))
        .doesNotContain("_SUCCESS")
        .filteredOn(name -> name.endsWith(".txt"))
        .hasSize(1);
    shell
        .submit(options(), words("eval --expr x --points " + output))
        .assertFailed(2, "has not finished");

    SparkSession.Builder builder = SparkSession.builder().master("local[1]");
    store.settings().forEach((name, value) -> builder.config("spark.hadoop." + name, value));
    try (SparkSession spark = builder.config("spark.ui.enabled", false).getOrCreate()) {
      JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
      assertThatThrownBy(() -> context.textFile(output + "/part-*").count())
          .hasStackTraceContaining("not a gzip file");
      assertThatThrownBy(() -> spark.read().text(output).count())
          .hasStackTraceContaining("part-UNFINISHED.gz");
      assertThatThrownBy(() -> spark.read().schema("value long").csv(output).count())
          .hasStackTraceContaining("part-UNFINISHED.gz");
      assertThatThrownBy(() -> spark.read().parquet(output + "/*.gz").count())
          .hasStackTraceContaining("is not a Parquet file");

      Shell.Outcome retry =
          shell.submit(options(), job, words("--if-exists skip --output " + output));
      assertThat(retry.output() + retry.err()).contains("skipped");
      assertThat(spark.read().text(output).count()).isEqualTo(LATER.points());
    }
    files.copyToLocalFile(
        false, key("killed/out"), Shell.hadoop(folder.resolve("copy").toUri()), true);
    LATER.assertStored(folder.resolve("copy"));
    assertThat(objects("killed")).allMatch(name -> name.startsWith("out/"));
  }

  @Test
  void mistakesInTheSetUpAreNamed() throws Exception {
    List<Object> job = QUICK.on(BUCKET + "/points.txt");
    shell.submit(settings(), job).assertFailed(2, "hadoop-aws");
    shell
        .submit(options(), "-c", "spark.hadoop.fs.s3a.secret.key=mistyped", job)
        .assertFailed(2, "points.txt", "permissions");
    shell
        .submit(options(), words("eval --expr x --range 1..3 --output s3a://mistyped/out"))
        .assertFailed(2, "mistyped", "no such bucket");
  }

  /** Returns the options of an embedded Spark that is given hadoop-aws, as --packages would. */
  private static List<Object> options() {
    String jars =
        Stream.of("hadoop-aws-", "bundle-", "analyticsaccelerator-s3-", "test-classes")
            .map(name -> "local:" + Shell.onClassPath(name))
            .collect(Collectors.joining(","));
    Path template = Shell.ROOT.resolve("conf/templates/s3.conf");
    return List.of(
        "--master", "local[2]", "--properties-file", template, "--jars", jars, settings());
  }

  private static List<String> settings() {
    List<String> options = new ArrayList<>();
    store
        .settings()
        .forEach(
            (name, value) -> options.addAll(List.of("-c", "spark.hadoop." + name + "=" + value)));
    return options;
  }

  private static org.apache.hadoop.fs.Path key(String name) {
    return Shell.hadoop(BUCKET + "/" + name);
  }

  /** Lists files alone, since SeaweedFS shows an emptied directory for a while. */
  private static List<String> objects(String directory) throws IOException {
    return RemoteIterators.toList(files.listFiles(key(directory), true)).stream()
        .map(file -> key(directory).toUri().relativize(file.getPath().toUri()).getPath())
        .toList();
  }
}
