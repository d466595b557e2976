package io.polyeval.cluster;

import static io.polyeval.cluster.EvalCase.QUICK;
import static io.polyeval.cluster.Shell.words;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One jar runs every command on the oldest Spark and the newest JDK. DocsIT has the default. */
class VersionsIT {
  private static final Map<String, String> OUTPUTS =
      Map.of(
          "matrix --expr x^2+1 --matrix a.txt --vectors v.txt", "8\t15\n10\t23\n",
          "arith mul --mod 5,7 --expr x+y --expr x-y", "5\tx^2 + 4*y^2\n7\tx^2 + 6*y^2\n",
          "interpolate --samples a.txt", "x + 1\n",
          "factor --mod 7 --expr x^3+x", "1\t1\tx\n2\t1\tx^2 + 1\n",
          "extend --gf 256 --rows v.txt --range 0..1 --to-range 2..3", "3\t2\n2\t3\n",
          "eigen --matrix a.txt", "t^2 - 5*t - 2\t1\t1\n",
          "minpoly --matrix a.txt", "x^2 - 5*x - 2\n");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"SPARK_3, 17", "SPARK_4, 25"})
  void everyCommandRuns(SparkHome spark, int java) throws Exception {
    Optional<Path> jdk =
        Optional.ofNullable(System.getenv("JAVA" + java + "_HOME"))
            .map(Path::of)
            .or(() -> findJdk(java));
    assertThat(jdk).as("JDK %d beside this one, or in JAVA%d_HOME", java, java).isPresent();
    Shell shell = spark.shell(folder).with("JAVA_HOME", jdk.orElseThrow());
    List<String> options =
        words("-c spark.ui.enabled=false -c spark.kryo.registrationRequired=true");
    Files.writeString(folder.resolve("a.txt"), "1 2\n3 4\n");
    Files.writeString(folder.resolve("v.txt"), "1 0\n0 1\n");

    shell.submit(options, QUICK.in(folder), words("--output table --format parquet")).output();
    assertThat(Shell.read(folder.resolve("table/_run.json"))).contains("SIMD");
    List<String> readBack = words("eval --mod 998244353 --expr x --points table --column value");
    QUICK.assertPrinted(shell.submit(options, readBack).output());
    for (Map.Entry<String, String> command : OUTPUTS.entrySet()) {
      assertThat(shell.submit(options, words(command.getKey())).output())
          .isEqualTo(command.getValue());
    }
  }

  private static Optional<Path> findJdk(int version) {
    Pattern wanted = Pattern.compile("JAVA_VERSION=\"" + version + "[.\"]");
    return EvalCase.list(Path.of(System.getProperty("java.home")).getParent()).stream()
        .filter(home -> Files.exists(home.resolve("release")))
        .filter(home -> wanted.matcher(Shell.read(home.resolve("release"))).find())
        .findFirst();
  }
}
