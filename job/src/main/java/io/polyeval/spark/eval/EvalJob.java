package io.polyeval.spark.eval;

import io.polyeval.input.PolynomialInput;
import io.polyeval.multipoint.Algorithm;
import io.polyeval.multipoint.Plan;
import io.polyeval.multipoint.RootsOfUnity;
import io.polyeval.ring.Domain;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.eval.block.BlockOutline;
import io.polyeval.spark.eval.block.BlockPlan;
import io.polyeval.spark.eval.block.EvalColumns;
import io.polyeval.spark.eval.block.FewTermColumns;
import io.polyeval.spark.eval.roots.LongTransformJob;
import io.polyeval.spark.eval.route.BroadcastRoute;
import io.polyeval.spark.eval.route.CosetRoute;
import io.polyeval.spark.eval.route.EvalProblem;
import io.polyeval.spark.eval.route.EvalRoute;
import io.polyeval.spark.eval.route.FoldedRoute;
import io.polyeval.spark.eval.route.ReducedRoute;
import io.polyeval.spark.eval.route.StagedRoute;
import io.polyeval.spark.eval.staged.StageForest;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.runtime.JobSession;
import io.polyeval.spark.runtime.PlannedJob;
import io.polyeval.spark.runtime.TaskCapacity;
import io.polyeval.spark.source.NumberBlock;
import io.polyeval.spark.source.PointSource;
import io.polyeval.spark.source.PolynomialSource;
import io.polyeval.support.Counts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Plans {@code eval}: chooses an {@link EvalRoute}, and describes it. */
public final class EvalJob {
  /** One task reduces a shorter g in less time than Spark takes for another job. */
  private static final int LONG_POLYNOMIAL = 1 << 17;

  /** With more points than this share of g's length, reducing g first saves too little. */
  private static final int FEW_POINTS_SHARE = 4;

  /**
   * A g of up to this many times a task's capacity can still be broadcast and checked whole: its
   * power sums take half of the task's heap.
   */
  private static final int BROADCAST_PIECES = 2;

  /** With this many times more points than coefficients, they should stream and not be shuffled. */
  private static final int MANY_POINTS = 4;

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

  private EvalJob() {}

  /** Chooses the route and the blocks, and refuses what does not fit. */
  public static PlannedJob plan(JobSession session, Request request) {
    int capacity =
        TaskCapacity.of(request.domains(), request.polynomials().size(), session.resources());
    return plan(session, request, capacity, true);
  }

  /**
   * Takes the length of the longest polynomials that one task may multiply, and whether tasks may
   * fold g.
   */
  public static PlannedJob plan(
      JobSession session, Request request, int capacity, boolean mayFold) {
    EvalProblem problem = problem(session, request);
    boolean isFree = mayFold && problem.wishes().allowsFolding();
    return CosetRoute.of(problem, capacity)
        .map(cosets -> describe(problem, cosets))
        .or(() -> longTransform(problem, request, capacity))
        .orElseGet(() -> describe(problem, route(problem, capacity, isFree)));
  }

  /** Plans one transform over all tasks, if no task holds g or the roots of unity. */
  private static Optional<PlannedJob> longTransform(
      EvalProblem problem, Request request, int capacity) {
    List<RootsOfUnity> sets =
        problem.domains().stream()
            .flatMap(domain -> problem.points().roots(domain).stream())
            .toList();
    if (sets.isEmpty()
        || Math.min(problem.length(), problem.count()) <= capacity
        || request.algorithm != Algorithm.AUTO
        || request.blockSize != 0
        || problem.all().stream().anyMatch(g -> g.fewTerms().isPresent())) {
      return Optional.empty();
    }
    return LongTransformJob.on(
            problem.session(), sets.stream().map(RootsOfUnity::set).toList(), problem.length())
        .filter(LongTransformJob::fits)
        .map(job -> job.evaluate(problem.polynomials(), sets, problem.columns()));
  }

  private static EvalProblem problem(JobSession session, Request request) {
    List<Domain> domains = List.copyOf(request.domains);
    PointSource points = request.points;
    long count = points.estimate(domains.get(0));
    List<List<PolynomialSource>> polynomials = new ArrayList<>();
    for (Domain domain : domains) {
      polynomials.add(
          request.polynomials.stream().map(g -> new PolynomialSource(g, domain, count)).toList());
    }
    return new EvalProblem(
        session,
        domains,
        polynomials,
        points,
        count,
        new BlockPlan.Wishes(
            request.algorithm, request.blockSize, request.check, FewTermColumns.of(polynomials)),
        EvalColumns.of(
            domains, request.polynomials.size(), request.showsPoints, points.hasExactForm()));
  }

  private static EvalRoute route(EvalProblem problem, int capacity, boolean mayFold) {
    RingKind kind = Rings.kind(problem.domains().get(0));
    long length = problem.length();
    long count = problem.count();
    if (kind.family() != RingKind.Family.MODULAR || length <= Math.min(capacity, LONG_POLYNOMIAL)) {
      return new BroadcastRoute(problem);
    }
    int few = (int) (length > capacity ? capacity : length / FEW_POINTS_SHARE);
    // The estimate may be too high, so the points are only left unread when it is far off.
    Optional<NumberBlock.Held> held =
        count / 2 > few
            ? Optional.empty()
            : problem.points().stream(problem.columns().read(), 1, problem.session()::hadoop)
                .atMost(few);
    if (held.isPresent()) {
      return new ReducedRoute(problem, held.get(), capacity);
    }
    boolean fits =
        length <= capacity
            || (length <= (long) BROADCAST_PIECES * capacity && count / MANY_POINTS > length);
    Optional<FoldedRoute> folded =
        mayFold && (!fits || gainsByFolding(problem))
            ? FoldedRoute.of(problem, capacity)
            : Optional.empty();
    if (fits) {
      return folded.isPresent() ? folded.get() : new BroadcastRoute(problem);
    }
    if (folded.isPresent() && !StageForest.holds(length, count, capacity)) {
      return folded.get();
    }
    StagedRoute staged = new StagedRoute(problem, capacity);
    return folded.isPresent() && duration(problem, folded.get()) <= duration(problem, staged)
        ? folded.get()
        : staged;
  }

  /**
   * Tells whether blocks would be shorter than g, so that their check would need power sums beyond
   * them. Progressions and small fields have cheaper checks of their own.
   */
  private static boolean gainsByFolding(EvalProblem problem) {
    Domain first = problem.domains().get(0);
    long length = problem.length();
    ClusterResources resources = problem.session().resources();
    if (problem.points().progression(first).isPresent()
        || Rings.modular(first).components().stream().anyMatch(part -> part.fieldSize() < length)) {
      return false;
    }
    Plan plan =
        Plan.choose(
            first,
            length,
            problem.polynomials().get(0).size(),
            Counts.ceilDiv(problem.count(), resources.slots()),
            Algorithm.AUTO,
            0,
            resources.taskBytes(0) / problem.domains().size());
    return plan.algorithm() != Algorithm.HORNER && plan.blockSize() < length;
  }

  private static double duration(EvalProblem problem, EvalRoute route) {
    EvalRoute.Outline outline = route.outline();
    return outline.coreSeconds()
        / Math.min(outline.partitions(), problem.session().resources().slots());
  }

  private static PlannedJob describe(EvalProblem problem, EvalRoute route) {
    EvalRoute.Outline outline = route.outline();
    BlockOutline blocks = outline.blocks();
    Domain first = problem.domains().get(0);
    PlannedJob job = new PlannedJob(route::compute).warningIfEmpty(EvalProblem.NO_POINTS);
    int step = blocks.sampleStep();
    boolean onlyTerms = problem.wishes().fewTerms().entries().size() == problem.all().size();
    if (onlyTerms ? Rings.kind(first).family() == RingKind.Family.FLOATING : step > 1) {
      job.sampled(onlyTerms ? 1 : 1 - 1.0 / step);
    }

    return route.explain(
        job.with("algorithm", onlyTerms ? "term by term" : blocks.algorithm())
            .with("block size", blocks.blockSize())
            .with("partitions", outline.partitions())
            .with("route", outline.name())
            .with("estimated points", outline.points())
            .with("core seconds", (long) Math.ceil(outline.coreSeconds()))
            .with(
                "memory per task",
                ClusterResources.size(Math.max(blocks.taskBytes(), outline.taskBytes())))
            .with("bytes broadcast", outline.broadcastBytes())
            .with("bytes shuffled", outline.shuffledBytes()));
  }
}
