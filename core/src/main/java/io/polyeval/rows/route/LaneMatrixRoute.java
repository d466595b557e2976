package io.polyeval.rows.route;

import io.polyeval.ring.Elements;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.rows.lanes.LaneProducts;
import io.polyeval.rows.problem.FlatRows;
import io.polyeval.rows.problem.RowProblem;
import io.polyeval.simd.matrix.MatrixProduct;
import io.polyeval.support.Counts;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Multiplies by the matrix of the problem with the rows in the lanes, where {@link LaneProducts}
 * have a way of their own. For short rows, whose time goes into conversions, that beats {@link
 * MatrixRoute}.
 */
record LaneMatrixRoute(RowProblem problem) implements RowRoute {
  /** A tile takes this many numbers of a result, however short that is. */
  private static final int TILE_NUMBERS = 3;

  /** Moving a number into the lanes, or out of them. */
  private static final double TRANSPOSING_NANOS = 1;

  /** The numbers of a strip of rows, and their pieces, stay in the second-level cache. */
  private static final int STRIP_NUMBERS = 1 << 12;

  /** Fewer rows do not repay the reading of the matrix. */
  private static final int MIN_LANES = 64;

  static Optional<RowRoute> of(RowProblem problem) {
    LaneMatrixRoute route = new LaneMatrixRoute(problem);
    double entries = (double) problem.length() * Math.max(problem.resultLength(), route.lanes());
    return LaneProducts.hasOwnWay(problem.kind())
            && entries * route.each().factorPlanes() < Integer.MAX_VALUE
        ? Optional.of(route)
        : Optional.empty();
  }

  private LaneProducts.Costs each() {
    return LaneProducts.costs(problem.kind(), problem.length());
  }

  private int lanes() {
    long fitting =
        Long.highestOneBit(STRIP_NUMBERS / ((long) problem.length() + problem.resultLength()));
    return (int) Math.min(RowPlan.mostRows(problem), Math.max(MIN_LANES, fitting));
  }

  @Override
  public String name() {
    return new MatrixRoute(problem).name();
  }

  @Override
  public RowCost cost() {
    LaneProducts.Costs each = each();
    double n = problem.length();
    double ends = n + problem.resultLength();
    double padded = Counts.ceilDiv(problem.resultLength(), TILE_NUMBERS) * (double) TILE_NUMBERS;
    return new RowCost(
        new MatrixRoute(problem).cost().setupNanos(),
        MatrixRoute.PRODUCT_NANOS * each.passes() * n * padded
            + (each.conversionNanos() + TRANSPOSING_NANOS) * ends,
        (long) (2.0 * Double.BYTES * each.factorPlanes() * n * problem.resultLength()),
        (long) (2.0 * Double.BYTES * each.planes() * ends * lanes()));
  }

  @Override
  public UnaryOperator<Elements> prepare() {
    int depth = problem.length();
    int count = problem.resultLength();
    int most = lanes();
    Supplier<LaneProducts> maker = LaneProducts.of(problem.kind(), depth);
    MatrixPlanes factor =
        maker.get().factor(FlatRows.transposed(PointMatrices.of(problem), count), depth);
    return rows -> {
      LaneProducts products = maker.get();
      double[] room = new double[products.planes() * Math.min(rows.size(), most * depth)];
      return FlatRows.inSteps(
          rows,
          depth,
          most,
          few -> {
            int lanes = few.size() / depth;
            MatrixPlanes table = new MatrixPlanes(room, 0, few.size());
            Elements results = FlatRows.zeros(few, count * lanes);
            products.load(FlatRows.transposed(few, depth), 0, few.size(), table);
            products.multiply(
                results, 0, factor, table, new MatrixProduct.Shape(count, depth, lanes));
            return FlatRows.transposed(results, lanes);
          });
    };
  }
}
