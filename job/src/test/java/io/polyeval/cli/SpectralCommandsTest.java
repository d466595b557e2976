package io.polyeval.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.matrix.SquareMatrix;
import io.polyeval.ring.Domain;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Rationals;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.spark.LocalSpark;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.SparkWorkers;
import io.polyeval.spectral.CharacteristicPolynomial;
import io.polyeval.spectral.Eigenstructure;
import io.polyeval.spectral.SpectralRows;
import io.polyeval.spectral.work.Labour;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands {@code charpoly} and {@code eigen}. */
class SpectralCommandsTest {
  @TempDir private Path directory;
  private Path matrix = Path.of("");

  /** The eigenvalue 2 has the blocks 2,1, and the last two rows turn by a right angle. */
  @BeforeEach
  void writeMatrix() throws IOException {
    matrix = write("2 1 0 0 0\n0 2 0 0 0\n0 0 2 1 0\n0 0 0 0 -1\n0 0 0 1 0\n");
  }

  private Path write(String text) throws IOException {
    return Files.writeString(directory.resolve("a.txt"), text);
  }

  private Cli run(String words, Object... more) {
    return Cli.run(
        Stream.of(words.split(" "), new Object[] {"--matrix", matrix}, more)
            .flatMap(Stream::of)
            .toArray());
  }

  @Test
  void charpolyIsExactOrModular() throws IOException {
    assertThat(run("charpoly").lines()).containsExactly("x^5 - 6*x^4 + 13*x^3 - 14*x^2 + 12*x - 8");
    assertThat(run("charpoly --mod 2").lines()).containsExactly("x^5 + x^3");
    write("1/2 1\n1 1/3\n");
    assertThat(run("charpoly --format coeffs").lines()).containsExactly("-5/6", "-5/6", "1");
  }

  @Test
  void eigenPrintsFactorsWithTheirBlocks() {
    assertThat(run("eigen").lines()).containsExactly("t - 2\t3\t2,1", "t^2 + 1\t1\t1");
    assertThat(run("eigen --mod 2").lines()).containsExactly("t\t3\t2,1", "t + 1\t2\t2");
    assertThat(run("eigen --format csv").lines())
        .containsExactly("index,factor,multiplicity,blocks", "0,t - 2,3,\"2,1\"", "1,t^2 + 1,1,1");
  }

  @Test
  void eigenvectorsArePolynomialsInTheRoot() {
    assertThat(run("eigen --eigenvectors --normalize").lines())
        .containsExactly(
            "t - 2\t1\t0\t0\t0\t0", "t - 2\t0\t0\t1\t0\t0", "t^2 + 1\t0\t0\t1\tt - 2\t2*t + 1");
    assertThat(run("eigen --eigenvectors --format csv").lines())
        .hasSize(4)
        .startsWith("index,factor,v0,v1,v2,v3,v4");
  }

  @Test
  void projectorsHaveAllTheirRows() {
    assertThat(run("eigen --projectors").lines())
        .hasSize(10)
        .startsWith("t - 2\t1\t0\t0\t0\t0", "t - 2\t0\t1\t0\t0\t0", "t - 2\t0\t0\t1\t2/5\t-1/5")
        .endsWith("t^2 + 1\t0\t0\t0\t0\t1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"charpoly", "eigen", "eigen --eigenvectors", "eigen --projectors"})
  void resultsAreStoredUnlessANumberIsWrong(String words) {
    Path output = directory.resolve("out");
    FaultSite.SPECTRUM.inject(
        EvalFaultsTest.oneWrongNumber(),
        () -> assertThat(run(words, "--output", output).err()).contains("self-check failed"));
    assertThat(output).doesNotExist();
    run(words, "--output", output).lines();
    assertThat(Cli.parts(output)).isEqualTo(run(words).out());
    assertThat(run(words, "--output", output, "--if-exists", "skip").err()).contains("skipped");
    assertThat(run(words, "--output", directory.resolve("table"), "--format", "parquet").status())
        .isZero();
    assertThat(run(words, "--explain").lines()).contains("check: all", "ring: Q");
  }

  @Test
  void whatCannotBeDoneIsRefused() throws IOException {
    run("eigen --mod 6").assertRefused("eigen needs a prime modulus, but 6 is composite");
    run("charpoly --mod 4").assertRefused("charpoly needs a prime modulus");
    run("charpoly --float").assertRefused("--float");
    run("eigen --mod 2 --ext t^2+t+1").assertRefused("--ext");
    run("eigen --normalize").assertRefused("--normalize needs --eigenvectors");
    run("eigen --eigenvectors --projectors").assertRefused("not both");
    run("eigen --format coeffs").assertRefused("--format coeffs");
    write("1 2 3\n4 5 6\n");
    run("eigen").assertRefused("square");
  }

  @Test
  void sparkTasksGiveWhatTheDriverDoes() {
    long[] entries = {1, 1, 0, 2, 0, 1, 0, 0, 0, 0, 1, 0, 3, 0, 1, 1};
    try (JobSession session = LocalSpark.session()) {
      Labour tasks = Labour.on(1 << 28, 1 << 28, seconds -> new SparkWorkers(session));
      for (Domain domain : List.of(Rationals.INSTANCE, IntegersMod.of(5))) {
        SquareMatrix a = SquareMatrix.dense(domain, 4, domain.elements(entries));
        assertThat(CharacteristicPolynomial.of(a, tasks)).isEqualTo(CharacteristicPolynomial.of(a));
        assertThat(firstRows(Eigenstructure.of(a, tasks)))
            .isEqualTo(firstRows(Eigenstructure.of(a)));
      }
    }
  }

  private static List<String> firstRows(Eigenstructure structure) {
    return Stream.of(structure.eigenvectors(), structure.projectors())
        .flatMap(List::stream)
        .map((SpectralRows rows) -> rows.eigenvalue() + " " + rows.row(0))
        .toList();
  }
}
