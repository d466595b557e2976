package io.polyeval.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.polyeval.poly.ChebyshevSeries;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Rationals;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChebyshevFunctionTest {
  private static final NaiveMatrices DOUBLES = new NaiveMatrices(Doubles.INSTANCE);

  /** T_k(cos t) = cos kt. */
  private static double byCosines(ChebyshevSeries g, double x) {
    double y = (2 * x - g.low() - g.high()) / (g.high() - g.low());
    double angle = Math.acos(Math.max(-1, Math.min(1, y)));
    double[] c = g.coefficients().values();
    return IntStream.range(0, c.length).mapToDouble(k -> c[k] * Math.cos(k * angle)).sum();
  }

  private static double[] values(Elements doubles) {
    return ((DoubleArray) doubles).values();
  }

  /** The Laplacian of a path: eigenvalue j is 2 - 2 cos(pi j/n). */
  private static Elements laplacian(int n) {
    double[] entries = new double[n * n];
    for (int i = 0; i + 1 < n; i++) {
      entries[i * n + i]++;
      entries[(i + 1) * (n + 1)]++;
      entries[i * n + i + 1] = -1;
      entries[(i + 1) * n + i] = -1;
    }
    return new DoubleArray(entries);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 16, 17, 300})
  void valuesAgreeWithCosines(int length) {
    Random random = new Random(length);
    ChebyshevSeries g = ChebyshevSeries.on(-3, 5, random.doubles(length, -1, 1).toArray());
    for (int count : new int[] {0, 1, 511, 512, 513, 1030}) {
      double[] x = random.doubles(count, -3, 5).toArray();
      double[] expected = IntStream.range(0, count).mapToDouble(i -> byCosines(g, x[i])).toArray();
      assertThat(values(g.checkedValues(new DoubleArray(x))))
          .containsExactly(expected, within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 1",
    "2, 0, 1",
    "31, 1, 1",
    "32, 2, 1",
    "33, 1, 3",
    "70, 5, 1",
    "70, 9, 4",
    "40, 140, 3"
  })
  void scalesEachEigenvectorByTheSeriesAtItsEigenvalue(int n, int count, int polynomials) {
    Random random = new Random(n);
    List<ChebyshevSeries> series =
        IntStream.of(60, 0, 1, 2)
            .limit(polynomials)
            .mapToObj(
                length -> ChebyshevSeries.on(-0.5, 4, random.doubles(length, -1, 1).toArray()))
            .toList();
    double[] vectors = new double[count * n];
    double[] expected = new double[vectors.length * polynomials];
    for (int at = 0; at < vectors.length; at++) {
      double angle = Math.PI * ((at / n + 1) % n) / n;
      vectors[at] = Math.cos(angle * (at % n + 0.5));
      for (int p = 0; p < polynomials; p++) {
        expected[(at / n * polynomials + p) * n + at % n] =
            vectors[at] * byCosines(series.get(p), 2 - 2 * Math.cos(angle));
      }
    }
    for (SquareMatrix a :
        List.of(
            SquareMatrix.dense(Doubles.INSTANCE, n, laplacian(n)),
            DOUBLES.sparse(n, laplacian(n)))) {
      ChebyshevFunction function = NaiveMatrices.copy(ChebyshevFunction.of(a, series));
      assertThat(values(function.apply(new DoubleArray(vectors))))
          .containsExactly(expected, within(1e-9));
      assertThat(values(function.apply(new DoubleArray(vectors), 1)))
          .containsExactly(expected, within(1e-9));
      assertThat(function.growthWarning()).isEmpty();
    }
  }

  /** Steps follow each other by bands of at least 256 rows, eight in a pass. */
  @ParameterizedTest
  @CsvSource({"1024, 255, 7", "1025, 256, 8", "3000, -257, 9", "3000, 700, 16", "600, -599, 17"})
  void bandedMatricesAgreeWithTheThreeTermRecurrence(int n, int offset, int length) {
    Random random = new Random(n);
    // Two entries in a row: at the offset, and somewhere nearer on the other side.
    int[] rows = IntStream.range(0, 2 * n).map(i -> i / 2).toArray();
    int[] columns =
        IntStream.range(0, 2 * n)
            .map(i -> i / 2 + (i % 2 == 0 ? offset : -offset / random.nextInt(1, 4)))
            .map(column -> Math.max(0, Math.min(n - 1, column)))
            .toArray();
    double[] entries = random.doubles(2L * n, -0.5, 0.5).toArray();
    double[] c = random.doubles(length).toArray();
    double[] v = random.doubles(n).toArray();
    double[] expected = new double[n];
    double[] before = new double[n];
    double[] term = v;
    for (int k = 0; k < length; k++) {
      double[] next = new double[n];
      for (int at = 0; at < rows.length; at++) {
        next[rows[at]] += (k == 0 ? 1 : 2) * entries[at] * term[columns[at]];
      }
      for (int i = 0; i < n; i++) {
        expected[i] += c[k] * term[i];
        next[i] -= before[i];
      }
      before = term;
      term = next;
    }
    SquareMatrix a =
        SquareMatrix.sparse(Doubles.INSTANCE, n, rows, columns, new DoubleArray(entries));
    for (int copies : new int[] {1, 3}) {
      Elements images =
          ChebyshevFunction.of(a, Collections.nCopies(copies, ChebyshevSeries.on(-1, 1, c)))
              .apply(new DoubleArray(v));
      assertThat(values(images.slice((copies - 1) * n, copies * n)))
          .containsExactly(expected, within(1e-8));
    }
  }

  @Test
  void takesTheMatrixAndNotItsTranspose() {
    Elements shear = Doubles.INSTANCE.elements(1, 1, 0, 1);
    List<ChebyshevSeries> square = List.of(ChebyshevSeries.on(-1, 1, 0.5, 0, 0.5));
    for (SquareMatrix a :
        List.of(SquareMatrix.dense(Doubles.INSTANCE, 2, shear), DOUBLES.sparse(2, shear))) {
      assertThat(values(ChebyshevFunction.of(a, square).apply(Doubles.INSTANCE.elements(1, 10))))
          .containsExactly(21, 10);
    }
  }

  private static ChebyshevFunction ofDegree(int degree, SquareMatrix a, double low, double high) {
    double[] c = IntStream.rangeClosed(0, degree).mapToDouble(k -> Math.pow(0.9, k)).toArray();
    return ChebyshevFunction.of(a, List.of(ChebyshevSeries.on(low, high, c)));
  }

  @Test
  void warnsWhenTheSpectrumLeavesTheInterval() {
    SquareMatrix path = DOUBLES.sparse(100, laplacian(100));
    assertThat(ofDegree(30, path, 0, 4).growthWarning()).isEmpty();
    // Gershgorin's discs leave this interval, but the eigenvalues do not.
    assertThat(ofDegree(30, path, 0, 3.9995).growthWarning()).isEmpty();
    assertThat(ofDegree(30, path, 0, 3.9).growthWarning().orElseThrow())
        .contains("0..3.9", "30 steps");
    assertThat(ofDegree(30, path, 0.1, 4).growthWarning()).isPresent();
    ChebyshevFunction far = ofDegree(1000, path, -1, 1);
    assertThat(far.growthWarning().orElseThrow()).contains("past the range");
    assertThatThrownBy(() -> far.apply(laplacian(100).slice(0, 100)))
        .isInstanceOf(ArithmeticException.class);
    // The discs of a rotation lie within the unit circle, but its eigenvalues are not real.
    assertThat(
            ofDegree(30, DOUBLES.sparse(2, Doubles.INSTANCE.elements(0, 1, -1, 0)), -1, 1)
                .growthWarning())
        .isPresent();
    // One eigenvalue of many, with T_30 about 35.
    int[] all = IntStream.range(0, 10_000).toArray();
    Elements one = new DoubleArray(new double[] {1.01}).slice(0, all.length);
    assertThat(
            ofDegree(30, SquareMatrix.sparse(Doubles.INSTANCE, all.length, all, all, one), -1, 1)
                .growthWarning())
        .isPresent();
  }

  @Test
  void refusesWhatDoesNotFitTogether() {
    SquareMatrix a = DOUBLES.sparse(2, laplacian(2));
    ChebyshevSeries g = ChebyshevSeries.on(0, 2, 1);
    for (double high : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThatIllegalArgumentException().isThrownBy(() -> ChebyshevSeries.on(0, high, 1));
    }
    assertThatIllegalArgumentException().isThrownBy(() -> ChebyshevFunction.of(a, List.of()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ChebyshevFunction.of(a, List.of(g, ChebyshevSeries.on(0, 3, 1))));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ChebyshevFunction.of(a, List.of(g)).apply(Doubles.INSTANCE.elements(1)));
    Elements exact = Rationals.INSTANCE.elements(1);
    assertThatIllegalArgumentException().isThrownBy(() -> g.evaluate(exact));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                ChebyshevFunction.of(SquareMatrix.dense(Rationals.INSTANCE, 1, exact), List.of(g)));
  }
}
