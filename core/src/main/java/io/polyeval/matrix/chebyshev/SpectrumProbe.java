package io.polyeval.matrix.chebyshev;

import io.polyeval.matrix.storage.SparsePattern;
import io.polyeval.matrix.storage.StoredMatrix;
import io.polyeval.ring.DoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Tells whether the spectrum of a matrix leaves an interval. On it |T_m| is at most 1, and off it
 * T_m grows exponentially with m. So T_m(X) lengthens no vector if A is symmetric and the interval
 * holds its spectrum, and else it soon lengthens a random one.
 */
public final class SpectrumProbe {
  /** A matrix that is not symmetric may lengthen a vector a little, wherever its spectrum is. */
  public static final double MAX_GROWTH = 4;

  /**
   * An entry of the image of random signs has a deviation of at most 1, and exceeds this times
   * {@link #MAX_GROWTH} with a chance below 2^-45. It shows an eigenvector on few of many entries.
   */
  private static final double ENTRY_ALLOWANCE = 2;

  /** The sums of a row are rounded, and a disc often touches an end of the interval. */
  private static final double SLACK = 1 + 0x1p-40;

  private SpectrumProbe() {}

  /** Returns about how many times T_degree(X) lengthens a vector, or 1 if that cannot matter. */
  public static double growth(StoredMatrix matrix, double centre, double radius, int degree) {
    if (degree < 1 || isSymmetricWithin(matrix, centre, radius)) {
      return 1;
    }
    double[] top = new double[degree + 1];
    top[degree] = 1;
    // A fixed seed makes the warning repeatable.
    double[] signs =
        new SplittableRandom(1).ints(matrix.size(), 0, 2).mapToDouble(bit -> 2 * bit - 1).toArray();
    double[] image =
        new MatrixClenshaw(matrix, centre, radius).apply(List.of(top), signs, Long.MAX_VALUE);
    double mean = Math.sqrt(Arrays.stream(image).map(x -> x * x).sum() / image.length);
    double largest = Arrays.stream(image).map(Math::abs).max().orElseThrow();
    // The mean is at most the largest entry, unless the squares overflow.
    double growth = Math.max(Math.min(mean, largest), largest / ENTRY_ALLOWANCE);
    return Double.isNaN(growth) ? Double.POSITIVE_INFINITY : growth;
  }

  /**
   * Gershgorin's discs hold the spectrum, and a symmetric matrix has it where they meet the real
   * line. That spares the probe for a Laplacian up to twice its largest degree.
   */
  private static boolean isSymmetricWithin(StoredMatrix matrix, double centre, double radius) {
    SparsePattern pattern = matrix.pattern();
    double[] entries = ((DoubleArray) matrix.entries()).values();
    if (pattern == null) {
      // One more vector costs little beside reading a dense matrix.
      return false;
    }
    // The entries of a row are sorted, so the mirror images of all rows meet them in order.
    int[] mirrors = pattern.starts.clone();
    for (int row = 0; row < matrix.size(); row++) {
      double diagonal = 0;
      double others = 0;
      for (int at = pattern.starts[row]; at < pattern.starts[row + 1]; at++) {
        int column = pattern.columns[at];
        int mirror = mirrors[column]++;
        if (mirror >= pattern.starts[column + 1]
            || pattern.columns[mirror] != row
            || entries[mirror] != entries[at]) {
          return false;
        }
        diagonal += column == row ? entries[at] : 0;
        others += column == row ? 0 : Math.abs(entries[at]);
      }
      if (!(Math.abs(diagonal - centre) + others <= SLACK * radius)) {
        return false;
      }
    }
    return true;
  }
}
