package io.polyeval.ring.modular;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StackedMatricesTest {
  /** Random entries, and the largest sums of either sign on top of the largest residues. */
  @ParameterizedTest
  @ValueSource(longs = {2, 3, 4, 5, 7, 16, 31, 61, 251, 1021, 2039})
  void agreesWithPlainSums(long m) {
    Random random = new Random(m);
    IntegersMod domain = IntegersMod.of(m);
    for (int size : new int[] {1, 7, 63, 126, 253, 254, 300}) {
      for (int rows : new int[] {1, 7, size < 100 ? 61 : 13}) {
        for (long x : new long[] {-1, m / 2, m - m / 2}) {
          long[] a = x < 0 ? random.longs(rows * size, 0, m).toArray() : repeated(x, rows * size);
          long[] b =
              x < 0 ? random.longs(size * size, 0, m).toArray() : repeated(m / 2, size * size);
          StackedMatrices.of(domain, size, StackedRows.MIN_ROWS)
              .ifPresent(ring -> check(ring, domain, size, a, b));
        }
      }
    }
  }

  @Test
  void stacksOnlyEnoughVectorsUnderATinyModulus() {
    assertThat(StackedMatrices.of(IntegersMod.of(3), 600, 600).map(StackedMatrices::digits))
        .contains(6);
    assertThat(StackedMatrices.of(IntegersMod.of(2039), 300, 7).map(StackedMatrices::digits))
        .contains(2);
    assertThat(StackedMatrices.of(IntegersMod.of(3), 600, StackedRows.MIN_ROWS - 1)).isEmpty();
    assertThat(StackedMatrices.of(IntegersMod.of(65_537), 600, 600)).isEmpty();
  }

  private static long[] repeated(long value, int count) {
    return LongStream.generate(() -> value).limit(count).toArray();
  }

  private static void check(
      StackedMatrices ring, IntegersMod domain, int size, long[] a, long[] b) {
    long[] product = new long[a.length];
    for (int at = 0; at < a.length; at++) {
      for (int k = 0; k < size; k++) {
        product[at] += a[at / size * size + k] * b[k * size + at % size];
      }
    }
    MatrixPlanes left = ring.load(domain.elements(a));
    MatrixPlanes right =
        new OnePlaneMatrices(domain.modulus().longValue()).load(domain.elements(b));
    MatrixPlanes c = ring.load(domain.elements(a));
    Shape shape = new Shape((a.length / size - 1) / ring.digits() + 1, size, size);
    long[] expected = new long[a.length];

    ring.multiply(c, left, right, shape, true);
    Arrays.setAll(expected, i -> a[i] + product[i]);
    assertThat(ring.store(c, a.length)).as("%s", shape).isEqualTo(domain.elements(expected));

    ring.multiply(c, left, right, shape, false);
    assertThat(ring.store(c, a.length)).as("%s", shape).isEqualTo(domain.elements(product));

    ring.scale(c, right, left, shape.rows() * size);
    Arrays.setAll(expected, i -> a[i] * b[0]);
    assertThat(ring.store(c, a.length)).as("%s", shape).isEqualTo(domain.elements(expected));
  }
}
