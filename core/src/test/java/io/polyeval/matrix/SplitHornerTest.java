package io.polyeval.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.matrix.horner.SplitHorner;
import io.polyeval.matrix.product.MatrixOperator;
import io.polyeval.matrix.storage.PolynomialChunks;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.ring.modular.OnePlaneMatrices;
import java.math.BigInteger;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SplitHornerTest {
  @ParameterizedTest
  @CsvSource({"18, 2", "18, 0", "64, 3", "64, 5", "64, 6", "128, 4", "1000, 1"})
  void takesThePapersNumberOfProducts(int m, int b) {
    NaiveMatrices naive = NaiveMatrices.over("101");
    IntegersMod domain = (IntegersMod) naive.domain();
    MatrixRing ring = new OnePlaneMatrices(101);
    AtomicInteger products = new AtomicInteger();
    int d = 1 << b;
    MatrixPlanes a = ring.load(domain.elements(1, 2, 3, 4));
    MatrixPlanes giant =
        SplitHorner.power(
            a,
            d,
            (x, y) -> {
              MatrixPlanes product = MatrixPlanes.allocate(1, 4);
              counted(x, products).apply(ring, product, y, 2, false);
              return product;
            });
    Elements g = naive.repeated(BigInteger.TWO, m + 1);
    Elements rows = domain.elements(1, 3, 2, 4);
    PolynomialChunks chunks = new PolynomialChunks(StoredMatrix.dense(domain, 2, rows), g, d);
    SplitHorner horner = new SplitHorner(chunks, 1, 2, 1);
    ring.load(domain.elements(5, 6), horner.input());

    MatrixPlanes result =
        horner.apply(
            ring, counted(a, products), counted(giant, products), ring.load(chunks.coefficients));

    assertThat(products).hasValue(b + d + m / d - 1);
    assertThat(ring.store(result, 2)).isEqualTo(naive.apply(2, rows, g, domain.elements(5, 6)));
  }

  private static MatrixOperator counted(MatrixPlanes columns, AtomicInteger products) {
    return (ring, target, source, count, add) -> {
      products.incrementAndGet();
      MatrixOperator.dense(2, columns, 1).apply(ring, target, source, count, add);
    };
  }
}
