package io.polyeval.rows.route;

import io.polyeval.multipoint.CheckedEvaluator;
import io.polyeval.multipoint.check.ExactCheck;
import io.polyeval.ring.Domain;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.rows.problem.RowPoints;
import io.polyeval.rows.problem.RowProblem;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The cheapest route that fits the memory, and the number of rows to give it at a time.
 *
 * @param taskBytes what a thread needs for a block, with its rows and their results
 */
public record RowPlan(RowProblem problem, RowRoute route, int rowsPerBlock, long taskBytes)
    implements Serializable {
  /** A block of this size repays its check and its calls, and still fits the last cache. */
  private static final int BLOCK_BYTES = 8 << 20;

  /** Longer rows go at least this many at a time, to fill the lanes and to share one check. */
  private static final int MIN_ROWS = 16;

  /** Even so a block is no larger than this, unless one row is. */
  private static final int MAX_BLOCK_BYTES = 64 << 20;

  /** A block exists as it is read, as it is joined, and in parts on the way. */
  private static final int BLOCK_COPIES = 3;

  /** What the check of one row holds beside the block: folded rows, power sums and their tree. */
  private static final int CHECK_COPIES = 8;

  /**
   * Plans for about so many rows on one executor.
   *
   * @param memoryBytes the heap for what is prepared, and for all threads together
   */
  public static RowPlan choose(RowProblem problem, long rows, long memoryBytes, int threads) {
    Predicate<RowCost> fits =
        cost ->
            cost.sharedBytes() + (double) threads * (cost.taskBytes() + blockBytes(problem, 1))
                <= memoryBytes;
    List<RowRoute> routes = routes(problem, rows, memoryBytes / threads / 2);
    RowRoute route =
        routes.stream()
            .filter(each -> fits.test(each.cost()))
            .min(Comparator.comparingDouble(each -> each.cost().nanos(rows)))
            .orElseGet(
                () ->
                    Collections.min(
                        routes, Comparator.comparingDouble(each -> bytes(each.cost(), threads))));
    long room = (memoryBytes - route.cost().sharedBytes()) / threads - route.cost().taskBytes();
    int block = mostRows(problem);
    while (block > 1 && blockBytes(problem, block) > room / 2) {
      block /= 2;
    }
    return new RowPlan(
        problem, route, block, route.cost().taskBytes() + blockBytes(problem, block));
  }

  /** Returns of how many results one is checked: 1, unless they are doubles. */
  public long checkStep() {
    return route instanceof EvaluatorRoute evaluator
        ? CheckedEvaluator.sampleStep(
            problem.domain(), problem.length(), evaluator.plan(), CheckMode.ALL)
        : 1;
  }

  /** Returns a route for a row now and then, which takes little memory. */
  public static RowRoute leanest(RowProblem problem) {
    return Collections.min(
        routes(problem, 1, 0), Comparator.comparingDouble(route -> bytes(route.cost(), 1)));
  }

  private static double bytes(RowCost cost, int threads) {
    return cost.sharedBytes() + (double) threads * cost.taskBytes();
  }

  private static long blockBytes(RowProblem problem, int rows) {
    return (long) (((double) BLOCK_COPIES * rows + CHECK_COPIES) * rowBytes(problem));
  }

  /** Returns every route that could compute the problem. */
  public static List<RowRoute> routes(RowProblem problem, long rows, long taskBytes) {
    RowPoints from = problem.from();
    RowPoints to = problem.to();
    List<RowRoute> routes = new ArrayList<>();
    if (from != null && to != null) {
      Domain domain = problem.domain();
      for (RowRoute first : routes(RowProblem.interpolation(domain, from), rows, taskBytes)) {
        routes(RowProblem.evaluation(domain, from.size(), to), rows, taskBytes)
            .forEach(second -> routes.add(new ChainedRoute(first, second)));
      }
    } else if (from != null) {
      interpolations(problem, from).forEach(routes::add);
    } else {
      evaluations(problem, Objects.requireNonNull(to), rows, taskBytes).forEach(routes::add);
    }
    switch (problem.kind().family()) {
      case MODULAR -> MatrixRoute.of(problem).ifPresent(routes::add);
      case EXACT -> ExactMatrixRoute.of(problem, routes.get(0)).ifPresent(routes::add);
      case FLOATING -> {} // Horner's rule alone, so that a row has the bits that it has by itself
    }
    return routes;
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

  /** Returns the rows of a block when memory is ample, a power of two. */
  static int mostRows(RowProblem problem) {
    double bytes = rowBytes(problem);
    double rows = Math.min(Math.max(MIN_ROWS, BLOCK_BYTES / bytes), MAX_BLOCK_BYTES / bytes);
    return Math.max(1, Integer.highestOneBit((int) rows));
  }

  /** Returns the size of a row with its result. Exact results grow by a point for each entry. */
  static double rowBytes(RowProblem problem) {
    RingKind kind = problem.kind();
    double grown = 0;
    if (kind.family() == RingKind.Family.EXACT) {
      double bits =
          Stream.of(problem.from(), problem.to())
              .filter(Objects::nonNull)
              .mapToDouble(points -> 1 + ExactCheck.height(points.list()))
              .sum();
      grown = problem.length() * bits / Byte.SIZE * (problem.from() == null ? 1 : 2);
    }
    return (double) kind.elementBytes() * problem.length()
        + (kind.elementBytes() + grown) * problem.resultLength();
  }
}
