package io.polyeval.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.FaultSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One wrong number among thousands fails eval and interpolate, and nothing is committed. */
public class EvalFaultsTest {
  @TempDir Path directory;

  /** Returns a fault that, once, replaces one number by another of the same list. */
  public static UnaryOperator<Elements> oneWrongNumber() {
    AtomicBoolean done = new AtomicBoolean();
    return numbers -> {
      int at = numbers.size() / 3;
      int other =
          IntStream.range(0, numbers.size())
              .filter(i -> !numbers.slice(i, i + 1).equals(numbers.slice(at, at + 1)))
              .findFirst()
              .orElse(at);
      return other == at || done.getAndSet(true)
          ? numbers
          : numbers.gather(numbers.size(), i -> i == at ? other : i);
    };
  }

  private Path list(String name, int count) throws IOException {
    List<String> lines = new Random(count).ints(count).mapToObj(Integer::toString).toList();
    return Files.write(directory.resolve(name), lines);
  }

  private void assertCaught(FaultSite site, List<Object> words) throws IOException {
    Path output = Files.createDirectory(directory.resolve("results")).resolve("out");
    words.addAll(List.of("--output", output));
    site.inject(
        oneWrongNumber(),
        () -> {
          Cli run = Cli.run(words.toArray());
          assertThat(run.status()).as(run.err()).isEqualTo(1);
          assertThat(run.err()).contains("self-check failed");
        });
    assertThat(output.getParent()).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          VALUES | 1500   | --mod 998244353 --points POINTS
          VALUES | 1500   | --mod bn254 --points POINTS --algorithm scr
          VALUES | 12     | --mod 2^61-1,101 --points POINTS
          VALUES | 1500   | --mod 2^64 --points POINTS
          VALUES | 0      | --mod 2 --expr x^3000+x^2+x --points POINTS
          VALUES | 300    | --mod 101 --ext t^2+2 --range 1..2000
          VALUES | 1500   | --mod 998244353 --range 1..50000
          VALUES | 1500   | --mod goldilocks --geometric 3,7,20000
          POINTS | 20     | --mod 998244353 --geometric 3,7,5000 --format csv
          VALUES | 140000 | --mod 2^61-1 --range 1..100
          VALUES | 30     | --points POINTS
          VALUES | 10     | --float --points POINTS
          VALUES | 0      | --mod 998244353 --expr x^(2^62)+x --points POINTS
          """)
  void evalFails(FaultSite site, int length, String options) throws IOException {
    List<Object> words = new ArrayList<>(List.of("eval"));
    for (String word : options.split(" ")) {
      words.add(word.equals("POINTS") ? list("points", 4000) : word);
    }
    words.addAll(length == 0 ? List.of() : List.of("--poly", list("g", length)));
    assertCaught(site, words);
  }

  @ParameterizedTest
  @CsvSource({"2000, --mod=2^61-1", "2, --mod=2", "100, --mod=101*103", "6, --format=text"})
  void interpolateFails(int count, String option) throws IOException {
    List<String> rows =
        IntStream.range(0, count).mapToObj(i -> i + "," + (i * i * i) % 17).toList();
    Path samples = Files.write(directory.resolve("samples"), rows);
    assertCaught(
        FaultSite.POLYNOMIAL,
        new ArrayList<>(List.of("interpolate", "--samples", samples, option)));
  }

  @ParameterizedTest
  @CsvSource({
    "--mod=7, --check=all, all",
    "--mod=7, --check=sample, sample",
    "--float, --check=all, sample"
  })
  void theRunRecordsTheCheckThatRan(String ring, String check, String recorded) throws IOException {
    Path output = directory.resolve("out");
    Cli.run("eval", ring, check, "--expr", "x^99", "--range", "0..1", "--output", output).lines();
    assertThat(Files.readString(output.resolve("_run.json")).replaceAll("\\s", ""))
        .contains("\"check\":{\"mode\":\"" + recorded + "\",\"missChance\":");
  }

  @Test
  void fewTermsCostByTheTerms() {
    assertThat(
            Cli.run(
                    "eval",
                    "--mod",
                    "101,7",
                    "--expr",
                    "x^1000000000+x+1",
                    "--expr",
                    "x^2",
                    "--expr",
                    "x^(2^63)",
                    "--range",
                    "2..3")
                .lines())
        .containsExactly("4\t5\t4\t4\t54\t4", "5\t1\t9\t2\t97\t2");
    assertThat(Cli.run("eval", "--expr", "x^(10^18+1)+2", "--range", "-1..1").lines())
        .containsExactly("1", "2", "3");
    Cli.run("eval", "--expr", "x^(10^18)", "--range", "1..2").assertRefused("use --mod");
  }

  @Test
  void noPointsAndAnOverflowAreWarnedOf() throws IOException {
    Cli none =
        Cli.run("eval", "--expr", "x", "--points", Files.writeString(directory.resolve("p"), "\n"));
    assertThat(none.lines()).isEmpty();
    assertThat(none.err()).contains("warning: there are no points");
    Cli overflow = Cli.run("eval", "--float", "--expr", "x^400", "--range", "1..10");
    assertThat(overflow.lines()).hasSize(10);
    assertThat(overflow.err()).containsOnlyOnce("warning: a value overflows");
    assertThat(Cli.run("eval", "--float", "--expr", "x", "--range", "1..2").err())
        .doesNotContain("warning");
  }
}
