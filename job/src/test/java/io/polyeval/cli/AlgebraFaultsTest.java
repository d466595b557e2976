package io.polyeval.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Fraction;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spark.LocalSpark;
import io.polyeval.spark.MatrixPolynomial;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One wrong number fails matrix, minpoly, arith and factor on every route, and none is stored. */
class AlgebraFaultsTest {
  /** At this size and degree, g(A) is formed from a Krylov basis. */
  private static final int KRYLOV_SIZE = 144;

  private static final int KRYLOV_LENGTH = 2000;

  @TempDir private Path directory;

  @BeforeEach
  void writeInputs() throws IOException {
    table("a.txt", 5, 5, 5);
    table("few.txt", 3, 5, 3);
    table("many.txt", 300, 5, 300);
    table("m.txt", 5, 3, 5);
    table("g.txt", KRYLOV_LENGTH, 1, KRYLOV_LENGTH);
    table("large.txt", KRYLOV_SIZE, KRYLOV_SIZE, KRYLOV_SIZE);
    table("rank3.txt", KRYLOV_SIZE, KRYLOV_SIZE, 3);
    Files.writeString(
        directory.resolve("sparse.mtx"),
        "%%MatrixMarket matrix coordinate integer general\n5 5 4\n1 2 1\n2 3 5\n3 1 7\n5 5 1\n");
  }

  private void table(String name, int rows, int columns, int nonZeroRows) throws IOException {
    Random random = new Random(rows);
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      lines.add(
          random
              .ints(columns, 0, row < nonZeroRows ? 1000 : 1)
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(" ")));
    }
    Files.write(directory.resolve(name), lines);
  }

  /** Takes "Q", or a modulus. */
  private static Domain domain(String ring) {
    return ring.equals("Q") ? Rationals.INSTANCE : new IntegersMod(new BigInteger(ring));
  }

  /** Adds M/2 to one number, once: under an even M, the error that is hardest to see. */
  private static UnaryOperator<Elements> oneWrongNumber(Domain domain, AtomicBoolean done) {
    BigInteger error = domain instanceof IntegersMod m ? m.modulus().shiftRight(1) : BigInteger.ONE;
    return numbers -> {
      if (numbers.size() == 0 || done.getAndSet(true)) {
        return numbers;
      }
      int at = (numbers.size() - 1) / 2;
      Elements wrong;
      if (numbers instanceof FractionArray fractions) {
        wrong = domain.builder().add(fractions.get(at).add(Fraction.ONE)).build();
      } else if (domain instanceof IntegersMod) {
        wrong = domain.builder().add(((WordArray) numbers).get(at).add(error)).build();
      } else { // A residue under a prime of the computation's own choice.
        wrong = new WordArray(new long[] {numbers.isZero(at) ? 1 : 0}, 1);
      }
      return numbers
          .concat(List.of(wrong))
          .gather(numbers.size(), i -> i == at ? numbers.size() : i);
    };
  }

  private Cli run(String ring, String command) {
    List<Object> words = new ArrayList<>();
    for (String word : command.split(" ", -1)) {
      words.add(word.endsWith(".txt") || word.endsWith(".mtx") ? directory.resolve(word) : word);
    }
    words.addAll(ring.equals("Q") ? List.of() : List.of("--mod", ring));
    words.addAll(List.of("--output", directory.resolve("out")));
    return Cli.run(words.toArray());
  }

  /** The same command must then succeed, so that nothing but the fault explains the failure. */
  private void assertCaught(FaultSite site, String ring, String command) {
    AtomicBoolean done = new AtomicBoolean();
    site.inject(
        oneWrongNumber(domain(ring), done),
        () -> {
          Cli failed = run(ring, command);
          assertThat(failed.status()).as(failed.err()).isEqualTo(1);
          assertThat(failed.err()).contains("self-check failed");
        });
    assertThat(done).isTrue();
    assertThat(directory.resolve("out")).doesNotExist();
    assertThat(run(ring, command + " --if-exists replace").lines()).isEmpty();
  }

  private JsonNode recorded(String name) throws IOException {
    return new ObjectMapper().readTree(directory.resolve("out/_run.json").toFile()).findValue(name);
  }

  static List<Object[]> matrixRoutes() {
    List<Object[]> routes = new ArrayList<>();
    for (String ring : List.of("2", "1996488706", "2305843009213693951", "Q")) {
      for (String route :
          List.of(
              "a.txt --vectors many.txt --strategy split",
              "a.txt --vectors few.txt --strategy horner",
              "a.txt --times m.txt",
              "a.txt --strategy explicit",
              "sparse.mtx --vectors many.txt --strategy horner")) {
        routes.add(new Object[] {ring, route});
      }
    }
    return routes;
  }

  @ParameterizedTest
  @MethodSource("matrixRoutes")
  void matrix(String ring, String route) throws IOException {
    assertCaught(FaultSite.IMAGES, ring, "matrix --expr x^9+3*x^4+x+1 --matrix " + route);
    assertThat(recorded("check").get("missChance").asDouble()).isEqualTo(0x1p-40);
  }

  @ParameterizedTest
  @CsvSource({"large.txt, true", "rank3.txt, false"})
  void krylovAndItsFallback(String matrix, boolean hasBasis) throws IOException {
    String command = "matrix --poly g.txt --strategy explicit --matrix " + matrix;
    assertCaught(FaultSite.IMAGES, "998244353", command);
    assertThat(recorded("Krylov basis").asBoolean()).isEqualTo(hasBasis);
    assertThat(recorded("fallback") == null).isEqualTo(hasBasis);
  }

  @ParameterizedTest
  @CsvSource({"--mod 2 --check sample, 0.00390625", "--float, 1"})
  void aWeakerCheckIsRecorded(String options, double missChance) throws IOException {
    assertThat(run("Q", "matrix --expr x^2 --matrix a.txt " + options).lines()).isEmpty();
    assertThat(recorded("check").get("mode").asText()).isEqualTo("sample");
    assertThat(recorded("check").get("missChance").asDouble()).isEqualTo(missChance);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "1996488706", "2305843009213693951", "Q"})
  void datasetsAndRdds(String ring) {
    Domain domain = domain(ring);
    SquareMatrix shear = SquareMatrix.dense(domain, 2, domain.elements(1, 1, 0, 1));
    MatrixPolynomial g = MatrixPolynomial.of(shear, domain.elements(0, 0, 0, 1));
    SparkSession spark =
        SparkSession.builder().sparkContext(LocalSpark.context().sc()).getOrCreate();
    List<Elements> vectors = IntStream.range(0, 9).mapToObj(i -> domain.elements(1, i)).toList();
    List<Runnable> calls =
        List.of(
            g.apply(LocalSpark.context().parallelize(vectors, 2))::collect,
            g.apply(spark.range(0, 9, 1, 2).selectExpr("array(1, id) as v"), "v", "w")
                ::collectAsList);
    for (Runnable call : calls) {
      FaultSite.IMAGES.inject(
          oneWrongNumber(domain, new AtomicBoolean()),
          () -> assertThatThrownBy(call::run).hasRootCauseInstanceOf(CheckFailedException.class));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, a.txt",
    "2, sparse.mtx --unit-vectors",
    "2305843009213693951, sparse.mtx",
    "2305843009213693951, a.txt --vectors many.txt",
    "Q, a.txt",
    "Q, a.txt --vectors few.txt"
  })
  void minpoly(String ring, String route) throws IOException {
    assertCaught(FaultSite.POLYNOMIAL, ring, "minpoly --matrix " + route);
    Files.move(directory.resolve("out"), directory.resolve("first"));
    assertCaught(FaultSite.IMAGES, ring, "minpoly --matrix " + route);
  }

  @ParameterizedTest
  @CsvSource({
    "2, add",
    "2, mul",
    "2, div",
    "1996488706, sub",
    "1996488706, mul",
    "18446744073709551616, div",
    "2305843009213693951, mul",
    "Q, add",
    "Q, mul"
  })
  void arith(String ring, String operation) throws IOException {
    assertCaught(
        FaultSite.POLYNOMIAL, ring, "arith " + operation + " --expr (x+3)^9 --expr x^2+x+1");
    Files.move(directory.resolve("out"), directory.resolve("first"));
    assertCaught(
        FaultSite.POLYNOMIAL,
        ring,
        "arith " + operation + " --expr x^900*y+y^70+1 --expr x*y+z^800");
  }

  @Test
  void arithUnderSeveralModuli() {
    FaultSite.POLYNOMIAL.inject(
        oneWrongNumber(Rationals.INSTANCE, new AtomicBoolean()),
        () -> assertThat(run("2,6,7", "arith mul --expr x+1 --expr x^2+x").status()).isEqualTo(1));
    assertThat(directory.resolve("out")).doesNotExist();
  }

  @Test
  void anExactDivisionTriesAgain() {
    AtomicBoolean done = new AtomicBoolean();
    FaultSite.POLYNOMIAL.inject(
        oneWrongNumber(Rationals.INSTANCE, done),
        () -> assertThat(run("Q", "arith div --expr x^2 --expr 2*x+1").lines()).isEmpty());
    assertThat(done).isTrue();
    assertThat(Cli.parts(directory.resolve("out"))).isEqualTo("1/2*x - 1/4\t1/4\n");
  }

  @ParameterizedTest
  @CsvSource({
    "POLYNOMIAL, 2, --method classic",
    "POLYNOMIAL, 2, --distinct-degree",
    "POLYNOMIAL, 2305843009213693951, --method multipoint",
    "REMAINDER, 2, --method classic",
    "REMAINDER, 2305843009213693951, --distinct-degree"
  })
  void factor(FaultSite site, String ring, String options) {
    assertCaught(site, ring, "factor --expr x^40+x^7+x^2+1 " + options);
  }
}
