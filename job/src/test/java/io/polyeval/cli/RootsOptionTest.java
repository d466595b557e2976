package io.polyeval.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.plain.FaultSite;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code eval --roots}, on each of its routes. */
class RootsOptionTest {
  private static final long P = 998_244_353;

  @TempDir Path directory;

  private static Cli eval(String options, Object... more) {
    List<Object> words = new ArrayList<>(List.of(("eval " + options).split(" ")));
    words.addAll(List.of(more));
    return Cli.run(words.toArray());
  }

  private Path write(long[] g) throws IOException {
    List<String> lines = Arrays.stream(g).mapToObj(Long::toString).toList();
    return Files.write(directory.resolve("g"), lines);
  }

  private static long[] coefficients(int length) {
    return new Random(length).longs(length, 0, P).toArray();
  }

  private static long power(long base, long exponent) {
    return BigInteger.valueOf(base)
        .modPow(BigInteger.valueOf(exponent), BigInteger.valueOf(P))
        .longValue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1      | 5    | false | route: transform in one task
          4096   | 4096 | false | route: transform in one task
          256    | 1000 | true  | route: transform in one task
          524288 | 40   | true  | route: transform each coset
          524288 | 40   | false | route: broadcast g
          1904   | 3000 | false | route: broadcast g
          """)
  void valuesAreThoseOfHornersRule(int size, int length, boolean reversed, String route)
      throws IOException {
    long[] g = coefficients(length);
    String options =
        "--mod " + P + " --coset 5 --roots " + size + (reversed ? " --bit-reversed" : "");
    assertThat(eval(options, "--poly", write(g), "--explain").out()).contains(route);
    List<String> values = eval(options, "--poly", write(g)).lines();
    assertThat(values).hasSize(size);
    for (int i = size - 1; i >= 0; i -= 1 + size / 200) {
      int exponent = reversed ? Integer.reverse(i) >>> Integer.numberOfLeadingZeros(size - 1) : i;
      long x = 5 * power(3, (P - 1) / size * exponent) % P;
      long sum = 0;
      for (int k = length - 1; k >= 0; k--) {
        sum = (sum * x + g[k]) % P;
      }
      assertThat(values.get(i)).isEqualTo(Long.toString(sum));
    }
  }

  @Test
  void everyColumnIsThatOfATree() throws IOException {
    String options =
        "--mod koalabear,bn254 --roots 2^6 --coset 1/3 --bit-reversed --format csv --expr x^(2^40)";
    Path g = write(coefficients(100));
    assertThat(eval(options, "--poly", g).lines())
        .hasSize(65)
        .isEqualTo(eval(options, "--poly", g, "--algorithm", "transposed").lines());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --mod 17 --roots 4 | 1;13;16;4
          --mod 17 --roots 4 --generator 6 | 1;4;16;13
          --mod 17 --roots 4 --coset 2 --bit-reversed | 2;15;9;8
          --mod koalabear --roots 2 | 1;2130706432
          --mod 2 --ext t^2+t+1 --roots 3 | 1;t;t + 1
          """)
  void thePointsAreAsDefined(String options, String points) {
    assertThat(eval(options, "--expr", "x").lines()).containsExactly(points.split(";"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --roots 4 | give --mod
          --float --roots 4 | prime modulus
          --mod 15 --roots 2 | prime modulus
          --mod 2^61-1 --roots 1024 | 1024 does not divide
          --mod 17,19 --roots 4 | 4 does not divide p - 1 = 18
          --mod 17 --roots 0 | at least 1
          --mod 17 --roots 2^70 | limit
          --mod 17 --roots 16 --generator 2 | --generator 2: the root of unity that it gives has order 8
          --mod 17 --roots 16 --coset 34 | --coset 34
          --mod 7 --roots 6 --bit-reversed | power of two
          --mod 17 --range 1..4 --coset 3 | only with --roots
          --mod 17 --range 1..4 --roots 4 | exactly one
          """)
  void badOptionsAreRefused(String options, String message) {
    eval(options, "--expr", "x").assertRefused(message);
  }

  @Test
  void aPrimeWhoseGroupResistsFactoringNeedsAGenerator() {
    BigInteger hard = BigInteger.ONE.shiftLeft(150).nextProbablePrime();
    hard = hard.multiply(hard.shiftLeft(9).nextProbablePrime()).shiftLeft(2);
    BigInteger p = hard.add(BigInteger.ONE);
    while (!p.isProbablePrime(20)) {
      p = p.add(hard);
    }
    BigInteger generator = BigInteger.TWO;
    while (generator.modPow(p.shiftRight(1), p).equals(BigInteger.ONE)) {
      generator = generator.add(BigInteger.ONE);
    }
    String options = "--expr x --roots 4 --mod " + p;
    eval(options).assertRefused("give --generator");
    assertThat(eval(options, "--generator", generator).lines())
        .element(1)
        .isEqualTo(generator.modPow(p.shiftRight(2), p).toString());
  }

  @ParameterizedTest
  @CsvSource({
    "VALUES, --mod babybear --roots 4096",
    "VALUES, --mod 17 --roots 16 --bit-reversed",
    "VALUES, --mod goldilocks --roots 480",
    "POINTS, --mod bn254 --roots 64 --bit-reversed --format csv"
  })
  void oneWrongNumberFailsTheJob(FaultSite site, String options) throws IOException {
    Path g = write(coefficients(300));
    Path output = directory.resolve("out");
    site.inject(
        EvalFaultsTest.oneWrongNumber(),
        () -> {
          Cli run = eval(options, "--poly", g, "--output", output);
          assertThat(run.status()).as(run.err()).isEqualTo(1);
          assertThat(run.err()).contains("self-check failed");
        });
    assertThat(output).doesNotExist();
  }
}
