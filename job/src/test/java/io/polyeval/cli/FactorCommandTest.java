package io.polyeval.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FactorCommandTest {
  private static final String REPEATED = "3*x*(x+1)^5*(x+4)*(x^2+2)^2*(x^2+x+1)^2";

  @ParameterizedTest
  @ValueSource(strings = {"auto", "classic", "multipoint"})
  void printsSortedFactorsAfterTheLeadingCoefficient(String method) {
    assertThat(Cli.run("factor", "--mod", 5, "--expr", REPEATED, "--method", method).lines())
        .containsExactly(
            "0\t1\t3",
            "1\t1\tx",
            "1\t5\tx + 1",
            "1\t1\tx + 4",
            "2\t2\tx^2 + 2",
            "2\t2\tx^2 + x + 1");
  }

  @Test
  void groupsByDegreeAndMultiplicity() {
    assertThat(Cli.run("factor", "--mod", 5, "--expr", REPEATED, "--distinct-degree").lines())
        .containsExactly(
            "0\t1\t3", "1\t1\tx^2 + 4*x", "1\t5\tx + 1", "2\t2\tx^4 + x^3 + 3*x^2 + 2*x + 2");
  }

  @Test
  void factorsOverTheRationalsWithoutAModulus() {
    assertThat(Cli.run("factor", "--expr", "-t^3*(t/2-1/3)^2*(t^4-1)").lines())
        .containsExactly(
            "0\t1\t-1/36",
            "1\t1\tt - 1",
            "1\t3\tt",
            "1\t1\tt + 1",
            "1\t2\t3*t - 2",
            "2\t1\tt^2 + 1");
    assertThat(Cli.run("factor", "--expr", "1").lines()).isEmpty();
    assertThat(Cli.run("factor", "--expr", "-6").lines()).containsExactly("0\t1\t-6");
  }

  @Test
  void keepsTheVariable() {
    assertThat(Cli.run("factor", "--mod", 5, "--expr", "t^2 - 1").lines())
        .containsExactly("1\t1\tt + 1", "1\t1\tt + 4");
  }

  @Test
  void reducesThePolynomialFirst() {
    assertThat(Cli.run("factor", "--mod", 5, "--expr", "5*x + 1").lines()).isEmpty();
    assertThat(Cli.run("factor", "--mod", 5, "--expr", "5*x - 1").lines())
        .containsExactly("0\t1\t4");
  }

  @Test
  void takesTheModulusFromTheInputAndWritesCsv(@TempDir Path directory) throws IOException {
    Path file = Files.writeString(directory.resolve("f.txt"), "3 2  1 0 1\n");
    Path output = directory.resolve("out");
    assertThat(Cli.run("factor", "--poly", file, "--format", "csv", "--output", output).lines())
        .isEmpty();
    assertThat(Cli.parts(output).lines())
        .containsExactly("index,degree,multiplicity,factor", "0,1,2,x + 1");
  }

  @Test
  void explainsThePlan() {
    Cli run = Cli.run("factor", "--mod", "2^61-1", "--expr", "x^4000+x+1", "--explain");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out() + run.err()).contains("classic", "baby steps", "memory per task");
  }

  @Test
  void refusesWhatHasNoFactorisation() {
    Cli.run("factor", "--mod", 561, "--expr", "x^2-1").assertRefused("prime", "561");
    Cli.run("factor", "--mod", "(2^61-1)^2", "--expr", "x").assertRefused("prime");
    Cli.run("factor", "--mod", 7, "--expr", "7*x").assertRefused("--expr", "zero");
    Cli.run("factor", "--expr", "x^2-1", "--distinct-degree").assertRefused("--mod P");
    Cli.run("factor", "--expr", "x-x").assertRefused("--expr", "zero");
    Cli.run("factor", "--expr", "x*y-1").assertRefused("--expr");
    Cli.run("factor", "--mod", "5,7", "--expr", "x").assertRefused("one modulus");
    Cli.run("factor", "--mod", 2, "--ext", "t^2+t+1", "--expr", "x").assertRefused("--ext");
    Cli.run("factor", "--float", "--expr", "x").assertRefused("--float");
    Cli.run("factor", "--mod", 5, "--expr", "x", "--expr", "x").assertRefused("one polynomial");
    Cli.run("factor", "--mod", 5, "--expr", "x^1000000+x+1").assertRefused("--driver-memory");
  }
}
