package io.polyeval.rows.route;

import io.polyeval.ring.Domain;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.rows.problem.RowPoints;
import io.polyeval.rows.problem.RowProblem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Lists the routes that could compute a problem. A new route is a line here. */
public final class RowRoutes {
  /** A route with its cost, which takes a while to estimate. */
  public record Priced(RowRoute route, RowCost cost) {
    Priced(RowRoute route) {
      this(route, route.cost());
    }
  }

  private RowRoutes() {}

  /** Takes the estimated rows, and the heap that a route may plan with for each thread. */
  public static List<Priced> all(RowProblem problem, long rows, long taskBytes) {
    List<Priced> routes = new ArrayList<>(structured(problem, rows, taskBytes));
    Stream<RowRoute> matrices =
        switch (problem.kind().family()) {
          case MODULAR ->
              Stream.concat(
                  Stream.of(MatrixRoute.of(problem), LaneMatrixRoute.of(problem))
                      .flatMap(Optional::stream),
                  GroupedRoute.all(problem));
          case EXACT -> ExactMatrixRoute.of(problem, routes.get(0).route()).stream();
          case FLOATING -> Stream.empty(); // so that a row gets the same bits as by itself
        };
    matrices.map(Priced::new).forEach(routes::add);
    return routes;
  }

  private static List<Priced> structured(RowProblem problem, long rows, long taskBytes) {
    RowPoints from = problem.from();
    RowPoints to = problem.to();
    if (from == null) {
      return evaluations(problem, Objects.requireNonNull(to), rows, taskBytes)
          .map(Priced::new)
          .toList();
    }
    if (to == null) {
      return interpolations(problem, from).map(Priced::new).toList();
    }
    Domain domain = problem.domain();
    List<Priced> seconds = all(RowProblem.evaluation(domain, from.size(), to), rows, taskBytes);
    return all(RowProblem.interpolation(domain, from), rows, taskBytes).stream()
        .flatMap(first -> seconds.stream().map(second -> chained(first, second)))
        .toList();
  }

  private static Priced chained(Priced first, Priced second) {
    return new Priced(new ChainedRoute(first.route, second.route), first.cost.then(second.cost));
  }

  private static Stream<RowRoute> interpolations(RowProblem problem, RowPoints points) {
    if (points.roots().isPresent()) {
      return Stream.of(new TransformRoute(points.roots().get(), points.size(), true));
    }
    return problem.kind().family() == RingKind.Family.MODULAR
        ? TreeInterpolationRoute.all(problem.domain(), points)
        : Stream.of(new ExactInterpolationRoute(problem, points));
  }

  private static Stream<RowRoute> evaluations(
      RowProblem problem, RowPoints points, long rows, long taskBytes) {
    if (points.roots().isPresent()) {
      return Stream.of(new TransformRoute(points.roots().get(), problem.length(), false));
    }
    Stream<RowRoute> general = Stream.of(EvaluatorRoute.of(problem, points, rows, taskBytes));
    return problem.kind().family() == RingKind.Family.MODULAR
        ? Stream.concat(
            general, TreeEvaluationRoute.all(problem.domain(), problem.length(), points))
        : general;
  }

  /** For an extension in a finite ring, returns how its check interpolates a row now and then. */
  public static Optional<RowRoute> ofCheck(RowProblem problem) {
    RowPoints from = problem.from();
    if (from == null
        || problem.to() == null
        || problem.kind().family() != RingKind.Family.MODULAR) {
      return Optional.empty();
    }
    return Optional.of(
        leanest(all(RowProblem.interpolation(problem.domain(), from), 1, 0), 1).route);
  }

  static Priced leanest(List<Priced> routes, int threads) {
    return Collections.min(routes, Comparator.comparingDouble(each -> each.cost.bytes(threads)));
  }
}
