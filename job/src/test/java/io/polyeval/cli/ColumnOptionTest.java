package io.polyeval.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnOptionTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "eval --expr x --points",
        "eval --range 1..2 --poly",
        "arith add --expr x --poly",
        "factor --mod 7 --poly",
        "interpolate --samples",
        "matrix --expr x --matrix",
        "minpoly --mod 7 --matrix"
      })
  void everyCommandRefusesAnUnknownName(String command) throws IOException {
    Path table = Files.writeString(directory.resolve("t.csv"), "a,b\n1,2\n");
    Stream<Object> rest = Stream.of(table, "--column", "a,typo");
    Cli.run(Stream.concat(Stream.of(command.split(" ")), rest).toArray())
        .assertRefused("--column typo", "\"a\", \"b\"");
  }

  @Test
  void aNameMayBeMeantForEitherTable() throws IOException {
    Path g = Files.writeString(directory.resolve("g.csv"), "degree,c\n0,1\n1,10\n");
    Path points = Files.writeString(directory.resolve("p.csv"), "x\n2\n");
    assertThat(Cli.run("eval", "--poly", g, "--points", points, "--column", "c").lines())
        .containsExactly("21");
  }
}
