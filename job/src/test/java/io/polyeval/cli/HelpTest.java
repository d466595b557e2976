package io.polyeval.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HelpTest {
  private static final Pattern WORD = Pattern.compile("'[^']*'|\\S+");

  /** The files that the examples name. */
  private static final Map<String, String> FILES =
      Map.of(
          "a.txt", "1 1\n1 0\n",
          "shares.txt", "6 11 18\n",
          "values.txt", "1 2 3 4 5 6 7 8\n");

  @TempDir Path folder;

  static List<String> commands() {
    return List.of(
        Cli.run().err().replaceAll("(?s).*name a command: ([a-z, ]+).*", "$1").split(", "));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void endsWithAnExampleThatRuns(String command) throws IOException {
    List<String> lines = Cli.run(command, "--help").out().lines().toList();
    String example = lines.get(lines.size() - 1).strip();
    assertThat(example).startsWith("submit.sh " + command + " ");
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    Cli run =
        Cli.run(
            WORD.matcher(example)
                .results()
                .skip(1)
                .map(word -> word.group().replace("'", "").replaceFirst("^examples/", "../$0"))
                .map(word -> FILES.containsKey(word) ? folder.resolve(word) : word)
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).isNotBlank();
  }
}
