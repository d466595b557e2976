package io.polyeval.poly;

import io.polyeval.ring.CheckFailedException;
import io.polyeval.ring.DoubleArray;
import io.polyeval.ring.Elements;
import io.polyeval.ring.plain.FaultSite;
import io.polyeval.support.Internal;
import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The sum of c_k T_k(y) in doubles, where T_k is the Chebyshev polynomial of the first kind, and y
 * runs from -1 to 1 as x runs from {@code low} to {@code high}. As in NumPy, c_0 is not halved.
 *
 * @param coefficients c_0 first
 */
public record ChebyshevSeries(DoubleArray coefficients, double low, double high)
    implements Serializable {
  /** The iterates of so many points stay in the first-level cache. */
  private static final int STRIP = 512;

  /** Scalar steps that cost little beside printing a value. */
  private static final int CHECKED_STEPS = 16;

  /** Drops zeros at the top, and refuses an interval that is empty or not finite. */
  public ChebyshevSeries {
    if (!Double.isFinite(low)
        || !Double.isFinite(high)
        || !(high / 2 - low / 2 >= Double.MIN_NORMAL)) {
      throw new IllegalArgumentException("an interval needs finite ends, the lower one first");
    }
    coefficients = (DoubleArray) coefficients.trimmed();
  }

  /** Returns the series with these coefficients, c_0 first, on an interval. */
  public static ChebyshevSeries on(double low, double high, double... coefficients) {
    return new ChebyshevSeries(new DoubleArray(coefficients.clone()), low, high);
  }

  /** Returns the values at points that are doubles, by Clenshaw's recurrence. */
  public Elements evaluate(Elements points) {
    if (!(points instanceof DoubleArray doubles)) {
      throw new IllegalArgumentException("the points of a Chebyshev series must be doubles");
    }
    double[] x = doubles.values();
    double[] values = new double[x.length];
    double[][] work = new double[3][Math.min(STRIP, x.length)];
    for (int from = 0; from < x.length; from += STRIP) {
      int count = Math.min(STRIP, x.length - from);
      for (int i = 0; i < count; i++) {
        work[0][i] = 2 * scaled(x[from + i]);
      }
      System.arraycopy(strip(work[0], work[1], work[2], count), 0, values, from, count);
    }
    return new DoubleArray(values);
  }

  /** Takes 2y, and returns whichever of the other arrays has the values. */
  private double[] strip(double[] twice, double[] first, double[] second, int count) {
    double[] c = coefficients.values();
    double[] newer = first;
    double[] older = second;
    Arrays.fill(newer, 0);
    Arrays.fill(older, 0);
    for (int k = c.length - 1; k >= 0; k--) {
      for (int i = 0; k == 0 && i < count; i++) {
        twice[i] /= 2;
      }
      step(older, newer, twice, c[k], count);
      double[] spare = newer;
      newer = older;
      older = spare;
    }
    return newer;
  }

  /** The compiler turns this loop into vector instructions. */
  private static void step(double[] older, double[] newer, double[] factor, double c, int count) {
    for (int i = 0; i < count; i++) {
      older[i] = factor[i] * newer[i] + (c - older[i]);
    }
  }

  /**
   * Evaluates, then computes one value in every {@link #checkStep} again, alone, and compares the
   * bits.
   *
   * @hidden
   */
  @Internal
  public Elements checkedValues(Elements points) {
    Elements values = FaultSite.VALUES.pass(evaluate(points));
    double[] x = ((DoubleArray) points).values();
    double[] c = coefficients.values();
    int first = new SplittableRandom().nextInt(Math.max(1, Math.min(x.length, checkStep())));
    for (int i = first; i < x.length; i += checkStep()) {
      double twice = 2 * scaled(x[i]);
      double newer = 0;
      double older = 0;
      for (int k = c.length - 1; k >= 0; k--) {
        double next = (k == 0 ? twice / 2 : twice) * newer + (c[k] - older);
        older = newer;
        newer = next;
      }
      if (Double.compare(newer, ((DoubleArray) values).values()[i]) != 0) {
        throw new CheckFailedException("scalar Clenshaw gives another double in a block");
      }
    }
    return values;
  }

  /**
   * Returns the distance between the points that are checked.
   *
   * @hidden
   */
  @Internal
  public int checkStep() {
    return Math.max(0, coefficients.size() - 1) / CHECKED_STEPS + 1;
  }

  private double scaled(double x) {
    return (x - centre()) / radius();
  }

  /** Returns the middle of the interval. */
  public double centre() {
    return low / 2 + high / 2;
  }

  /** Returns half the length of the interval. */
  public double radius() {
    return high / 2 - low / 2;
  }

  /**
   * Returns the interval as the command line takes it.
   *
   * @hidden
   */
  @Internal
  public String interval() {
    return (low + ".." + high).replaceAll("\\.0(?=\\.\\.|$)", "");
  }
}
