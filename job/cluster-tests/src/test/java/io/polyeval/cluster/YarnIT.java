package io.polyeval.cluster;

import static io.polyeval.cluster.EvalCase.QUICK;
import static io.polyeval.cluster.Shell.hadoop;
import static io.polyeval.cluster.Shell.words;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A job costs three JVMs here, so each one shows several things. */
class YarnIT {
  @TempDir static Path disk;
  private static Yarn cluster;

  @TempDir Path folder;
  private Shell shell;

  @BeforeAll
  static void startCluster() throws Exception {
    cluster = Yarn.start(disk);
  }

  @AfterAll
  static void stopCluster() {
    if (cluster != null) {
      cluster.close();
    }
  }

  @BeforeEach
  void enterFolder() throws Exception {
    shell = cluster.shell(folder);
  }

  @Test
  void clientModeReadsHdfsAndAShippedPolynomial() throws Exception {
    cluster.files().copyFromLocalFile(hadoop(QUICK.writePoints(folder).toUri()), hadoop("/p.txt"));
    Files.writeString(folder.resolve("my g.txt"), "(x + 1)^" + QUICK.degree());
    List<String> job = words("eval --mod 998244353 --points hdfs:///p.txt --output /client --poly");

    Shell.Outcome outcome =
        shell.submit(cluster.options("client"), "--files", "my g.txt", job, "my g.txt");
    assertThat(outcome.output()).isEmpty();
    assertThat(outcome.err()).startsWith("polyeval: 200,000 rows").hasLineCount(1);
    assertStoredByVectorKernels("client");
  }

  @Test
  void clusterModeReadsShippedPointsUnderAnotherName() throws Exception {
    String shipped = QUICK.writePoints(folder) + "#p";
    shell
        .submit(
            cluster.options("cluster"), "--files", shipped, QUICK.on("p"), "--output", "/cluster")
        .output();
    assertStoredByVectorKernels("cluster");
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "cluster"})
  void badInputThatAnExecutorMeetsGivesStatus2(String mode) throws Exception {
    Files.writeString(folder.resolve("bad.txt"), Shell.read(QUICK.writePoints(folder)) + "oops\n");

    Shell.Outcome outcome =
        shell.submit(
            cluster.options(mode),
            words("--files bad.txt"),
            QUICK.on("bad.txt"),
            "--output",
            "/bad");
    outcome.assertFailed(2, "oops");
    assertThat(outcome.err().lines()).last().asString().startsWith("bad.txt:200001: ");
    assertThat(cluster.files().globStatus(hadoop("/*bad*"))).isEmpty();
  }

  private void assertStoredByVectorKernels(String name) throws Exception {
    Path copy = folder.resolve(name);
    cluster.files().copyToLocalFile(false, hadoop("/" + name), hadoop(copy.toUri()), true);
    QUICK.assertStored(copy);
  }
}
