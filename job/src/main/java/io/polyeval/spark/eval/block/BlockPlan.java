package io.polyeval.spark.eval.block;

import io.polyeval.input.fault.InputException;
import io.polyeval.multipoint.Algorithm;
import io.polyeval.multipoint.Plan;
import io.polyeval.multipoint.Progression;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.plain.CheckMode;
import io.polyeval.ring.registry.Rings;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.support.Counts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * How tasks evaluate their blocks.
 *
 * @param plans one for each domain
 * @param parts the number of partitions to cut the points into
 * @param taskBytes the heap that a task may use
 */
public record BlockPlan(
    List<Domain> domains,
    List<Plan> plans,
    int parts,
    long taskBytes,
    CheckMode check,
    FewTermColumns fewTerms)
    implements Serializable {
  /** Parsing, checking and printing one value. */
  private static final double SECONDS_PER_VALUE = 5e-8;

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
    long taskBytes = resources.taskBytes(sharedBytes(work));
    long memory = taskBytes / work.domains().size();
    Algorithm algorithm = wishes.algorithm();
    List<Plan> plans = new ArrayList<>();
    for (Domain domain : work.domains()) {
      List<Elements> g = work.polynomials().get(plans.size());
      Optional<Progression> terms = work.progression().apply(domain);
      try {
        plans.add(
            terms.isPresent()
                ? Plan.choose(terms.get(), g, points, algorithm, wishes.blockSize(), memory)
                : Plan.choose(domain, g, points, algorithm, wishes.blockSize(), memory));
      } catch (IllegalArgumentException refusal) {
        throw new InputException(String.valueOf(refusal.getMessage()));
      }
    }
    return new BlockPlan(
        work.domains(), List.copyOf(plans), parts, taskBytes, wishes.check(), wishes.fewTerms());
  }

  /** The polynomials, and the bytes of the broadcast that brought them. */
  private static long sharedBytes(Work work) {
    return 2 * work.polynomialBytes();
  }

  private BlockPlan require(Work work, ClusterResources resources) {
    String what = "evaluation in blocks of " + describe(Plan::blockSize) + " points";
    resources.requireOnExecutor(what, sharedBytes(work), bytesPerTask());
    return this;
  }

  private int partsFor(Work work, int slots) {
    double seconds = seconds(work.points(), work.polynomials().get(0).size());
    if (seconds < slots * MIN_TASK_SECONDS || work.points() < slots) {
      return (int) Math.max(1, Math.min(seconds / MIN_TASK_SECONDS, (double) work.points()));
    }
    // The last call of a part is not full, so a part should have several.
    long waves = Math.min(work.points() / slots / pointsPerCall() / 4, MAX_WAVES);
    waves = Math.max(1, Math.min(waves, (long) (seconds / slots / TASK_SECONDS)));
    return (int) Math.min(waves * slots, MAX_PARTS);
  }

  /** Returns an estimate of the work on one core. */
  public double seconds(long points, int polynomials) {
    double handling = SECONDS_PER_VALUE * polynomials;
    return (double) points
        * (plans.stream().mapToDouble(plan -> plan.secondsPerPoint() + handling).sum()
            + fewTerms.secondsPerPoint());
  }

  public int pointsPerCall() {
    return plans.stream().mapToInt(Plan::pointsPerCall).max().orElseThrow();
  }

  public long bytesPerTask() {
    return plans.stream().mapToLong(Plan::bytesPerTask).sum();
  }

  public boolean isExact() {
    return Rings.kind(domains.get(0)).family() == RingKind.Family.EXACT;
  }

  /** Returns a property of the plans for people: once if all agree, else for each domain. */
  public Object describe(Function<Plan, ?> property) {
    List<String> each = plans.stream().map(plan -> property.apply(plan).toString()).toList();
    return each.stream().distinct().count() == 1
        ? property.apply(plans.get(0))
        : String.join(", ", each);
  }
}
