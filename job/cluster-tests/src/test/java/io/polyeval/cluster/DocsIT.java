package io.polyeval.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each sh block of the README, the manual and the examples, and compares what it prints with a
 * text block right after it. The blocks of a page run in order, in a folder of their own. {@code
 * -Dpages=REGEX} chooses pages by their path.
 */
class DocsIT {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^ *```sh\n(.*?)^ *```\n(?:\\s*^ *```text\n(.*?)^ *```)?");

  /** Lines that fetch, build, install, test or time the project, as .ci/run is doing. */
  private static final Pattern AROUND_THE_PROJECT =
      Pattern.compile("(?m)^(\\w+=\\S* )*(mvn |git |pip |cd polyeval|\\.ci/|bench/)(.*\\\\\n)*.*$");

  @TempDir Path folder;

  /** The longest come first, so that no core idles at the end. */
  static List<Path> pages() throws IOException {
    Pattern chosen = Pattern.compile(System.getProperty("pages", ""));
    try (Stream<Path> manual = Files.walk(Shell.ROOT.resolve("docs"));
        Stream<Path> examples = Files.walk(Shell.ROOT.resolve("examples"))) {
      return Stream.concat(
              Stream.of(Shell.ROOT.resolve("README.md")), Stream.concat(manual, examples))
          .map(Shell.ROOT::relativize)
          .filter(page -> page.toString().endsWith(".md") && chosen.matcher(page.toString()).find())
          .filter(page -> !blocks(page).isEmpty())
          .sorted(Comparator.comparingInt(page -> -blocks(page).size()))
          .toList();
    }
  }

  private static List<MatchResult> blocks(Path page) {
    return BLOCK.matcher(Shell.read(Shell.ROOT.resolve(page))).results().toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  @Execution(ExecutionMode.CONCURRENT)
  void everyCommandWorksAsPrinted(Path page) throws Exception {
    Shell shell = new Shell(folder);
    Files.createSymbolicLink(folder.resolve("submit.sh"), Shell.SUBMIT);
    shell.run("cp", "-R", Shell.ROOT.resolve("examples"), Shell.ROOT.resolve("conf"), ".").output();
    SoftAssertions all = new SoftAssertions();
    for (MatchResult block : blocks(page)) {
      String printed = block.group(1).stripTrailing().stripIndent();
      String script = AROUND_THE_PROJECT.matcher(printed).replaceAll("");
      Shell.Outcome outcome = shell.run("bash", "-ec", script);
      all.assertThat(outcome.status()).as("%s: %s%n%s", page, script, outcome.err()).isZero();
      if (block.group(2) != null && script.equals(printed)) {
        all.assertThat(outcome.out())
            .as("%s: %s", page, script)
            .isEqualToNormalizingWhitespace(block.group(2));
      }
    }
    all.assertAll();
  }
}
