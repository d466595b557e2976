package io.polyeval.spark.eval.block;

import io.polyeval.input.fault.InputException;
import io.polyeval.ring.Elements;
import io.polyeval.spark.runtime.ClusterResources;
import io.polyeval.spark.source.NumberBlock;
import java.util.ArrayList;
import java.util.List;

/** Exact values grow with the point, so their size decides how many points a task takes at once. */
public final class ExactValueSizes {
  /** A value is held as residues, as a number and as digits, each with its temporaries. */
  private static final int COPIES = 16;

  /** More values than this at once gain no speed. */
  private static final long BLOCK_BYTES = 32 << 20;

  /** A BigInteger holds 2^31 bits, and an array as many digits. */
  private static final long MAX_VALUE_BYTES = 1L << 27;

  private final double degrees;
  private final double coefficientBytes;
  private final long room;

  /** Takes the sum of the polynomials' degrees, and of the sizes of their longest coefficients. */
  ExactValueSizes(double degrees, double coefficientBytes, long taskBytes) {
    this.degrees = degrees;
    this.coefficientBytes = coefficientBytes;
    room = Math.min(taskBytes / COPIES, MAX_VALUE_BYTES);
  }

  public static ExactValueSizes of(List<Elements> polynomials, long taskBytes) {
    return new ExactValueSizes(
        polynomials.stream().mapToDouble(g -> Math.max(0, g.size() - 1)).sum(),
        polynomials.stream().mapToDouble(g -> NumberBlock.largestBits(g) / 8).sum(),
        taskBytes);
  }

  /** Returns how many values of so many bits to take at once, and refuses if not even one fits. */
  public static int valuesAtOnce(double valueBits, long taskBytes) {
    return new ExactValueSizes(0, 0, taskBytes).pointsAtOnce(valueBits);
  }

  /** Returns how many points of this size to take at once, and refuses if not even one fits. */
  public int pointsAtOnce(double pointBits) {
    double bytes = 1 + coefficientBytes + (degrees + 1.0) * pointBits / Byte.SIZE;
    if (bytes > (double) room) {
      throw new InputException(
          ("the exact values at a point take up to " + ClusterResources.size((long) bytes))
              + (", past the limit of " + ClusterResources.size(room) + ": use --mod")
              + (room < MAX_VALUE_BYTES ? ", or more --driver-memory or --executor-memory" : ""));
    }
    return (int) Math.max(1, (double) Math.min(room, BLOCK_BYTES) / bytes);
  }

  /** Cuts a block into pieces whose values fit. */
  List<NumberBlock> cut(NumberBlock block, double pointBits) {
    int step = pointsAtOnce(pointBits);
    List<NumberBlock> pieces = new ArrayList<>();
    for (int from = 0; from < block.size(); from += step) {
      pieces.add(block.slice(from, Math.min(block.size(), from + step)));
    }
    return pieces;
  }
}
