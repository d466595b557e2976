package io.polyeval.cluster;

import static io.polyeval.cluster.EvalCase.QUICK;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveIT {
  @TempDir Path folder;

  @Test
  void theArchiveRunsFromAnOddPlaceOnEitherSpark() throws Exception {
    String name = "polyeval-" + System.getProperty("polyeval.version");
    Path place = Files.createDirectory(folder.resolve("it's [50%] #1 $HOME"));
    new Shell(place)
        .run("tar", "xzf", Shell.ROOT.resolve("job/target/" + name + ".tar.gz"))
        .output();
    Path link =
        Files.createSymbolicLink(folder.resolve("polyeval"), place.resolve(name + "/submit.sh"));

    new Shell(place).run(link, QUICK.in(folder), "--output", "my values").output();
    QUICK.assertStored(place.resolve("my values"));
    Shell.Outcome users =
        SparkHome.SPARK_4.shell(place).run(link, "-c", "spark.ui.enabled=false", QUICK.in(folder));
    QUICK.assertPrinted(users.output());
    assertThat(users.err()).doesNotContain("INFO");
  }
}
