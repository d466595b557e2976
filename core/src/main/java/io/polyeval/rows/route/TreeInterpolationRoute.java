package io.polyeval.rows.route;

import io.polyeval.multipoint.tree.ProductTree;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.registry.Rings;
import io.polyeval.rows.problem.FlatRows;
import io.polyeval.rows.problem.RowPoints;
import io.polyeval.support.Counts;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Takes rows up a product tree that is built once, by the formula of {@link Lagrange}. */
record TreeInterpolationRoute(Domain domain, RowPoints points, LaneTrees shape)
    implements RowRoute {
  static Stream<RowRoute> all(Domain domain, RowPoints points) {
    return LaneTrees.shapes(Counts.powerOfTwo(points.size()))
        .map(shape -> new TreeInterpolationRoute(domain, points, shape));
  }

  @Override
  public String name() {
    return "product tree";
  }

  @Override
  public RowCost cost() {
    return shape.cost(Rings.modular(domain), points.size(), points.size());
  }

  @Override
  public UnaryOperator<Elements> prepare() {
    int n = points.size();
    int size = shape.block();
    int columns = size * shape.lanes();
    BatchRing ring = Rings.modular(domain).batches(Math.max(2, size), size + 2L);
    Batch weights = ring.load(shape.repeated(points.weights()), 0, 1, columns);
    ProductTree tree = shape.over(ring, points.list());
    UnaryOperator<Elements> ofFew =
        rows -> {
          try (Scope scope = Scope.open()) {
            Batch values = ring.load(shape.intoLanes(rows, n), 0, 1, columns);
            // The zeros that pad the points multiply the sum by a power of z.
            Batch sums = tree.combine(ring.multiply(values, weights)).rows(size - n, size);
            return shape.outOfLanes(ring.store(sums), rows.size() / n);
          }
        };
    return rows -> FlatRows.inSteps(rows, n, shape.lanes(), ofFew);
  }
}
