package io.polyeval.rows.route;

import io.polyeval.multipoint.check.ExactCheck;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.rows.problem.RowProblem;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The cheapest route that fits the memory, and the number of rows to give it at a time.
 *
 * @param rows the estimate that it was made for
 * @param cost that of the route, with the memory of a block and of its check
 */
public record RowPlan(RowProblem problem, long rows, RowRoute route, int rowsPerBlock, RowCost cost)
    implements Serializable {
  /** A block of this size repays its check and its calls, and still fits the last cache. */
  private static final int BLOCK_BYTES = 8 << 20;

  /** Longer rows go at least this many at a time, to fill the lanes and to share one check. */
  private static final int MIN_ROWS = 128;

  /** Even so a block is no larger than this, unless one row is. */
  private static final int MAX_BLOCK_BYTES = 64 << 20;

  /** The check keeps up to 42 weights for each row of a block. */
  private static final int MAX_ROWS = 1 << 14;

  /** A block exists as it is read, as it is joined, and in parts on the way. */
  private static final int BLOCK_COPIES = 3;

  /** What the check holds beside the block, in rows, unless all the points are roots of unity. */
  private static final int CHECK_COPIES = 4;

  /**
   * Plans for about so many rows on one executor. If no route fits, it takes the leanest.
   *
   * @param memoryBytes the heap for what is prepared, and for all threads together
   */
  public static RowPlan choose(RowProblem problem, long rows, long memoryBytes, int threads) {
    double rowBytes = rowBytes(problem);
    boolean allRoots = problem.pointBytes() == 0;
    int checkCopies = allRoots ? 1 : CHECK_COPIES;
    long checking = RowRoutes.ofCheck(problem).map(route -> route.cost().sharedBytes()).orElse(0L);
    double room =
        (double) memoryBytes - checking - threads * (BLOCK_COPIES + checkCopies) * rowBytes;
    List<RowRoutes.Priced> all = RowRoutes.all(problem, rows, memoryBytes / threads / 2);
    RowRoutes.Priced best =
        all.stream()
            .filter(each -> each.cost().bytes(threads) <= room)
            .min(Comparator.comparingDouble(each -> each.cost().nanos(rows)))
            .orElseGet(() -> RowRoutes.leanest(all, threads));
    // Half of what is left, so that the collector has room for arrays of this size.
    double spare = (room - best.cost().bytes(threads)) / threads / 2;
    int fitting = (int) Math.min(mostRows(problem), 1 + spare / (BLOCK_COPIES * rowBytes));
    int block = Integer.highestOneBit(Math.max(1, fitting));
    long blockBytes = (long) (((double) BLOCK_COPIES * block + checkCopies) * rowBytes);
    return new RowPlan(
        problem,
        rows,
        best.route(),
        block,
        best.cost().then(new RowCost(0, 0, checking, blockBytes)));
  }

  /** Returns of how many results one is checked: 1, unless they are doubles. */
  public long checkStep() {
    return route instanceof EvaluatorRoute evaluator ? evaluator.checkStep() : 1;
  }

  /** Returns the rows of a block when memory is ample. */
  static int mostRows(RowProblem problem) {
    double bytes = rowBytes(problem);
    double rows = Math.min(Math.max(MIN_ROWS, BLOCK_BYTES / bytes), MAX_BLOCK_BYTES / bytes);
    return (int) Math.max(1, Math.min(MAX_ROWS, rows));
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
