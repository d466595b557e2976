package io.polyeval.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** A user's Spark, laid out like a distribution from the jars that Maven resolves. */
enum SparkHome {
  SPARK_3("3.5.10", "2.12"),
  SPARK_4("4.3.0", "2.13");

  private final String version;
  private final String scala;

  SparkHome(String version, String scala) {
    this.version = version;
    this.scala = scala;
  }

  Path path() throws IOException, InterruptedException {
    Path home = Shell.ROOT.resolve("job/cluster-tests/target/spark-" + version);
    if (!Files.exists(home.resolve("RELEASE"))) {
      Path embedded = Shell.ROOT.resolve("conf/embedded");
      new Shell(embedded)
          .run(
              Shell.words(
                  "mvn -B -q -Dspark.version=" + version + " -Dscala.binary.version=" + scala),
              "-Djars=" + home.resolve("jars"))
          .output();
      Path submit = Files.createDirectories(home.resolve("bin")).resolve("spark-submit");
      Files.write(submit, Files.readAllBytes(embedded.resolve("bin/spark-submit")));
      Files.setPosixFilePermissions(submit, PosixFilePermissions.fromString("rwxr-xr-x"));
      Files.createFile(home.resolve("RELEASE"));
    }
    if (this == SPARK_4) {
      Path yarn = Shell.onClassPath("spark-yarn_");
      if (!Files.exists(home.resolve("jars").resolve(yarn.getFileName()))) {
        Files.copy(yarn, home.resolve("jars").resolve(yarn.getFileName()));
      }
    }
    return home;
  }

  Shell shell(Path directory) throws IOException, InterruptedException {
    return new Shell(directory).with("SPARK_HOME", path()).with("SPARK_SCALA_VERSION", scala);
  }
}
