package io.polyeval.factor.integer;

import io.polyeval.ring.CheckFailedException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The reduction of Lenstra, Lenstra and Lovász, for a basis that is only some 20 bits from reduced.
 * The rows are exact integers, and stay a basis of one lattice whatever the rounding. The steps are
 * chosen on L, the lower triangular factor in doubles of B = LQ, which rotations keep triangular.
 */
final class LatticeReduction {
  /** Rows are exchanged if that shrinks the square of the first one's height to this share. */
  private static final double LOVASZ = 0.8;

  /** A little over a half, so that rounding cannot make a row go back and forth. */
  private static final double SIZE_REDUCED = 0.51;

  /** An entry of this size has no exact double, and no basis near to reduced has one. */
  private static final long MAX_ENTRY = 1L << 53;

  /** A pass takes a few dozen exchanges for each pair of rows at most, unless rounding loops. */
  private static final long MAX_EXCHANGES_PER_PAIR = 200;

  private final List<long[]> rows;
  private final double[] weights;
  private final double[][] lower;

  /** Works in place on independent rows, whose column j counts {@code weights[j]} times. */
  LatticeReduction(List<long[]> rows, double[] weights) {
    this.rows = rows;
    this.weights = weights;
    lower = new double[rows.size()][rows.size()];
  }

  /**
   * Reduces, and drops the last rows while their height over those before exceeds the bound. No
   * vector of the lattice that is within the bound needs such a row.
   */
  void reduce(double bound) {
    orthogonalize();
    exchange();
    if (height(rows.size() - 1) > bound) {
      orthogonalize();
      double safeBound = bound / (1 - roundingShare());
      while (!rows.isEmpty() && height(rows.size() - 1) > safeBound) {
        rows.remove(rows.size() - 1);
      }
    }
  }

  private double height(int row) {
    return Math.abs(lower[row][row]);
  }

  /** Modified Gram-Schmidt, whose L is exact for rows that differ from these by roundings. */
  private void orthogonalize() {
    double[][] units = new double[rows.size()][weights.length];
    for (int i = 0; i < units.length; i++) {
      double[] rest = units[i];
      long[] row = rows.get(i);
      for (int j = 0; j < rest.length; j++) {
        if (row[j] >= MAX_ENTRY || row[j] <= -MAX_ENTRY) {
          throw new CheckFailedException("the lattice of the factors has outgrown its precision");
        }
        rest[j] = row[j] * weights[j];
      }
      Arrays.fill(lower[i], 0);
      for (int j = 0; j < i; j++) {
        lower[i][j] = dot(rest, units[j]);
        subtract(rest, lower[i][j], units[j], rest.length);
      }
      lower[i][i] = Math.sqrt(dot(rest, rest));
      for (int j = 0; j < rest.length; j++) {
        rest[j] /= lower[i][i];
      }
    }
  }

  /**
   * Returns the share of a height that may be due to rounding. If L is exact for B + E, the true
   * heights are at least 1 - ||E/L|| times those of L.
   */
  private double roundingShare() {
    int count = rows.size();
    double[] lengths = new double[count];
    double[][] inverse = new double[count][];
    double squares = 0;
    for (int i = 0; i < count; i++) {
      lengths[i] = Math.sqrt(dot(lower[i], lower[i]));
      inverse[i] = new double[i + 1];
      inverse[i][i] = 1 / lower[i][i];
      for (int j = 0; j < i; j++) {
        subtract(inverse[i], lower[i][j] / lower[i][i], inverse[j], j + 1);
      }
      double sum = 0;
      for (int j = 0; j <= i; j++) {
        sum += Math.abs(inverse[i][j]) * lengths[j];
      }
      squares += sum * sum;
    }
    double share = 2 * (count + weights.length) * Math.ulp(1.0) * Math.sqrt(squares);
    if (!(share < 0.5)) {
      throw new CheckFailedException("the lattice of the factors has outgrown its precision");
    }
    return share;
  }

  private void exchange() {
    int count = rows.size();
    long left = MAX_EXCHANGES_PER_PAIR * count * count;
    for (int k = 1; k < count && left > 0; ) {
      shorten(k);
      double[] row = lower[k];
      double before = lower[k - 1][k - 1];
      if (row[k] * row[k] + row[k - 1] * row[k - 1] < LOVASZ * before * before) {
        swap(k);
        k = Math.max(1, k - 1);
        left--;
      } else {
        k++;
      }
    }
  }

  /** Subtracts from a row the nearest multiples of those before it. */
  private void shorten(int k) {
    double[] row = lower[k];
    long[] exact = rows.get(k);
    for (int j = k - 1; j >= 0; j--) {
      double[] other = lower[j];
      if (Math.abs(row[j]) > SIZE_REDUCED * Math.abs(other[j])) {
        double multiple = Math.rint(row[j] / other[j]);
        subtract(row, multiple, other, j + 1);
        subtract(exact, (long) multiple, rows.get(j));
      }
    }
  }

  /** Exchanges rows k - 1 and k, and rotates their columns of L. */
  private void swap(int k) {
    Collections.swap(rows, k - 1, k);
    double[] row = lower[k];
    lower[k] = lower[k - 1];
    lower[k - 1] = row;
    double length = Math.sqrt(row[k - 1] * row[k - 1] + row[k] * row[k]);
    double cosine = row[k - 1] / length;
    double sine = row[k] / length;
    for (int i = k - 1; i < lower.length; i++) {
      double[] turned = lower[i];
      double x = turned[k - 1];
      double y = turned[k];
      turned[k - 1] = cosine * x + sine * y;
      turned[k] = cosine * y - sine * x;
    }
    row[k] = 0;
  }

  /** Four sums, so that an addition need not wait for the one before. */
  private static double dot(double[] a, double[] b) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += a[i] * b[i];
    }
    return first + second + (third + fourth);
  }

  private static void subtract(double[] target, double multiple, double[] source, int count) {
    for (int i = 0; i < count; i++) {
      target[i] -= multiple * source[i];
    }
  }

  private static void subtract(long[] target, long multiple, long[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] -= multiple * source[i];
    }
  }
}
