package io.polyeval.multipoint;

import io.polyeval.multipoint.descent.EvalMethod;
import io.polyeval.multipoint.plan.EvalRequest;
import io.polyeval.multipoint.plan.Schedule;
import io.polyeval.ring.Domain;
import io.polyeval.ring.Elements;
import io.polyeval.ring.kind.RingKind;
import io.polyeval.ring.registry.Rings;
import io.polyeval.support.Internal;
import java.io.Serializable;
import java.util.List;

/** How an {@link Evaluator} runs, with estimates of its time and memory. Immutable. */
public final class Plan implements Serializable {
  private static final long serialVersionUID = 1;

  private static final double NANOS = 1e9;

  final Schedule schedule;
  private final Algorithm algorithm;

  private Plan(Schedule schedule, Algorithm algorithm) {
    this.schedule = schedule;
    this.algorithm = algorithm;
  }

  /**
   * Plans for about this many points. A block size of 0 and {@link Algorithm#AUTO} leave the choice
   * to the cost model, which keeps within {@code memoryBytes} if it can.
   *
   * @throws IllegalArgumentException for a block size that is no power of two, or a tree algorithm
   *     over doubles
   */
  public static Plan choose(
      Domain domain,
      List<? extends Elements> polynomials,
      long points,
      Algorithm algorithm,
      int blockSize,
      long memoryBytes) {
    return choose(
        domain,
        longest(polynomials),
        polynomials.size(),
        points,
        algorithm,
        blockSize,
        memoryBytes);
  }

  /** Plans likewise from the number of polynomials and the length of the longest. */
  public static Plan choose(
      Domain domain,
      long length,
      int polynomials,
      long points,
      Algorithm algorithm,
      int blockSize,
      long memoryBytes) {
    if (blockSize < 0 || Integer.bitCount(blockSize) > 1) {
      throw new IllegalArgumentException("the block size must be a power of two: " + blockSize);
    }
    List<EvalMethod> methods =
        algorithm == Algorithm.AUTO
            ? EvalRequest.FASTEST
            : List.of(EvalMethod.valueOf(algorithm.name()));
    EvalRequest request = new EvalRequest(methods, blockSize, memoryBytes);
    Schedule schedule =
        Engines.of(domain).schedule(length, Math.max(1, polynomials), points, request);
    boolean exact = Rings.kind(domain).family() == RingKind.Family.EXACT;
    return new Plan(
        schedule, exact ? algorithm : Algorithm.valueOf(schedule.shape().method().name()));
  }

  /** Plans likewise for a progression, without a tree where that is possible and cheaper. */
  public static Plan choose(
      Progression progression,
      List<? extends Elements> polynomials,
      long points,
      Algorithm algorithm,
      int blockSize,
      long memoryBytes) {
    Domain domain = progression.domain();
    return choose(domain, polynomials, points, algorithm, blockSize, memoryBytes)
        .improvedFor(progression, longest(polynomials), polynomials.size(), points);
  }

  /**
   * Returns this plan, or one that is cheaper for a progression, given the same sizes.
   *
   * @hidden
   */
  @Internal
  public Plan improvedFor(Progression progression, int length, int polynomials, long points) {
    return new Plan(
        Engines.of(progression.domain())
            .improve(schedule, progression.rule, length, polynomials, points),
        algorithm);
  }

  static int longest(List<? extends Elements> polynomials) {
    return polynomials.stream().mapToInt(Elements::size).max().orElse(0);
  }

  /** Returns the algorithm. Over exact numbers AUTO stays, since the points' sizes decide. */
  public Algorithm algorithm() {
    return algorithm;
  }

  /** Returns the number of points that are evaluated together. */
  public int blockSize() {
    return schedule.shape().block();
  }

  /** Tells whether a progression is evaluated by the chirp transform or by shifts of values. */
  public boolean dropsTree() {
    return schedule.shortcut() != 0;
  }

  /** Returns how many points to pass to one call of the evaluator. */
  public int pointsPerCall() {
    return schedule.pointsPerCall();
  }

  /** Returns the heap that one thread needs for such calls, without the polynomials. */
  public long bytesPerTask() {
    return schedule.bytesPerTask();
  }

  /** Returns an estimate of one core's time for a point. */
  public double secondsPerPoint() {
    return schedule.nanosPerPoint() / NANOS;
  }

  @Override
  public String toString() {
    return dropsTree()
        ? "transforms of " + schedule.shortcut()
        : algorithm() + ", blocks of " + blockSize();
  }
}
