package io.polyeval.spark.runtime;

import io.polyeval.output.formats.JobResult;
import io.polyeval.ring.plain.CheckMode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A job whose input is read and whose plan is made, but which has computed nothing. */
public final class PlannedJob {
  private final Map<String, Object> plan = new LinkedHashMap<>();
  private Function<PlannedJob, JobResult> computation;
  private Check check = new Check(CheckMode.ALL, 0x1p-40);
  private Optional<String> ifEmpty = Optional.empty();

  /** A check, with a bound on the chance that it misses a wrong result. */
  public record Check(CheckMode mode, double missChance) {}

  /** Takes what to do unless the user only asks for the plan. */
  public PlannedJob(Supplier<JobResult> computation) {
    this(job -> computation.get());
  }

  /** Takes a computation that may correct the plan of the job that it is given. */
  private PlannedJob(Function<PlannedJob, JobResult> computation) {
    this.computation = computation;
  }

  /**
   * Returns a job whose first step makes the plan of the rest. The lines of that plan, and its
   * check, join this one's once they are known.
   */
  public static PlannedJob followedBy(Supplier<PlannedJob> firstStep) {
    return new PlannedJob(
        job -> {
          PlannedJob rest = firstStep.get();
          JobResult result = rest.compute();
          job.plan.putAll(rest.plan);
          job.check = rest.check;
          return result;
        });
  }

  /** Adds a line, such as "block size", to {@code --explain} and to {@code _run.json}. */
  public PlannedJob with(String name, Object value) {
    boolean plain = value instanceof Integer || value instanceof Long || value instanceof Boolean;
    plan.put(name, plain ? value : value.toString());
    return this;
  }

  /** Adds a step between the computation and the output. */
  public PlannedJob then(UnaryOperator<JobResult> step) {
    computation = computation.andThen(step);
    return this;
  }

  /** Notes that less than every number is checked, and the chance that a wrong one passes. */
  public PlannedJob sampled(double missChance) {
    check = new Check(CheckMode.SAMPLE, missChance);
    return this;
  }

  /** Sets what to say if the result turns out to have no rows. */
  public PlannedJob warningIfEmpty(String warning) {
    ifEmpty = Optional.of(warning);
    return this;
  }

  /** Returns what to say of a result without rows. */
  public Optional<String> warningIfEmpty() {
    return ifEmpty;
  }

  /** Returns the check that runs, which may be more thorough than the one that was asked for. */
  public Check check() {
    return check;
  }

  /** Returns the lines of the plan, in order. */
  public Map<String, Object> plan() {
    return Collections.unmodifiableMap(plan);
  }

  /** Does what precedes the output; a result on the cluster is computed as it is written. */
  public JobResult compute() {
    return computation.apply(this);
  }
}
