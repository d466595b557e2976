package io.polyeval.spark.eval.block;

import java.util.List;
import java.util.function.Function;

/**
 * What users are told of the blocks, however they are evaluated.
 *
 * @param algorithm its name, or that for each domain if they differ
 * @param blockSize a number likewise
 * @param sampleStep of how many values one is checked
 */
public record BlockOutline(
    Object algorithm, Object blockSize, int sampleStep, double secondsPerPoint, long taskBytes) {
  /** Parsing, checking and printing one value. */
  public static final double SECONDS_PER_VALUE = 5e-8;

  /** Returns a property of the plans for people: once if all agree, else for each domain. */
  public static <T> Object describe(List<T> plans, Function<T, ?> property) {
    List<String> each = plans.stream().map(plan -> property.apply(plan).toString()).toList();
    return each.stream().distinct().count() == 1
        ? property.apply(plans.get(0))
        : String.join(", ", each);
  }
}
