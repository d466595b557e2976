package io.polyeval.spark.eval.route;

import io.polyeval.multipoint.Algorithm;
import io.polyeval.multipoint.RootsOfUnity;
import io.polyeval.multipoint.roots.CosetEvaluation;
import io.polyeval.multipoint.roots.RootSet;
import io.polyeval.output.formats.JobResult;
import io.polyeval.output.formats.RowBlock;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.eval.block.BlockEvaluator;
import io.polyeval.spark.eval.block.BlockOutline;
import io.polyeval.spark.eval.block.BlockPlan;
import io.polyeval.spark.eval.block.EvalColumns;
import io.polyeval.spark.eval.block.FewTermColumns;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.source.CountedStream;
import io.polyeval.spark.source.NumberBlock;
import io.polyeval.spark.source.NumberStream;
import io.polyeval.support.Counts;
import java.util.AbstractList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * For 2^k roots of unity: broadcasts g, and tasks transform it. In natural order one task takes all
 * the points. In bit-reversed order each aligned block is a coset, so any number of tasks share
 * them. Nothing is shuffled.
 */
public final class CosetRoute implements EvalRoute {
  /** The tables of a smaller coset would take more than a tenth of its time. */
  private static final int MIN_BLOCK = 1 << 18;

  /** A transform needs about this many times less memory than a product of the same length. */
  private static final int BLOCKS_PER_CAPACITY = 16;

  /** The values of a block are one array, which holds 2^30 words. */
  private static final long MAX_BYTES = 7L << 30;

  /**
   * With this many times more points than coefficients, convolutions in every task end sooner than
   * a transform and all the printing in one.
   */
  private static final int MANY_POINTS = 16;

  /** Rows that are formatted at a time. */
  private static final int PIECE = 1 << 14;

  /** Takes both passes of a transform, and milliseconds once they are compiled. */
  private static final int WARM_UP_SIZE = 1 << 10;

  private final EvalProblem problem;
  private final List<RootSet> sets;
  private final int block;
  private final int parts;
  private final double secondsPerPoint;
  private final long taskBytes;

  private CosetRoute(EvalProblem problem, List<RootSet> sets, int block) {
    this.problem = problem;
    this.sets = sets;
    this.block = block;
    int polynomials = problem.polynomials().get(0).size();
    double seconds = 0;
    long bytes = 0;
    for (RootSet set : sets) {
      ModularKind kind = set.kind();
      seconds += polynomials * CosetEvaluation.seconds(kind, block, problem.length());
      bytes += CosetEvaluation.bytes(kind, block, problem.length(), polynomials);
    }
    taskBytes = bytes;
    secondsPerPoint =
        seconds / block
            + BlockOutline.SECONDS_PER_VALUE * problem.all().size()
            + problem.wishes().fewTerms().secondsPerPoint();
    long count = problem.count();
    int wanted =
        BlockPlan.parts(
            count, block, secondsPerPoint * (double) count, problem.resources().slots());
    parts = (int) Math.min(count / block, Counts.powerOfTwo(wanted)); // so they start at a block
  }

  /** Plans the route, unless the points are others, an algorithm is named, or it does not fit. */
  public static Optional<CosetRoute> of(EvalProblem problem, int capacity) {
    List<RootSet> sets =
        problem.domains().stream()
            .flatMap(domain -> problem.points().roots(domain).stream())
            .map(RootsOfUnity::set)
            .toList();
    long length = problem.length();
    boolean open =
        problem.wishes().algorithm() == Algorithm.AUTO && problem.wishes().blockSize() == 0;
    if (sets.isEmpty()
        || !open
        || length == 0
        || !sets.stream().allMatch(CosetEvaluation::isFast)) {
      return Optional.empty();
    }
    long block = problem.count();
    if (sets.get(0).bitReversed()) {
      block = Math.min(block, Math.max(MIN_BLOCK, 1L << Counts.ceilLog(length)));
    } else if (block > MIN_BLOCK
        && length <= Math.min(capacity, block / MANY_POINTS)
        && problem.resources().slots() > 1) {
      return Optional.empty();
    }
    return block > (long) BLOCKS_PER_CAPACITY * capacity
        ? Optional.empty()
        : Optional.of(new CosetRoute(problem, sets, (int) block)).filter(CosetRoute::fits);
  }

  private boolean fits() {
    ClusterResources resources = problem.resources();
    long running = Math.min(parts, resources.slotsPerExecutor());
    return problem.readingBytes() <= resources.driverBytes()
        && taskBytes <= MAX_BYTES
        && resources.heldBytes(problem.polynomialBytes()) + running * taskBytes
            <= resources.executorBytes();
  }

  @Override
  public Outline outline() {
    return new Outline(
        block == problem.count() ? "transform in one task" : "transform each coset",
        new BlockOutline("transform", block, 1, secondsPerPoint, taskBytes),
        parts,
        problem.count(),
        0,
        problem.polynomialBytes(),
        0,
        0);
  }

  @Override
  public JobResult compute() {
    warmUp();
    BroadcastValue<List<List<Elements>>> polynomials = problem.session().share(problem.whole());
    List<RootSet> sent = sets;
    EvalColumns columns = problem.columns();
    FewTermColumns fewTerms = problem.wishes().fewTerms();
    NumberStream points = problem.streamPoints(parts);
    JavaSparkContext spark = problem.session().spark();
    CountedStream.BlockMap<RowBlock> rows =
        (start, coset) -> {
          List<List<Elements>> values =
              IntStream.range(0, sent.size())
                  .mapToObj(i -> new CosetEvaluation(sent.get(i), polynomials.value().get(i)))
                  .map(evaluation -> evaluation.checkedValues(start, coset.size()))
                  .toList();
          return pieces(columns, fewTerms, coset, values);
        };
    return JobResult.of(
        columns.columns(),
        CountedStream.of(spark, points).map(spark, block, rows),
        () -> points.sizes(spark));
  }

  /** Returns the rows of a block in pieces, each made when it is asked for. */
  private static List<RowBlock> pieces(
      EvalColumns columns,
      FewTermColumns fewTerms,
      NumberBlock points,
      List<List<Elements>> values) {
    return new AbstractList<>() {
      @Override
      public int size() {
        return Counts.ceilDiv(points.size(), PIECE);
      }

      @Override
      public RowBlock get(int index) {
        int from = index * PIECE;
        int to = Math.min(points.size(), from + PIECE);
        List<List<Elements>> some =
            values.stream()
                .map(own -> own.stream().map(column -> column.slice(from, to)).toList())
                .toList();
        return columns
            .rows(List.of(points.slice(from, to)).iterator(), BlockEvaluator.known(some, fewTerms))
            .next();
      }
    };
  }

  private void warmUp() {
    RootSet set = sets.get(0);
    if (problem.count() > (long) WARM_UP_SIZE * MANY_POINTS) {
      RootSet small =
          RootSet.of(set.domain(), WARM_UP_SIZE, set.power(set.size() / WARM_UP_SIZE))
              .withShift(set.root())
              .withBitReversal(set.bitReversed());
      Elements g = Rings.kind(set.domain()).integers(LongStream.range(0, WARM_UP_SIZE).toArray());
      CosetEvaluation evaluation = new CosetEvaluation(small, List.of(g));
      problem.session().warmUp(() -> evaluation.checkedValues(0, WARM_UP_SIZE));
    }
  }
}
