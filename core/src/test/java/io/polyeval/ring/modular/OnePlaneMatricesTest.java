package io.polyeval.ring.modular;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OnePlaneMatricesTest {
  /** Stacked rows, single rows and ragged rows, on random entries and on the largest sums. */
  @ParameterizedTest
  @ValueSource(longs = {2, 3, 4, 5, 251, 2047, 2049, 11_863_279, 33_554_291, 2_147_483_647})
  void agreesWithPlainSums(long m) {
    Random random = new Random(m);
    int rows = StackedRows.MIN_ROWS;
    int depth = StackedRows.MIN_DEPTH;
    for (Shape shape :
        List.of(
            new Shape(1, 300, 37),
            new Shape(rows - 1, depth, 9),
            new Shape(rows, depth - 1, 30),
            new Shape(rows, depth, 17),
            new Shape(33, 600, 19))) {
      for (long x : new long[] {-1, m / 2, m - m / 2}) {
        long[] a =
            x < 0
                ? random.longs(33 * 600, 0, m).toArray()
                : LongStream.generate(() -> x).limit(33 * 600).toArray();
        long[] b =
            x < 0
                ? random.longs(600 * 37, 0, m).toArray()
                : LongStream.generate(() -> m / 2).limit(600 * 37).toArray();
        check(IntegersMod.of(m), shape, a, b);
      }
    }
  }

  private static void check(IntegersMod domain, Shape shape, long[] a, long[] b) {
    long m = domain.modulus().longValue();
    long[] expected = new long[shape.rows() * shape.columns()];
    for (int at = 0; at < expected.length; at++) {
      for (int k = 0; k < shape.depth(); k++) {
        expected[at] +=
            a[at / shape.columns() * shape.depth() + k]
                * b[k * shape.columns() + at % shape.columns()]
                % m;
      }
    }
    OnePlaneMatrices ring = new OnePlaneMatrices(m);
    MatrixPlanes c = MatrixPlanes.allocate(1, expected.length);
    for (long times : new long[] {1, 2}) {
      ring.multiply(
          c, ring.load(domain.elements(a)), ring.load(domain.elements(b)), shape, times > 1);
      assertThat(ring.store(c, expected.length))
          .as("%s", shape)
          .isEqualTo(domain.elements(Arrays.stream(expected).map(x -> x * times).toArray()));
      assertThat(Arrays.stream(c.data).map(Math::abs).max().orElseThrow())
          .isLessThanOrEqualTo(m < 3000 ? m / 2.0 : m / 2.0 + 2);
    }
  }
}
