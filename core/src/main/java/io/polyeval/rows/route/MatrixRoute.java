package io.polyeval.rows.route;

import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.BatchCost;
import io.polyeval.ring.kind.MatrixCost;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.ring.registry.Rings;
import io.polyeval.rows.lanes.RingProducts;
import io.polyeval.rows.problem.FlatRows;
import io.polyeval.rows.problem.RowProblem;
import io.polyeval.simd.matrix.MatrixProduct;
import io.polyeval.support.Counts;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Multiplies the rows by the matrix of the problem, through the ring's fast matrix product. */
record MatrixRoute(RowProblem problem) implements RowRoute {
  /** One floating-point product in a tile of the matrix product. */
  static final double PRODUCT_NANOS = 0.04;

  /** A tile is this wide, whatever the matrix. */
  private static final int TILE_COLUMNS = 8;

  /** One call of a ring operation that makes a row of the matrix. */
  private static final double CALL_NANOS = 400;

  /** The rows and results of one product take this many doubles, to stay in the second cache. */
  private static final int STRIP_DOUBLES = 1 << 15;

  /** Each product packs the matrix anew, which costs about as much as 25 rows. */
  private static final int MIN_STRIP_ROWS = 384;

  /** Returns the route if the planes of the matrix fit an array. */
  static Optional<RowRoute> of(RowProblem problem) {
    RingKind kind = problem.kind();
    MatrixRoute route = new MatrixRoute(problem);
    long places = Math.max(kind.matrixCost(problem.length()).planes(), kind.elementBytes());
    return route.entries() * places < Integer.MAX_VALUE ? Optional.of(route) : Optional.empty();
  }

  private double entries() {
    return (double) problem.length() * problem.resultLength();
  }

  @Override
  public String name() {
    return problem.from() == null ? "Vandermonde matrix" : "Lagrange matrix";
  }

  @Override
  public RowCost cost() {
    ModularKind kind = Rings.modular(problem.domain());
    MatrixCost each = kind.matrixCost(problem.length());
    BatchCost batch = kind.cost(1, 2);
    double conversion = RingProducts.costs(each).conversionNanos();
    double columns = Counts.ceilDiv(problem.resultLength(), TILE_COLUMNS) * (double) TILE_COLUMNS;
    long ends = (long) problem.length() + problem.resultLength();
    int productsPerEntry = problem.from() == null ? 1 : 4;
    double product = batch.transform(0) + batch.reduction();
    return new RowCost(
        entries() * ((productsPerEntry + 1) * product + conversion)
            + CALL_NANOS * productsPerEntry * problem.length(),
        PRODUCT_NANOS * each.passes() * problem.length() * columns + conversion * (double) ends,
        (long) (entries() * ((double) Double.BYTES * each.planes() + 2.0 * kind.elementBytes())),
        2L
            * Double.BYTES
            * each.planes()
            * ends
            * Math.min(strip(each.planes(), ends), RowPlan.mostRows(problem)));
  }

  private static int strip(int planes, long ends) {
    return (int) Math.max(MIN_STRIP_ROWS, STRIP_DOUBLES / (ends * planes));
  }

  @Override
  public UnaryOperator<Elements> prepare() {
    return times(problem.kind(), PointMatrices.of(problem), problem.length());
  }

  /** Returns what multiplies rows of {@code depth} entries by a matrix of that many rows. */
  static UnaryOperator<Elements> times(RingKind kind, Elements matrix, int depth) {
    if (kind.directMatrixProduct(matrix.slice(0, 0), matrix, depth).isPresent()) {
      return rows -> kind.directMatrixProduct(rows, matrix, depth).orElseThrow();
    }
    Supplier<MatrixRing> rings = kind.matrices(depth);
    MatrixPlanes loaded = rings.get().load(matrix);
    int columns = matrix.size() / depth;
    return rows -> multiply(rings.get(), rows, loaded, depth, columns);
  }

  private static Elements multiply(
      MatrixRing ring, Elements rows, MatrixPlanes matrix, int depth, int columns) {
    int count = rows.size() / depth;
    int most = strip(ring.planes(), (long) depth + columns);
    int strip = Counts.ceilDiv(count, Counts.ceilDiv(count, most));
    MatrixPlanes left = MatrixPlanes.allocate(ring.planes(), (long) strip * depth);
    MatrixPlanes sums = MatrixPlanes.allocate(ring.planes(), (long) strip * columns);
    Elements results = FlatRows.zeros(rows, Math.multiplyExact(count, columns));
    for (int first = 0; first < count; first += strip) {
      int taken = Math.min(strip, count - first);
      ring.load(rows, first * depth, taken * depth, left);
      ring.multiply(sums, left, matrix, new MatrixProduct.Shape(taken, depth, columns), false);
      ring.store(sums, taken * columns, results, first * columns);
    }
    return results;
  }
}
