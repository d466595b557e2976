package io.polyeval.spark.runtime;

import io.polyeval.ring.Domain;
import io.polyeval.ring.kind.ModularKind;
import io.polyeval.ring.registry.Rings;
import java.util.List;

/** The heap that polynomial arithmetic takes, known before anything is read. */
public final class TaskCapacity {
  /** Past this length a product misses every cache, and more tasks serve better. */
  static final int MAX = 1 << 22;

  /**
   * Transformed copies of each coefficient in a product modulo Γ: Γ, its inverse and both operands
   * at twice the length, their twiddles, and the operands on their way in and out.
   */
  public static final int PRODUCT_COPIES = 16;

  /** A leaf holds each remainder as it arrives, reversed, and loaded by the evaluator. */
  private static final int REMAINDER_COPIES = 4;

  private TaskCapacity() {}

  /** Returns the longest polynomials, a power of two, that one task can multiply and reduce. */
  public static int of(List<Domain> domains, int polynomials, ClusterResources resources) {
    long working = domains.stream().mapToLong(TaskCapacity::productBytes).max().orElseThrow();
    long kept =
        domains.stream().mapToLong(domain -> Rings.kind(domain).elementBytes()).sum()
            * REMAINDER_COPIES
            * polynomials;
    long fitting = resources.taskBytes(0) / (working + kept);
    return (int) Math.max(2, Math.min(MAX, Long.highestOneBit(fitting)));
  }

  /** Returns the working memory of a product for each coefficient of an operand. */
  public static long productBytes(Domain domain) {
    return PRODUCT_COPIES * transformBytes(domain);
  }

  /** Returns the bytes of one element in a transform. */
  public static long transformBytes(Domain domain) {
    return Rings.kind(domain) instanceof ModularKind kind
        ? (long) Double.BYTES * kind.cost(2L * MAX, 2L * MAX).doubles()
        : Rings.kind(domain).elementBytes();
  }
}
