package io.polyeval.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Outputs that release 0.1.0 wrote, of x^2 + 1 modulo 101 at 1..6. Never write them anew. Only the
 * folder of the input paths in {@code from-files/_run.json} is edited, which no signature covers.
 */
class ReleasedOutputTest {
  @TempDir Path folder;

  @BeforeEach
  void copyOutputs() throws IOException, URISyntaxException {
    Path stored = Path.of(getClass().getResource("release-0.1.0").toURI());
    FileUtils.copyDirectory(stored.toFile(), folder.toFile());
  }

  private static Cli run(String words, Object... more) {
    List<Object> all = new ArrayList<>(List.of(words.split(" ", 0)));
    all.addAll(List.of(more));
    return Cli.run(all.toArray());
  }

  @ParameterizedTest
  @CsvSource({"text, txt", "csv, csv", "parquet, parquet", "from-files, txt"})
  void itOpensWholeOrNotAtAll(String name, String extension) throws IOException {
    String read =
        "eval --expr x" + (extension.equals("txt") ? "" : " --column value") + " --points";
    Path output = folder.resolve(name);
    for (String path : List.of(output.toString(), output + "/part-*")) {
      assertThat(run(read, path).lines()).containsExactly("2", "5", "10", "17", "26", "37");
    }

    Files.writeString(output.resolve("part-00000." + extension), "2\n");
    run(read, output).assertRefused("has changed");
    Files.delete(output.resolve("part-00000." + extension));
    run(read, output).assertRefused("is missing");
  }

  @ParameterizedTest
  @CsvSource({"text", "csv", "parquet"})
  void skipAcceptsItsCommandLine(String format) {
    String words = "eval --mod 101 --expr x^2+1 --range 1..6 --block-size 2 --if-exists skip";
    Cli rerun = run(words, "--format", format, "--output", folder.resolve(format));
    assertThat(rerun.lines()).isEmpty();
    assertThat(rerun.err()).contains("skipped");
  }

  @ParameterizedTest
  @CsvSource({"4 5 6, skipped", "4 5 7, different inputs"})
  void skipKnowsItsInputsByContent(String points, String answer) throws IOException {
    Files.writeString(folder.resolve("in/b.txt"), points.replace(' ', '\n') + "\n");
    String words = "eval --mod 101 --expr x^2+1 --if-exists skip --points";
    assertThat(run(words, folder.resolve("in"), "--output", folder.resolve("from-files")).err())
        .contains(answer);
  }
}
