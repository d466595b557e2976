package io.polyeval.matrix.storage;

import io.polyeval.ring.Elements;
import io.polyeval.ring.FractionArray;
import io.polyeval.ring.IntegerBytes;
import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.Arrays;

/** Upper bounds on the base-2 logarithms of integers and norms; minus infinity stands for zero. */
public final class IntegerNorms {
  /** Covers the rounding in a sum of 2^31 doubles and in a logarithm below 2^31. */
  private static final double SLACK = 0x1p-18;

  /** Numbers up to this long convert to doubles, and 2^31 of them add up, without overflow. */
  private static final int DOUBLE_BITS = 960;

  private IntegerNorms() {}

  public static BigInteger[] integers(Elements elements) {
    return ((FractionArray) elements).scaledBy(BigInteger.ONE);
  }

  /** Returns integers for {@link IntegerBytes} to read. */
  public static Object[] held(Elements integers) {
    return ((FractionArray) integers).held();
  }

  /** Bounds the largest absolute value. */
  public static double largest(Elements integers) {
    return IntegerBytes.longest(held(integers));
  }

  /** Bounds the largest sum of absolute values in a row, so |Av| &le; 2^norm |v| entry by entry. */
  public static double norm(StoredMatrix matrix) {
    Object[] entries = held(matrix.entries());
    int shift = Math.max(0, IntegerBytes.longest(entries) - DOUBLE_BITS);
    SparsePattern pattern = matrix.pattern();
    int[] rows = pattern == null ? null : pattern.rows();
    double[] sums = new double[matrix.size()];
    for (int i = 0, row = 0; i < entries.length; i++, row = row + 1 == sums.length ? 0 : row + 1) {
      // What a shift cuts off is 2^-900 of the largest sum, and so within the slack.
      sums[rows == null ? row : rows[i]] += IntegerBytes.size(entries[i], shift);
    }
    double largest = Arrays.stream(sums).max().orElseThrow();
    return largest <= 1 ? Counts.log2(largest) : Counts.log2(largest) + shift + SLACK;
  }

  /** Bounds the square root of the sum of the squares. */
  public static double euclidean(Elements integers) {
    int shift = Math.max(0, (int) largest(integers) - DOUBLE_BITS / 2);
    double sum = 0;
    for (Object entry : held(integers)) {
      double value = IntegerBytes.size(entry, shift);
      sum += value * value;
    }
    return Counts.log2(sum) / 2 + shift + SLACK;
  }

  /** Bounds the norm of g(A), the sum of its terms' |c| |A|^i |A^d|^j, given the two norms. */
  public static double norm(PolynomialChunks chunks, double matrixNorm, double giantNorm) {
    BigInteger[] coefficients = integers(chunks.coefficients);
    double largest = Double.NEGATIVE_INFINITY;
    int terms = 0;
    for (int at = 0; at < coefficients.length; at++) {
      if (coefficients[at].signum() != 0) {
        int baby = at % chunks.width;
        int giant = chunks.exponents[at / chunks.width];
        double powers = (baby == 0 ? 0 : baby * matrixNorm) + (giant == 0 ? 0 : giant * giantNorm);
        largest = Math.max(largest, coefficients[at].bitLength() + powers);
        terms++;
      }
    }
    return largest + Counts.log2(terms) + SLACK;
  }
}
