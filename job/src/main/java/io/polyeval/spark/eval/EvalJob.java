package io.polyeval.spark.eval;

import io.polyeval.input.PolynomialInput;
import io.polyeval.input.fault.InputWarnings;
import io.polyeval.multipoint.Algorithm;
import io.polyeval.multipoint.CheckedEvaluator;
import io.polyeval.multipoint.Plan;
import io.polyeval.output.formats.Result;
import io.polyeval.output.formats.Rows;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Doubles;
import io.polyeval.ring.Elements;
import io.polyeval.ring.Extension;
import io.polyeval.ring.IntegersMod;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.spark.eval.block.BlockEvaluator;
import io.polyeval.spark.eval.block.BlockPlan;
import io.polyeval.spark.eval.block.EvalColumns;
import io.polyeval.spark.eval.block.ExactValueSizes;
import io.polyeval.spark.eval.block.FewTermColumns;
import io.polyeval.spark.eval.reduced.SpreadReduction;
import io.polyeval.spark.eval.route.RouteCost;
import io.polyeval.spark.eval.staged.StageForest;
import io.polyeval.spark.eval.staged.StagedEvaluation;
import io.polyeval.spark.runtime.BroadcastValue;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.runtime.TaskCapacity;
import io.polyeval.spark.source.NumberBlock;
import io.polyeval.spark.source.NumberStream;
import io.polyeval.spark.source.PointSource;
import io.polyeval.spark.source.PolynomialSource;
import io.polyeval.spark.source.TaskFileAccess;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Plans {@code eval}. Blocks of points are evaluated against a polynomial that reaches them by one
 * of three routes: g itself is broadcast; g mod Γ is, after a {@link SpreadReduction}; or each task
 * gets its own remainder from a {@link StagedEvaluation}.
 */
public final class EvalJob {
  /** One task reduces a shorter g in less time than Spark takes for another job. */
  static final int LONG_POLYNOMIAL = 1 << 17;

  /** With more points than this share of g's length, reducing g first saves too little. */
  private static final int FEW_POINTS_SHARE = 4;

  /**
   * A g of up to this many times a task's capacity is still broadcast if the points are this many
   * times more: each block folds it in a few products, and the points stream instead of shuffling.
   */
  private static final int FOLDED_PIECES = 4;

  /** Less work than this is over before the JIT would pay for itself. */
  private static final double WARM_UP_SECONDS = 0.05;

  /** Reaches every kernel of a tree, and takes milliseconds once they are compiled. */
  private static final int WARM_UP_LENGTH = 1024;

  private final JobSession session;
  private final ClusterResources resources;
  private final List<Domain> domains;
  private final List<List<PolynomialSource>> polynomials = new ArrayList<>();
  private final PointSource points;
  private final long estimate;
  private final BlockPlan.Wishes wishes;
  private final EvalColumns columns;

  /**
   * What to evaluate, and how.
   *
   * @param blockSize a power of two, or 0 to leave it to the planner
   * @param showsPoints whether the output has the points beside the values
   */
  public record Request(
      List<Domain> domains,
      List<PolynomialInput> polynomials,
      PointSource points,
      Algorithm algorithm,
      int blockSize,
      boolean showsPoints,
      CheckMode check) {}

  private EvalJob(JobSession session, Request request) {
    this.session = session;
    resources = session.resources();
    domains = List.copyOf(request.domains());
    points = request.points();
    estimate = points.estimate(domains.get(0));
    for (Domain domain : domains) {
      polynomials.add(
          request.polynomials().stream()
              .map(g -> new PolynomialSource(g, domain, estimate))
              .toList());
    }
    wishes =
        new BlockPlan.Wishes(
            request.algorithm(),
            request.blockSize(),
            request.check(),
            FewTermColumns.of(polynomials));
    int count = request.polynomials().size();
    columns = EvalColumns.of(domains, count, request.showsPoints(), points.hasExactForm());
  }

  /** Chooses the route and the blocks, and refuses what does not fit. */
  public static PlannedJob plan(JobSession session, Request request) {
    return plan(
        session,
        request,
        TaskCapacity.of(request.domains(), request.polynomials().size(), session.resources()));
  }

  /** Takes the length of the longest polynomials that one task may multiply. */
  public static PlannedJob plan(JobSession session, Request request, int capacity) {
    return new EvalJob(session, request).route(capacity);
  }

  private PlannedJob route(int capacity) {
    Domain first = domains.get(0);
    long length = all().stream().mapToLong(PolynomialSource::length).max().orElseThrow();
    long count = estimate;
    boolean modular = first instanceof IntegersMod || first instanceof Extension;
    if (!modular || length <= Math.min(capacity, LONG_POLYNOMIAL)) {
      return broadcast(count);
    }
    int few = (int) (length > capacity ? capacity : length / FEW_POINTS_SHARE);
    // The estimate may be too high, so the points are only left unread when it is far off.
    Optional<NumberBlock.Held> held =
        count / 2 > few ? Optional.empty() : points.atMost(few, columns.read(), session.hadoop());
    if (held.isPresent()) {
      return reduced(held.get(), capacity);
    }
    boolean streams = length <= (long) FOLDED_PIECES * capacity && count / FOLDED_PIECES > length;
    return length > capacity && first instanceof IntegersMod && !streams
        ? staged(length, count, capacity)
        : broadcast(count);
  }

  private List<PolynomialSource> all() {
    return polynomials.stream().flatMap(List::stream).toList();
  }

  private <T> List<List<T>> each(Function<PolynomialSource, T> function) {
    return polynomials.stream().map(list -> list.stream().map(function).toList()).toList();
  }

  private PlannedJob broadcast(long count) {
    long bytes = all().stream().mapToLong(g -> g.length() * TaskCapacity.bytes(g.domain())).sum();
    resources.requireOnDriver(
        "reading the polynomials", 3 * bytes); // a growing array, and its copy
    List<List<Elements>> whole = each(PolynomialSource::whole);
    BlockPlan.Work work = new BlockPlan.Work(domains, whole, count, points::progression);
    BlockPlan plan = BlockPlan.spread(work, wishes, resources);
    if (plan.isExact()) {
      ExactValueSizes.of(whole.get(0), plan.taskBytes()).pointsAtOnce(points.largestBits());
    }
    int parts = points.sequence(columns.read(), plan.parts(), session::hadoop).parts();
    Supplier<Result> computation =
        () -> {
          warmUp(work, plan);
          NumberStream sequence = points.sequence(columns.read(), plan.parts(), hadoop(session));
          return evaluate(session, sequence, plan, whole, columns);
        };
    RouteCost cost = new RouteCost(0, work.polynomialBytes(), 0, plan.bytesPerTask());
    return describe(computation, plan, parts, "broadcast g", cost, count);
  }

  private PlannedJob reduced(NumberBlock.Held held, int capacity) {
    int count = Math.max(1, held.size());
    BlockPlan.Work work = new BlockPlan.Work(domains, standIns(count), held.size());
    BlockPlan plan = BlockPlan.spread(work, wishes, resources);
    RouteCost cost = RouteCost.ofReduction(polynomials, count, capacity, resources.slots());
    resources.requireOnDriver("the product of z - h over the points", cost.taskBytes());
    requireStreams(cost);
    Supplier<Result> computation =
        () -> {
          warmUp(work, plan);
          List<List<Elements>> remainders = new ArrayList<>();
          for (Domain domain : domains) {
            Elements roots = held.in(remainders.size()).slice(0, count);
            try (SpreadReduction reduction =
                new SpreadReduction(session, domain, roots, capacity)) {
              remainders.add(
                  polynomials.get(remainders.size()).stream()
                      .map(g -> g.length() <= count ? g.whole() : reduction.remainder(g))
                      .toList());
            }
          }
          NumberStream sequence =
              NumberStream.Indexed.of(session.share(held.numbers()), plan.parts());
          return evaluate(session, sequence, plan, remainders, columns);
        };
    return describe(computation, plan, plan.parts(), "reduce g first", cost, held.size());
  }

  private PlannedJob staged(long length, long count, int capacity) {
    StageForest forest = StageForest.of(length, count, capacity);
    BlockPlan.Work work = new BlockPlan.Work(domains, standIns(capacity), capacity);
    BlockPlan plan = BlockPlan.ofTask(work, wishes, resources);
    RouteCost cost = RouteCost.ofStages(polynomials, count, forest);
    requireStreams(cost);
    Supplier<Result> computation =
        () -> {
          warmUp(work, plan);
          int parts = Math.max(resources.slots(), forest.leaves());
          NumberStream sequence = points.sequence(columns.read(), parts, hadoop(session));
          return new StagedEvaluation(session, plan, columns, capacity).run(polynomials, sequence);
        };
    return describe(computation, plan, forest.leaves(), "tree in stages", cost, count)
        .with("points per task", capacity)
        .with("levels in stages", forest.levels());
  }

  private void requireStreams(RouteCost cost) {
    long shared = all().stream().mapToLong(PolynomialSource::sharedBytes).sum();
    resources.requireOnExecutor("reducing the polynomials", shared, cost.taskBytes());
  }

  /** Returns polynomials that cost as much as the remainders, which are yet to be computed. */
  private List<List<Elements>> standIns(int length) {
    List<List<Elements>> standIns = new ArrayList<>();
    for (Domain domain : domains) {
      Elements ones = domain.elements(1).gather(length, i -> 0);
      standIns.add(Collections.nCopies(polynomials.get(0).size(), ones));
    }
    return standIns;
  }

  private PlannedJob describe(
      Supplier<Result> computation,
      BlockPlan plan,
      int parts,
      String route,
      RouteCost cost,
      long count) {
    PlannedJob job =
        new PlannedJob(computation)
            .warningIfEmpty(
                "there are no points, so there are no values; check that this is the file");
    long length = all().stream().mapToLong(PolynomialSource::length).max().orElseThrow();
    int step =
        CheckedEvaluator.sampleStep(domains.get(0), length, plan.plans().get(0), plan.check());
    boolean onlyTerms = plan.fewTerms().entries().size() == all().size();
    if (onlyTerms ? domains.get(0) == Doubles.INSTANCE : step > 1) {
      job.sampled(onlyTerms ? 1 : 1 - 1.0 / step);
    }
    return job.with("algorithm", onlyTerms ? "term by term" : plan.describe(EvalJob::method))
        .with("block size", plan.describe(Plan::blockSize))
        .with("partitions", parts)
        .with("route", route)
        .with("estimated points", count)
        .with(
            "core seconds",
            (long) Math.ceil(plan.seconds(count, polynomials.get(0).size()) + cost.seconds()))
        .with(
            "memory per task",
            ClusterResources.size(Math.max(plan.bytesPerTask(), cost.taskBytes())))
        .with("bytes broadcast", cost.broadcastBytes())
        .with("bytes shuffled", cost.shuffledBytes());
  }

  private static String method(Plan plan) {
    return plan.dropsTree() ? "convolution" : plan.algorithm().name().toLowerCase(Locale.ROOT);
  }

  /** Has the JIT compile the kernels while Spark starts. */
  private void warmUp(BlockPlan.Work work, BlockPlan plan) {
    Domain domain = domains.get(0);
    if (plan.seconds(work.points(), 1) < WARM_UP_SECONDS || !(domain instanceof IntegersMod)) {
      return;
    }
    Elements whole = work.polynomials().get(0).get(0);
    Elements start = whole.slice(0, Math.min(whole.size(), WARM_UP_LENGTH));
    List<List<Elements>> g = List.of(List.of(start));
    int count = 16 * WARM_UP_LENGTH;
    BlockPlan.Work small = new BlockPlan.Work(List.of(domain), g, count, work.progression());
    BlockPlan quick =
        BlockPlan.ofTask(small, new BlockPlan.Wishes(wishes.algorithm(), 0), resources);
    NumberBlock block =
        work.progression().apply(domain).isPresent()
            ? points.sequence(List.of(domain), 1, session::hadoop).open(0).next(count)
            : new NumberBlock.Held(List.of(domain.elements(LongStream.range(0, count).toArray())));
    session.warmUp(() -> new BlockEvaluator(quick, g).evaluate(block));
  }

  /** Returns the values at a sequence of points, of polynomials that every executor can hold. */
  static Result evaluate(
      JobSession session,
      NumberStream sequence,
      BlockPlan plan,
      List<List<Elements>> polynomials,
      EvalColumns columns) {
    BroadcastValue<BlockEvaluator> evaluator =
        session.share(polynomials).map(shared -> new BlockEvaluator(plan, shared));
    JavaRDD<Rows> rows =
        sequence
            .partNumbers(session.spark())
            .flatMap(
                part ->
                    columns.rows(sequence.blocks(part, plan.pointsPerCall()), evaluator.value()));
    return Result.of(
        columns.columns(), warningOfOverflow(session, rows), () -> sequence.sizes(session.spark()));
  }

  private static JavaRDD<Rows> warningOfOverflow(JobSession session, JavaRDD<Rows> blocks) {
    CollectionAccumulator<InputWarnings.Doubt> doubts = session.taskWarnings();
    return blocks.map(
        rows -> {
          if (doubts.isZero() && !rows.isFinite()) {
            doubts.add(
                new InputWarnings.Doubt(
                    "overflow",
                    "a value overflows the range of a double, and is printed as Infinity or NaN; drop --float to compute exactly"));
          }
          return rows;
        });
  }

  /** Broadcasts the settings of the file systems, which are too large to go with every task. */
  public static NumberStream.Reachable<Configuration> hadoop(JobSession session) {
    BroadcastValue<SerializableConfiguration> shared =
        session.share(new SerializableConfiguration(session.spark().hadoopConfiguration()));
    return new TaskFileAccess(shared, session.taskWarnings());
  }
}
