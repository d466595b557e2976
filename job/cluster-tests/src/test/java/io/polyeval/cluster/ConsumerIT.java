package io.polyeval.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsumerIT {
  private static final String VERSION = System.getProperty("polyeval.version");

  @TempDir Path folder;

  @Test
  void aSeparateProjectBuildsAgainstTheInstalledArtifacts() throws Exception {
    // The user's repository lends its downloads, but is left without a polyeval.
    Path repository = Files.createDirectory(folder.resolve("repository"));
    Path lender = Path.of(System.getProperty("polyeval.repository"));
    link(lender, repository, "io");
    link(lender.resolve("io"), Files.createDirectory(repository.resolve("io")), "polyeval");
    List<String> maven = List.of("mvn", "-B", "-Dmaven.repo.local=" + repository);
    Shell shell = new Shell(folder);

    for (String module : List.of(".", "core", "job")) {
      Path pom = Shell.ROOT.resolve(module).resolve("pom.xml");
      Path jar = pom.resolveSibling("target/polyeval-" + module + "-" + VERSION + ".jar");
      String goal = "org.apache.maven.plugins:maven-install-plugin:3.1.4:install-file";
      shell
          .run(maven, goal, "-DpomFile=" + pom, "-Dfile=" + (module.equals(".") ? pom : jar))
          .output();
    }
    shell.run("cp", "-R", Shell.ROOT.resolve("job/cluster-tests/src/test/consumer"), ".").output();

    assertThat(shell.run(maven, "-f", "consumer", "-Dpolyeval.version=" + VERSION, "test").output())
        .containsPattern("Tests run: [1-9]\\d*, Failures: 0, Errors: 0, Skipped: 0");
  }

  private static void link(Path from, Path into, String except) throws Exception {
    for (Path entry : EvalCase.list(from)) {
      if (!entry.endsWith(except)) {
        Files.createSymbolicLink(into.resolve(entry.getFileName()), entry);
      }
    }
  }
}
