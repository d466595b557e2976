package io.polyeval.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyeval.matrix.horner.PreparationNotes;
import io.polyeval.matrix.krylov.KrylovBasis;
import io.polyeval.matrix.minpoly.AnnihilatorSearch;
import io.polyeval.matrix.storage.PolynomialChunks;
import io.polyeval.matrix.storage.Vectors;
import io.polyeval.poly.GaloisFields;
import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.Naive;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.plain.PlainRing;
import io.polyeval.ring.registry.Rings;
import io.polyeval.support.Workers;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Matrices over extension rings and Galois fields. */
class ExtensionMatricesTest {
  private final Random random = new Random(1);

  static List<Domain> domains() {
    return List.of(
        GaloisFields.of(4),
        GaloisFields.of(256),
        GaloisFields.of(1L << 33),
        GaloisFields.of(243),
        GaloisFields.of(65537),
        Naive.binary(3, 0),
        Naive.extension(IntegersMod.of(2), 1, 1),
        Naive.extension(IntegersMod.of(12), 3, 0, 1),
        Naive.extension(IntegersMod.of(998_244_353), 5, 0, 7, 1),
        Naive.extension(Naive.near(127, -1), 1, 0, 1));
  }

  /** Returns g(A)v for each row v, by Horner's rule. */
  private static Elements horner(Naive naive, Elements a, int n, Elements g, Elements vectors) {
    Elements transposed = Vectors.transpose(a, n, n);
    Elements sum = vectors.gather(vectors.size(), i -> -1);
    for (int i = g.size() - 1; i >= 0; i--) {
      sum =
          naive
              .multiplyAdd(g.slice(i, i + 1), vectors, naive.product(sum, transposed, n))
              .slice(0, vectors.size());
    }
    return sum;
  }

  @ParameterizedTest
  @MethodSource("domains")
  void everyStrategyAgreesWithHornerAndIsChecked(Domain domain) {
    Naive naive = new Naive(domain);
    for (int n : new int[] {1, 4}) {
      Elements a = n == 1 ? naive.largest(1) : naive.random(random, n * n);
      Elements g = naive.random(random, 8).concat(List.of(naive.largest(1)));
      Elements vectors = naive.random(random, 2 * n);
      Elements expected = horner(naive, a, n, g, vectors);
      for (SquareMatrix matrix : List.of(SquareMatrix.dense(domain, n, a), sparse(domain, n, a))) {
        for (Strategy strategy : Strategy.values()) {
          int d = strategy == Strategy.HORNER || strategy == Strategy.AUTO ? 0 : 3;
          MatrixPlan plan = MatrixPlan.choose(matrix, g, 2, strategy, d, 1L << 28);
          assertThat(MatrixFunction.of(matrix, g, plan).apply(vectors))
              .as("%s", plan)
              .isEqualTo(expected);
        }
        MatrixCheck check = MatrixCheck.of(matrix, g, n);
        check.verify(vectors, expected);
        Elements wrong =
            naive.multiplyAdd(naive.largest(1), domain.elements(0, 1), expected).slice(0, 2 * n);
        assertThatThrownBy(() -> check.verify(vectors, wrong))
            .isInstanceOf(CheckFailedException.class);
      }
    }
  }

  /** Gives the first entry as itself plus x plus -x. */
  private SquareMatrix sparse(Domain domain, int n, Elements a) {
    PlainRing ring = Rings.modular(domain).plain();
    long[] x = ring.random(random);
    Elements entries =
        a.concat(
            List.of(
                new WordArray(x, ring.width),
                new WordArray(ring.subtract(ring.zero(), x), ring.width)));
    int[] places = IntStream.range(0, entries.size()).map(i -> i < n * n ? i : 0).toArray();
    return SquareMatrix.sparse(
        domain,
        n,
        IntStream.of(places).map(i -> i / n).toArray(),
        IntStream.of(places).map(i -> i % n).toArray(),
        entries);
  }

  @ParameterizedTest
  @MethodSource("domains")
  void largerMatricesPassTheirCheck(Domain domain) {
    Naive naive = new Naive(domain);
    int n = 40;
    Elements g = naive.random(random, 60);
    for (Elements a : List.of(naive.largest(n * n), naive.random(random, n * n))) {
      SquareMatrix matrix = SquareMatrix.dense(domain, n, a);
      Elements vectors = a.slice(0, 30 * n);
      Elements images = MatrixFunction.of(matrix, g, 1000).apply(vectors);
      MatrixCheck.of(matrix, g, 1).verify(vectors, images);
      assertThat(images.size()).isEqualTo(vectors.size());
    }
  }

  @Test
  void aKrylovBasisServesALargeField() {
    for (Domain domain : List.of(GaloisFields.of(1 << 16), GaloisFields.of(101 * 101))) {
      Naive naive = new Naive(domain);
      SquareMatrix matrix = SquareMatrix.dense(domain, 20, naive.random(random, 400));
      Elements g = naive.random(random, 30);
      PreparationNotes done = new PreparationNotes();
      Elements columns =
          KrylovBasis.columns(
                  matrix.stored,
                  new PolynomialChunks(matrix.stored, g, 4),
                  1L << 28,
                  Workers.LOCAL,
                  done)
              .orElseThrow();
      assertThat(KrylovBasis.suits(domain, 20)).isTrue();
      assertThat(columns)
          .isEqualTo(MatrixFunction.of(matrix, g, 20).apply(Vectors.units(domain, 20, 0, 20)));
    }
    assertThat(KrylovBasis.suits(GaloisFields.of(256), 20)).isFalse();
  }

  @Test
  void minimalPolynomialsAreRefused() {
    for (Domain domain : List.of(GaloisFields.of(4), GaloisFields.of(4).extension())) {
      SquareMatrix matrix = SquareMatrix.dense(domain, 1, domain.elements(1));
      assertThatThrownBy(() -> new AnnihilatorSearch(matrix.stored, 1L << 28))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }
}
