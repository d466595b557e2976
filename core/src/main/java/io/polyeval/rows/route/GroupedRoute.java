package io.polyeval.rows.route;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.BatchCost;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.registry.Rings;
import io.polyeval.rows.lanes.LaneProducts;
import io.polyeval.rows.problem.FlatRows;
import io.polyeval.rows.problem.RowProblem;
import io.polyeval.simd.Grid;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Multiplies the rows by the three sparse factors of {@link GroupedMatrices}. For n numbers in and
 * out, and groups of s, that takes about 4s + 2n/s products for each, where one matrix takes n. The
 * rows are the columns of every product, so they fill the lanes.
 *
 * @param group s
 */
record GroupedRoute(RowProblem problem, int group) implements RowRoute {
  /** Multiples of the six rows of a tile, each at most half as large again as the one before. */
  private static final List<Integer> GROUPS = List.of(6, 12, 18, 24, 36, 48, 72, 96, 144, 192);

  /** Rows at a time: more leave the caches, and fewer do not repay the reading of a factor. */
  private static final int LANES = 128;

  /** A line of the cache between two tables, so that their rows do not share its sets. */
  private static final int PADDING = 8;

  /** What an entry of the middle factor takes to make, in products of elements. */
  private static final double SETUP_PRODUCTS = 20;

  /** Returns the routes for Z/M whose nodes 0, 1, 2, ... differ by units. */
  static Stream<RowRoute> all(RowProblem problem) {
    Optional<BigInteger> modulus = problem.kind().asIntegersMod().map(IntegersMod::modulus);
    int shorter = Math.min(problem.length(), problem.resultLength());
    return GROUPS.stream()
        .filter(group -> 2 * group <= shorter)
        .map(group -> new GroupedRoute(problem, group))
        .filter(route -> modulus.filter(route::hasNodes).isPresent() && route.fitsArrays())
        .map(RowRoute.class::cast);
  }

  private boolean hasNodes(BigInteger modulus) {
    return IntStream.range(2, nodes())
        .allMatch(difference -> modulus.mod(BigInteger.valueOf(difference)).signum() != 0);
  }

  private boolean fitsArrays() {
    double entries = Math.max(middleEntries(), (double) nodes() * (inputs() + outputs()) * LANES);
    return entries * LaneProducts.costs(problem.kind(), terms()).factorPlanes() < Integer.MAX_VALUE;
  }

  private int nodes() {
    return 2 * group - 1;
  }

  private int inputs() {
    return Counts.ceilDiv(problem.length(), group);
  }

  private int outputs() {
    return Counts.ceilDiv(problem.resultLength(), group);
  }

  private int terms() {
    return Math.max(nodes(), inputs());
  }

  private double middleEntries() {
    return (double) nodes() * inputs() * outputs();
  }

  @Override
  public String name() {
    return "grouped matrices";
  }

  @Override
  public RowCost cost() {
    ModularKind kind = Rings.modular(problem.domain());
    LaneProducts.Costs each = LaneProducts.costs(kind, terms());
    BatchCost batch = kind.cost(1, 2);
    double ends = (double) problem.length() + problem.resultLength();
    double entries = ends * nodes() + middleEntries();
    double between = (double) nodes() * (inputs() + outputs());
    double planeBytes = (double) Double.BYTES * each.planes();
    return new RowCost(
        entries * SETUP_PRODUCTS * (batch.transform(0) + batch.reduction()),
        MatrixRoute.PRODUCT_NANOS * each.passes() * entries
            + each.conversionNanos() * (ends + between),
        (long)
            (entries * ((double) Double.BYTES * each.factorPlanes() + 3.0 * kind.elementBytes())),
        (long)
            (Math.min(LANES, RowPlan.mostRows(problem))
                * ((double) nodes() * Math.max(inputs(), outputs()) * planeBytes
                    + 2 * ends * (double) kind.elementBytes())));
  }

  /** The small matrices of {@link GroupedMatrices}, prepared. */
  private record Factors(
      List<MatrixPlanes> entry, List<MatrixPlanes> middle, List<MatrixPlanes> exit) {}

  @Override
  public UnaryOperator<Elements> prepare() {
    Supplier<LaneProducts> maker = LaneProducts.of(problem.kind(), terms());
    LaneProducts products = maker.get();
    GroupedMatrices made = new GroupedMatrices(problem, group);
    Factors factors =
        new Factors(
            prepared(made.entry(), each -> products.factor(each, each.size() / nodes())),
            prepared(made.middle(), each -> products.factor(each, inputs())),
            prepared(made.exit(), each -> products.factor(each, nodes())));
    return rows -> {
      LaneProducts own = maker.get();
      return FlatRows.inSteps(rows, problem.length(), LANES, few -> multiply(own, factors, few));
    };
  }

  /** On the side of coefficients all groups have one matrix, which then stays in the cache. */
  private static List<MatrixPlanes> prepared(
      List<Elements> matrices, Function<Elements, MatrixPlanes> factor) {
    Map<Elements, MatrixPlanes> known = new HashMap<>();
    return matrices.stream().map(each -> known.computeIfAbsent(each, factor)).toList();
  }

  private Elements multiply(LaneProducts products, Factors factors, Elements rows) {
    int length = problem.length();
    int lanes = rows.size() / length;
    int nodes = nodes();
    Elements columns = FlatRows.transposed(rows, length);
    Elements results = FlatRows.zeros(rows, problem.resultLength() * lanes);
    try (Scope scope = Scope.open()) {
      Grid small = tables(products, 1, nodes * lanes);
      // A table for each node: first with a row for each input, and then for each output.
      Grid byNode = tables(products, nodes, Math.max(inputs(), outputs()) * lanes);
      for (int i = 0; i < inputs(); i++) {
        Shape shape = new Shape(nodes, Math.min(group, length - i * group), lanes);
        MatrixPlanes table = table(small, 0, shape.depth() * lanes);
        products.load(columns, i * group * lanes, shape.depth() * lanes, table);
        MatrixPlanes target = table(byNode, 0, inputs() * lanes).skip(i * lanes);
        products.multiply(target, byNode.stride, factors.entry.get(i), table, shape);
      }
      for (int node = 0; node < nodes; node++) {
        MatrixPlanes target = table(byNode, node, outputs() * lanes);
        MatrixPlanes table = table(byNode, node, inputs() * lanes);
        products.multiply(
            target, lanes, factors.middle.get(node), table, new Shape(outputs(), inputs(), lanes));
      }
      MatrixPlanes atNodes = table(small, 0, nodes * lanes);
      for (int j = 0; j < outputs(); j++) {
        MatrixPlanes spread = table(byNode, 0, outputs() * lanes).skip(j * lanes);
        for (int plane = 0; plane < products.planes(); plane++) {
          Kernels.get()
              .copy(atNodes.plane(plane, lanes), spread.plane(plane, byNode.stride), nodes, lanes);
        }
        Shape shape = new Shape(Math.min(group, problem.resultLength() - j * group), nodes, lanes);
        products.multiply(results, j * group * lanes, factors.exit.get(j), atNodes, shape);
      }
    }
    return FlatRows.transposed(results, lanes);
  }

  /** Returns room for a table in each row, recycled by the current scope. */
  private static Grid tables(LaneProducts products, int count, int entries) {
    return Batch.allocate(1, count, products.planes() * entries + PADDING).plane(0);
  }

  private static MatrixPlanes table(Grid tables, int index, int entries) {
    return new MatrixPlanes(tables.data, tables.from(index, 0).offset, entries);
  }
}
