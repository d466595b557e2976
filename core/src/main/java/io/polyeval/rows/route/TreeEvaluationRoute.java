package io.polyeval.rows.route;

import io.polyeval.multipoint.descent.TransposedDescent;
import io.polyeval.multipoint.tree.ProductTree;
import io.polyeval.poly.dense.Divisor;
import io.polyeval.poly.dense.LongRemainders;
import io.polyeval.poly.dense.Reciprocals;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.batch.Batch;
import io.polyeval.ring.batch.BatchRing;
import io.polyeval.ring.batch.Scope;
import io.polyeval.ring.registry.Rings;
import io.polyeval.rows.problem.FlatRows;
import io.polyeval.rows.problem.RowPoints;
import io.polyeval.support.Counts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Takes rows down product trees that are built once, by the transposed algorithm. */
record TreeEvaluationRoute(Domain domain, int length, RowPoints points, LaneTrees shape)
    implements RowRoute {
  /** Returns routes whose blocks hold a polynomial or all the points, and those of half that. */
  static Stream<RowRoute> all(Domain domain, int length, RowPoints points) {
    int whole = Counts.powerOfTwo(Math.min(length, points.size()));
    return Stream.of(whole, whole / 2)
        .filter(block -> block >= 2)
        .flatMap(LaneTrees::shapes)
        .map(shape -> new TreeEvaluationRoute(domain, length, points, shape));
  }

  @Override
  public String name() {
    return "product tree";
  }

  @Override
  public RowCost cost() {
    return shape.cost(Rings.modular(domain), length, points.size());
  }

  /** The trees over a run of points, which is short enough to stay in a cache. */
  private record Group(ProductTree tree, Divisor roots, int points) {}

  @Override
  public UnaryOperator<Elements> prepare() {
    BatchRing ring = Rings.modular(domain).batches(2L * shape.block(), shape.block() + 2L);
    Elements list = points.list();
    int step = Math.max(shape.block(), ProductTree.SMALL_SUBTREE / shape.lanes());
    List<Group> groups = new ArrayList<>();
    for (int first = 0; first < list.size(); first += step) {
      Elements some = list.slice(first, Math.min(list.size(), first + step));
      ProductTree tree = shape.over(ring, some);
      groups.add(new Group(tree, Divisor.of(ring, tree.roots().low()), some.size()));
    }
    return rows -> FlatRows.inSteps(rows, length, shape.lanes(), few -> values(ring, groups, few));
  }

  private Elements values(BatchRing ring, List<Group> groups, Elements rows) {
    Elements polynomials = shape.intoLanes(rows, length);
    List<Elements> values = new ArrayList<>();
    for (Group group : groups) {
      try (Scope scope = Scope.open()) {
        Batch remainders = LongRemainders.stepwise(group.roots, polynomials, shape.lanes());
        Batch atRoots = Reciprocals.quotient(ring, remainders, group.roots.reciprocal());
        Batch atPoints = group.tree.descend(new TransposedDescent(ring), List.of(atRoots)).get(0);
        values.add(ring.store(atPoints.columns(0, group.points * shape.lanes())));
      }
    }
    return shape.outOfLanes(Rings.kind(domain).join(values), rows.size() / length);
  }
}
