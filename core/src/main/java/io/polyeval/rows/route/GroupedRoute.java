package io.polyeval.rows.route;

import io.polyeval.ring.Elements;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.kind.BatchCost;
import io.polyeval.ring.kind.MatrixCost;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.matrix.MatrixPlanes;
import io.polyeval.ring.matrix.MatrixRing;
import io.polyeval.ring.registry.Rings;
import io.polyeval.rows.problem.FlatRows;
import io.polyeval.rows.problem.RowProblem;
import io.polyeval.simd.Grid;
import io.polyeval.simd.elementwise.Kernels;
import io.polyeval.simd.matrix.MatrixProduct.Shape;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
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
  private static final int LANES = 64;

  /** Shallow products run this much slower than deep ones. */
  private static final double SHALLOW = 1.3;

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
    return entries * MatrixRoute.longestEntry(problem.kind(), terms()) < Integer.MAX_VALUE;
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
    MatrixCost each = kind.matrixCost(terms());
    BatchCost batch = kind.cost(1, 2);
    double ends = (double) problem.length() + problem.resultLength();
    double entries = ends * nodes() + middleEntries();
    double between = (double) nodes() * (inputs() + outputs());
    double planeBytes = (double) Double.BYTES * each.planes();
    return new RowCost(
        entries * SETUP_PRODUCTS * (batch.transform(0) + batch.reduction()),
        SHALLOW * MatrixRoute.PRODUCT_NANOS * each.passes() * entries
            + MatrixRoute.conversionNanos(each) * (ends + between),
        (long) (entries * (planeBytes + 3.0 * kind.elementBytes())),
        (long) (LANES * (between * planeBytes + 2 * ends * (double) kind.elementBytes())));
  }

  /** The factors of {@link GroupedMatrices}, loaded. */
  private record Factors(MatrixPlanes entry, MatrixPlanes middle, MatrixPlanes exit) {}

  @Override
  public UnaryOperator<Elements> prepare() {
    Supplier<MatrixRing> rings = problem.kind().matrices(terms());
    MatrixRing ring = rings.get();
    GroupedMatrices made = new GroupedMatrices(problem, group);
    Factors factors =
        new Factors(ring.load(made.entry()), ring.load(made.middle()), ring.load(made.exit()));
    return rows -> {
      int lanes = Math.min(LANES, rows.size() / problem.length());
      try (Scope scope = Scope.open()) {
        return FlatRows.inSteps(
            rows, problem.length(), lanes, new Pass(rings.get(), factors, lanes)::apply);
      }
    };
  }

  /** One thread's way through the factors. Each of its tables has an entry for every lane. */
  private final class Pass {
    private final MatrixRing ring;
    private final Factors factors;
    private final MatrixPlanes loaded;
    private final MatrixPlanes sums;

    /** For each node, the value there of each group of the input. */
    private final MatrixPlanes byNode;

    /** For each group of the result, its value at each node. */
    private final MatrixPlanes byOutput;

    Pass(MatrixRing ring, Factors factors, int lanes) {
      this.ring = ring;
      this.factors = factors;
      loaded = table(group * lanes);
      sums = table(Math.max(nodes(), outputs()) * lanes);
      byNode = table(nodes() * inputs() * lanes);
      byOutput = table(outputs() * nodes() * lanes);
    }

    /** A recycled table is in the cache, and a fresh one is not. */
    private MatrixPlanes table(int entries) {
      Grid planes = Batch.allocate(ring.planes(), 1, entries).across();
      return new MatrixPlanes(planes.data, planes.offset, planes.stride);
    }

    Elements apply(Elements rows) {
      int length = problem.length();
      int lanes = rows.size() / length;
      int nodes = nodes();
      Elements columns = FlatRows.transposed(rows, length);
      for (int i = 0; i < inputs(); i++) {
        int depth = Math.min(group, length - i * group);
        ring.load(columns, i * group * lanes, depth * lanes, loaded);
        MatrixPlanes factor = factors.entry.skip(i * group * nodes);
        multiplyInto(
            byNode.skip(i * lanes), inputs(), factor, loaded, new Shape(nodes, depth, lanes));
      }
      for (int node = 0; node < nodes; node++) {
        MatrixPlanes factor = factors.middle.skip(node * outputs() * inputs());
        Shape shape = new Shape(outputs(), inputs(), lanes);
        multiplyInto(
            byOutput.skip(node * lanes),
            nodes,
            factor,
            byNode.skip(node * inputs() * lanes),
            shape);
      }
      Elements results = FlatRows.zeros(rows, problem.resultLength() * lanes);
      for (int j = 0; j < outputs(); j++) {
        Shape shape = new Shape(Math.min(group, problem.resultLength() - j * group), nodes, lanes);
        ring.multiply(
            sums,
            factors.exit.skip(j * group * nodes),
            byOutput.skip(j * nodes * lanes),
            shape,
            false);
        ring.store(sums, shape.rows() * lanes, results, j * group * lanes);
      }
      return FlatRows.transposed(results, lanes);
    }

    /** Writes the rows of ab, as operands, to every {@code step}-th row of the target. */
    private void multiplyInto(
        MatrixPlanes target, int step, MatrixPlanes a, MatrixPlanes b, Shape shape) {
      int lanes = shape.columns();
      ring.multiply(sums, a, b, shape, false);
      ring.normalise(sums, shape.rows() * lanes);
      for (int plane = 0; plane < ring.planes(); plane++) {
        Kernels.get()
            .copy(target.plane(plane, step * lanes), sums.plane(plane, lanes), shape.rows(), lanes);
      }
    }
  }
}
