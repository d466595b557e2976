package io.polyeval.spark.eval.block;

import io.polyeval.input.fault.InputException;
import io.polyeval.multipoint.Algorithm;
import io.polyeval.multipoint.CheckedEvaluator;
import io.polyeval.multipoint.Plan;
import io.polyeval.multipoint.Progression;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.runtime.TaskCapacity;
import io.polyeval.support.Counts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * How tasks evaluate their blocks.
 *
 * @param plans one for each domain
 * @param parts the number of partitions to cut the points into
 * @param taskBytes the heap that a task may use
 * @param checkBytes what the check needs beside the plans
 */
public record BlockPlan(
    List<Domain> domains,
    List<Plan> plans,
    int parts,
    long taskBytes,
    long checkBytes,
    CheckMode check,
    FewTermColumns fewTerms)
    implements Serializable {

  /** For each point of a call: up to three slots of the check's hash table, and two indices. */
  private static final int TABLE_BYTES = 5 * Integer.BYTES;

  /** Power sums exist as computed and reversed, and as two terms of a sum. */
  private static final int POWER_SUM_COPIES = 4;

  /** Less work than this is not worth a task of its own. */
  private static final double MIN_TASK_SECONDS = 0.02;

  /** Short enough to even out slow tasks and to show progress; a task costs Spark about 10 ms. */
  private static final double TASK_SECONDS = 1;

  /** A part is an output file, so longer jobs get longer tasks. */
  private static final int MAX_WAVES = 256;

  /** Spark's driver schedules this many tasks in a stage without tuning. */
  private static final int MAX_PARTS = 100_000;

  /** What the user asks of the blocks; a block size of 0 leaves it to the planner. */
  public record Wishes(Algorithm algorithm, int blockSize, CheckMode check, FewTermColumns fewTerms)
      implements Serializable {
    public Wishes(Algorithm algorithm, int blockSize) {
      this(algorithm, blockSize, CheckMode.ALL, FewTermColumns.NONE);
    }

    /** Tells whether the transposed algorithm may run, at any size of block. */
    public boolean allowsFolding() {
      return (algorithm == Algorithm.AUTO || algorithm == Algorithm.TRANSPOSED) && blockSize == 0;
    }
  }

  /** What the blocks have to do: a list of polynomials for each domain, at so many points. */
  public record Work(
      List<Domain> domains,
      List<List<Elements>> polynomials,
      long points,
      Function<Domain, Optional<Progression>> progression) {
    public Work(List<Domain> domains, List<List<Elements>> polynomials, long points) {
      this(domains, polynomials, points, domain -> Optional.empty());
    }

    public long polynomialBytes() {
      return polynomials.stream().flatMap(List::stream).mapToLong(Elements::bytes).sum();
    }
  }

  /** Cuts the work into parts and plans one of them; refuses what an executor cannot hold. */
  public static BlockPlan spread(Work work, Wishes wishes, ClusterResources resources) {
    BlockPlan whole = ofPart(work, wishes, resources, work.points(), 1);
    int parts = whole.partsFor(work, resources.slots());
    long each = Counts.ceilDiv(work.points(), parts);
    return (parts == 1 ? whole : ofPart(work, wishes, resources, each, parts))
        .require(work, resources);
  }

  /** Plans tasks that each have this much work; refuses what an executor cannot hold. */
  public static BlockPlan ofTask(Work work, Wishes wishes, ClusterResources resources) {
    return ofPart(work, wishes, resources, work.points(), 1).require(work, resources);
  }

  private static BlockPlan ofPart(
      Work work, Wishes wishes, ClusterResources resources, long points, int parts) {
    long taskBytes = resources.taskBytes(resources.heldBytes(work.polynomialBytes()));
    long memory = taskBytes / work.domains().size();
    List<Plan> plans = new ArrayList<>();
    long checks = 0;
    for (int i = 0; i < work.domains().size(); i++) {
      Domain domain = work.domains().get(i);
      List<Elements> g = work.polynomials().get(i);
      Plan plan = choose(work, i, wishes, points, memory);
      // A smaller plan has more power sums beyond its block, so the room for them is made in steps.
      for (long room = memory / 4 * 3; room >= memory / 4 && room > 0; room = room / 4 * 3) {
        long check = checkBytes(domain, g, plan, wishes.check());
        if (check == 0 || plan.bytesPerTask() + check <= memory) {
          break;
        }
        plan = choose(work, i, wishes, points, room);
      }
      plans.add(plan);
      checks = Math.max(checks, checkBytes(domain, g, plan, wishes.check()));
    }
    return new BlockPlan(
        work.domains(),
        List.copyOf(plans),
        parts,
        taskBytes,
        checks,
        wishes.check(),
        wishes.fewTerms());
  }

  private static Plan choose(Work work, int index, Wishes wishes, long points, long memory) {
    Domain domain = work.domains().get(index);
    List<Elements> g = work.polynomials().get(index);
    Optional<Progression> terms = work.progression().apply(domain);
    try {
      return terms.isPresent()
          ? Plan.choose(terms.get(), g, points, wishes.algorithm(), wishes.blockSize(), memory)
          : Plan.choose(domain, g, points, wishes.algorithm(), wishes.blockSize(), memory);
    } catch (IllegalArgumentException refusal) {
      throw new InputException(String.valueOf(refusal.getMessage()));
    }
  }

  /** Returns the heap of the check of one call, beyond the room that the plan's tree leaves it. */
  private static long checkBytes(
      Domain domain, List<Elements> polynomials, Plan plan, CheckMode mode) {
    if (mode != CheckMode.ALL || !(Rings.kind(domain) instanceof ModularKind kind)) {
      return 0;
    }
    long length = polynomials.stream().mapToLong(Elements::size).max().orElse(0);
    boolean sums =
        length > plan.blockSize()
            && plan.algorithm() != Algorithm.HORNER
            && !plan.dropsTree()
            && kind.components().stream().anyMatch(part -> part.fieldSize() > plan.blockSize());
    long beyond = sums ? Math.max(0, length - plan.blockSize()) : 0;
    return plan.pointsPerCall() * (TABLE_BYTES + kind.elementBytes())
        + beyond * POWER_SUM_COPIES * TaskCapacity.transformBytes(domain);
  }

  private BlockPlan require(Work work, ClusterResources resources) {
    String what =
        "evaluation in blocks of " + BlockOutline.describe(plans, Plan::blockSize) + " points";
    resources.requireOnExecutor(what, resources.heldBytes(work.polynomialBytes()), bytesPerTask());
    return this;
  }

  private int partsFor(Work work, int slots) {
    double seconds = seconds(work.points(), work.polynomials().get(0).size());
    return partsFor(work.points(), pointsPerCall(), seconds, slots);
  }

  /** Returns the parts for work of any size. */
  public static int partsFor(long points, int pointsPerCall, double seconds, int slots) {
    if (seconds < slots * MIN_TASK_SECONDS || points < slots) {
      return (int) Math.max(1, Math.min(seconds / MIN_TASK_SECONDS, (double) points));
    }
    return parts(points, pointsPerCall, seconds, slots);
  }

  /** Returns the parts for work that keeps every slot busy. */
  public static int parts(long points, int pointsPerCall, double seconds, int slots) {
    // The last call of a part is not full, so a part should have several.
    long waves = Math.min(points / slots / pointsPerCall / 4, MAX_WAVES);
    waves = Math.max(1, Math.min(waves, (long) (seconds / slots / TASK_SECONDS)));
    return (int) Math.min(waves * slots, MAX_PARTS);
  }

  /** Returns an estimate of the work on one core. */
  public double seconds(long points, int polynomials) {
    double handling = BlockOutline.SECONDS_PER_VALUE * polynomials;
    return (double) points
        * (plans.stream().mapToDouble(plan -> plan.secondsPerPoint() + handling).sum()
            + fewTerms.secondsPerPoint());
  }

  public int pointsPerCall() {
    return plans.stream().mapToInt(Plan::pointsPerCall).max().orElseThrow();
  }

  public long bytesPerTask() {
    return plans.stream().mapToLong(Plan::bytesPerTask).sum() + checkBytes;
  }

  public boolean isExact() {
    return Rings.kind(domains.get(0)).family() == RingKind.Family.EXACT;
  }

  /** Describes the blocks for so many polynomials, of which the longest has this length. */
  public BlockOutline outline(int polynomials, long length) {
    return new BlockOutline(
        BlockOutline.describe(plans, BlockPlan::method),
        BlockOutline.describe(plans, Plan::blockSize),
        CheckedEvaluator.sampleStep(domains.get(0), length, plans.get(0), check),
        seconds(1, polynomials),
        bytesPerTask());
  }

  private static String method(Plan plan) {
    return plan.dropsTree() ? "convolution" : plan.algorithm().name().toLowerCase(Locale.ROOT);
  }
}
