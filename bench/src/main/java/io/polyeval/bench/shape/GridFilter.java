package io.polyeval.bench.shape;

import io.polyeval.matrix.ChebyshevFunction;
import io.polyeval.matrix.SquareMatrix;
import io.polyeval.poly.ChebyshevSeries;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Random Chebyshev series of the Laplacian of a square grid, as bench/peer/chebyshev.py has them.
 */
record GridFilter(SquareMatrix laplacian, List<ChebyshevSeries> series, Elements vectors) {
  /** A node has at most four neighbours, so no eigenvalue is larger. */
  private static final double LARGEST = 8;

  static GridFilter of(WorkShape shape, RandomInputs random) {
    if (!random.domain().equals(Doubles.INSTANCE)) {
      throw new IllegalArgumentException("needs the ring doubles");
    }
    SquareMatrix laplacian = laplacian(shape.size(0));
    List<ChebyshevSeries> series =
        Stream.generate(() -> (DoubleArray) random.next(shape.size(1) + 1))
            .limit(shape.size(3))
            .map(coefficients -> new ChebyshevSeries(coefficients, 0, LARGEST))
            .toList();
    int entries = Math.multiplyExact(laplacian.size(), shape.size(2));
    return new GridFilter(laplacian, series, random.next(entries));
  }

  /** Each edge adds 1 on the diagonal for both of its ends, and -1 between them. */
  private static SquareMatrix laplacian(int side) {
    int size = Math.multiplyExact(side, side);
    IntStream.Builder rows = IntStream.builder();
    IntStream.Builder columns = IntStream.builder();
    for (int node = 0; node < size; node++) {
      for (int other : new int[] {(node + 1) % side == 0 ? size : node + 1, node + side}) {
        if (other < size) {
          rows.add(node).add(other).add(node).add(other);
          columns.add(node).add(other).add(other).add(node);
        }
      }
    }
    int[] places = rows.build().toArray();
    double[] entries = new double[places.length];
    Arrays.setAll(entries, i -> i % 4 < 2 ? 1 : -1);
    return SquareMatrix.sparse(
        Doubles.INSTANCE, size, places, columns.build().toArray(), new DoubleArray(entries));
  }

  /** The time includes the test of the spectrum. */
  List<Elements> run() {
    ChebyshevFunction function = ChebyshevFunction.of(laplacian, series);
    ResultDigest.require(function.growthWarning().isEmpty(), "the spectrum leaves the interval");
    return List.of(function.apply(vectors));
  }
}
