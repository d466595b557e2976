package io.polyeval.multipoint.folded;

import io.polyeval.ring.kind.ModularKind;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * How a {@link FoldedEvaluation} cuts points into blocks.
 *
 * @param shapes the best shape for each size of block, each twice as large as the one before
 */
public record FoldPlan(List<FoldShape> shapes) implements Serializable {
  /** Shorter pieces of a long polynomial spend their time on calls. */
  private static final int MIN_BLOCK = 1024;

  /** Nanoseconds for a byte of heap that is used for the first time: the system clears its page. */
  private static final double FIRST_TOUCH = 0.5;

  /**
   * Plans for about so many points in one thread, with blocks up to a power of two of at least 2.
   * Returns nothing if not even the smallest fits the memory.
   */
  public static Optional<FoldPlan> choose(
      ModularKind kind, long length, int polynomials, long points, int maxBlock, long memoryBytes) {
    List<FoldShape> shapes = new ArrayList<>();
    List<FoldPlan> plans = new ArrayList<>();
    for (int block = Math.min(MIN_BLOCK, maxBlock); block <= maxBlock; block *= 2) {
      List<FoldShape> candidates = new ArrayList<>();
      for (int powers = 0; powers <= FoldShape.MAX_POWERS; powers++) {
        candidates.add(FoldShape.of(kind, length, polynomials, block, false, powers));
        candidates.add(FoldShape.of(kind, length, polynomials, block, true, powers));
      }
      Optional<FoldShape> best =
          candidates.stream()
              .filter(shape -> shape.bytes() <= memoryBytes)
              .min(Comparator.comparingDouble(FoldShape::nanos));
      if (best.isEmpty()) {
        break;
      }
      shapes.add(best.get());
      plans.add(new FoldPlan(List.copyOf(shapes)));
      if (block >= points) {
        break;
      }
    }
    return plans.stream()
        .min(
            Comparator.comparingDouble(
                plan -> plan.nanos(points) + FIRST_TOUCH * (double) plan.bytes()));
  }

  /** Returns the points of a full block, which is how many to pass at a time. */
  public int block() {
    return shapes.get(shapes.size() - 1).block();
  }

  /** Returns the heap that one thread needs, without the polynomials. */
  public long bytes() {
    return shapes.stream().mapToLong(FoldShape::bytes).max().orElseThrow();
  }

  /** Returns an estimate of one core's time for so many points. */
  public double nanos(long points) {
    if (points <= 0) {
      return 0;
    }
    FoldShape shape = first(points);
    long blocks = Math.max(1, points / shape.block());
    return (double) blocks * shape.nanos() + nanos(points - blocks * shape.block());
  }

  /** Returns the shape of the first block: padded, unless smaller blocks cost less together. */
  FoldShape first(long points) {
    int index = 0;
    while (index < shapes.size() - 1 && shapes.get(index).block() < points) {
      index++;
    }
    FoldShape whole = shapes.get(index);
    if (index == 0 || whole.block() <= points) {
      return whole;
    }
    FoldShape half = shapes.get(index - 1);
    return half.nanos() + roughly(points - half.block()) < whole.nanos() ? half : whole;
  }

  /** Returns the time of one padded block. */
  private double roughly(long points) {
    return shapes.stream()
        .filter(shape -> shape.block() >= points)
        .findFirst()
        .orElseThrow()
        .nanos();
  }
}
