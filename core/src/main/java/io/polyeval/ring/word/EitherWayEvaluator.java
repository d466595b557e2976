package io.polyeval.ring.word;

import io.polyeval.ring.Elements;
import io.polyeval.ring.WordArray;
import io.polyeval.ring.kind.DirectEvaluator;
import io.polyeval.ring.kind.LaneRegisters;
import java.util.Optional;

/**
 * Puts in the lanes the points or, by {@link ColumnSums}, the coefficients: whichever costs less.
 *
 * @param modulus an unsigned word
 */
record EitherWayEvaluator(long modulus, DirectEvaluator acrossPoints) implements DirectEvaluator {
  /** A shorter polynomial is done with the points in the lanes before columns are set up. */
  static final int MIN_LENGTH = 256;

  /** A longer one gains nothing from points in the lanes, which need a converted copy of it. */
  static final int MAX_LENGTH = 1 << 17;

  private double pointNanos(long length, long points) {
    return length > MAX_LENGTH ? Double.POSITIVE_INFINITY : acrossPoints.nanos(length, points);
  }

  private ColumnPlan plan(long length, long points) {
    return ColumnPlan.cheapest(Long.SIZE - Long.numberOfLeadingZeros(modulus), length, points);
  }

  private double columnNanos(long length, long points) {
    return length < MIN_LENGTH
        ? Double.POSITIVE_INFINITY
        : plan(length, points).nanos(length, points);
  }

  @Override
  public double nanos(long length, long points) {
    return Math.min(pointNanos(length, points), columnNanos(length, points));
  }

  @Override
  public boolean takesAllPoints() {
    return acrossPoints.takesAllPoints();
  }

  @Override
  public int pointsPerCall(long length) {
    return acrossPoints.pointsPerCall(length);
  }

  @Override
  public long bytes(long length) {
    return Math.max(
        acrossPoints.bytes(Math.min(length, MAX_LENGTH)),
        length < MIN_LENGTH ? 0 : ColumnPlan.bytes(length));
  }

  @Override
  public Elements values(Elements polynomial, Elements points) {
    int length = polynomial.size();
    if (pointNanos(length, points.size()) <= columnNanos(length, points.size())) {
      return acrossPoints.values(polynomial, points);
    }
    long[] g = ((WordArray) polynomial).words();
    long[] x = ((WordArray) points).words();
    return new WordArray(ColumnSums.values(modulus, g, x, plan(length, x.length)), 1);
  }

  @Override
  public Optional<LaneRegisters> registers(Elements coefficients, int registers, int lanes) {
    return acrossPoints.registers(coefficients, registers, lanes);
  }
}
