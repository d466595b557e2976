package io.polyeval.ring.kind;

import io.polyeval.ring.Elements;
import java.util.Optional;

/**
 * A ring's own way to evaluate without a product tree. It takes the place of Horner's rule on
 * batches, and the planner weighs it against the trees by its cost. Thread-safe.
 */
public interface DirectEvaluator {
  /** Estimates one call of {@link #values}, on the scale of {@link BatchCost}. */
  double nanos(long length, long points);

  /** Returns how many points to pass at a time, a power of two. */
  int pointsPerCall(long length);

  /** Tells whether points that are in memory anyway are better passed whole than copied apart. */
  default boolean takesAllPoints() {
    return false;
  }

  /** Returns the working memory of one call. */
  long bytes(long length);

  /** Returns the values at one or more points of a polynomial without trailing zeros. */
  Elements values(Elements polynomial, Elements points);

  /** Returns registers in the current scope, where the ring beats batches at single products. */
  default Optional<LaneRegisters> registers(Elements coefficients, int registers, int lanes) {
    return Optional.empty();
  }

  /** Returns the sums of the points' first powers, where the ring beats trees on batches at it. */
  default Optional<Elements> powerSums(Elements points, int terms) {
    return Optional.empty();
  }
}
