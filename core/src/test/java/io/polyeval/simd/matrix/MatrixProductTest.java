package io.polyeval.simd.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Modulus;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixProductTest {
  private final Random random = new Random(5);

  private Grid randomGrid(int rows, int columns, long bound) {
    int stride = columns + 3;
    return new Grid(
        random.longs(2 + rows * stride, -bound, bound + 1).asDoubleStream().toArray(), 2, stride);
  }

  private static double at(Grid grid, int row, int column) {
    return grid.data[grid.from(row, column).offset];
  }

  @ParameterizedTest
  @CsvSource({
    "0, 3, 3",
    "3, 3, 0",
    "1, 1, 1",
    "5, 7, 15",
    "6, 256, 16",
    "7, 257, 17",
    "13, 255, 129",
    "2, 3, 513",
    "12, 600, 140"
  })
  void denseProductsAgreeWithThreeLoops(int rows, int depth, int columns) {
    Grid a = randomGrid(rows, depth, 1000);
    Grid b = randomGrid(depth, columns, 1000);
    Grid start = randomGrid(rows, columns, 1000);
    double[] sum = start.data.clone();
    double[] product = start.data.clone();
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        int to = start.from(i, j).offset;
        product[to] = 0;
        for (int k = 0; k < depth; k++) {
          product[to] += at(a, i, k) * at(b, k, j);
        }
        sum[to] += product[to];
      }
    }
    for (Tile tile : List.of(new ScalarTile(), new VectorTile())) {
      Grid c = new Grid(start.data.clone(), start.offset, start.stride);
      new MatrixProduct(tile).multiplyAdd(c, a, b, rows, depth, columns);
      assertThat(c.data).isEqualTo(sum);
      new MatrixProduct(tile).multiply(c, a, b, rows, depth, columns);
      assertThat(c.data).isEqualTo(product);
      MatrixProduct reused = new MatrixProduct(tile);
      Grid d = new Grid(start.data.clone(), start.offset, start.stride);
      MatrixProduct.Shape shape = new MatrixProduct.Shape(rows, depth, columns);
      reused.multiply(
          d, a, reused.packed(b, depth, columns), shape, true, 100, (strip, top, high, run) -> {});
      assertThat(d.data).isEqualTo(sum);
    }
  }

  @ParameterizedTest
  @CsvSource({"13, 5, 5", "13, 5, 9", "12, 300, 17", "19, 2, 35"})
  void tilesThatOverhangIntoTheNextRowSpoilNothing(int rows, int depth, int columns) {
    Grid a = randomGrid(rows, depth, 1000);
    Grid b = randomGrid(depth, columns, 1000);
    double[] product = new double[rows * columns];
    for (int i = 0; i < product.length; i++) {
      for (int k = 0; k < depth; k++) {
        product[i] += at(a, i / columns, k) * at(b, k, i % columns);
      }
    }
    for (Tile tile : List.of(new ScalarTile(), new VectorTile())) {
      Grid c = new Grid(new double[product.length], 0, columns);
      Arrays.fill(c.data, Double.NaN);
      MatrixProduct tiled = new MatrixProduct(tile);
      tiled.multiplyIntegers(c, a, tiled.operand(b), new MatrixProduct.Shape(rows, depth, columns));
      assertThat(c.data).isEqualTo(product);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1",
    "0, 19",
    "2, 8",
    "998244353, 7",
    "562949953421231, 16",
    "562949953421231, 21"
  })
  void sparseProductsAgreeWithBigInteger(long modulus, int run) {
    int[] starts = {0, 0, 1, 9, 18, 18, 118};
    int rows = starts.length - 1;
    int[] columns = random.ints(118, 0, rows).toArray();
    long bound = modulus == 0 ? 1000 : modulus / 2;
    Grid values = randomGrid(1, columns.length, bound);
    Grid b = randomGrid(rows, run, bound);
    Grid start = randomGrid(rows, run, 3 * bound);
    Arrays.fill(values.data, 50, values.data.length, (double) bound);
    for (SparseProduct product : List.of(new ScalarSparseProduct(), new VectorSparseProduct())) {
      Grid c = new Grid(start.data.clone(), start.offset, start.stride);
      Modulus p = modulus == 0 ? null : new Modulus(modulus);
      product.multiplyAdd(c, new SparseProduct.Rows(starts, columns, values), b, run, p);
      for (int i = 0; i < rows * run; i++) {
        BigInteger error = exact(at(start, i / run, i % run) - at(c, i / run, i % run));
        for (int k = starts[i / run]; k < starts[i / run + 1]; k++) {
          error = error.add(exact(at(values, 0, k)).multiply(exact(at(b, columns[k], i % run))));
        }
        assertThat(p == null ? error : error.mod(BigInteger.valueOf(modulus))).isZero();
        assertThat(p == null || Math.abs(at(c, i / run, i % run)) <= bound + 1).isTrue();
      }
    }
  }

  private static BigInteger exact(double value) {
    return BigInteger.valueOf((long) value);
  }
}
