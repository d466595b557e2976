package io.polyeval.bench.shape;

import io.polyeval.multipoint.RootsOfUnity;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.rows.PointSet;
import io.polyeval.rows.RowMap;
import io.polyeval.rows.route.RowRoute;
import java.util.List;
import java.util.function.Supplier;

/**
 * The tasks {@code rows}, which evaluates at random points, and {@code extend}, which goes from
 * roots of unity to a coset of more. The choice {@code checked} adds the check to either.
 */
final class RowWork {
  /** The shift of the coset, which the peer takes too. */
  private static final long SHIFT = 7;

  private RowWork() {}

  /** Returns the rows, and then the points if they are listed. */
  static List<Elements> inputs(WorkShape shape, RandomInputs random) {
    Elements rows = random.next(Math.multiplyExact(shape.size(0), shape.size(2)));
    return shape.task().equals("rows") ? List.of(rows, random.next(shape.size(1))) : List.of(rows);
  }

  static Workload.Attempt attempt(
      WorkShape shape, Domain domain, List<Elements> inputs, String choice) {
    Supplier<RowMap> maker = () -> map(shape, domain, inputs).withExpectedRows(shape.size(2));
    Elements rows = inputs.get(0);
    RowRoute route = maker.get().plan().route();
    return new Workload.Attempt(
        route.name(),
        route.cost().nanos(shape.size(2)) / 1e9,
        () ->
            List.of(
                choice.equals("checked")
                    ? maker.get().apply(rows)
                    : maker.get().applyUnchecked(rows)));
  }

  private static RowMap map(WorkShape shape, Domain domain, List<Elements> inputs) {
    if (shape.task().equals("rows")) {
      return RowMap.evaluation(PointSet.of(domain, inputs.get(1)), shape.size(0));
    }
    RootsOfUnity coset = RootsOfUnity.of(domain, shape.size(1)).withCoset(domain.elements(SHIFT));
    return RowMap.extension(
        PointSet.of(RootsOfUnity.of(domain, shape.size(0))), PointSet.of(coset));
  }
}
