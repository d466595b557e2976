package io.polyeval.factor.integer;

import io.polyeval.support.Counts;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Bounds the coefficients of f g'/g, for every factor g of f = Σ a_i z^i over Z. It is the sum of
 * f/(z - α) over the roots of g. Coefficient j of that is both the sum of a_i α^(i-j-1) over i &gt;
 * j and minus that over i &le; j. For any ρ, one of the two has no term above the greatest |a_i|
 * ρ^(i-j-1), and the best ρ makes that the height of f's Newton polygon at j + 1.
 */
final class DerivativeBounds {
  private final double[] bits;

  /** Takes an f of degree 2 or more whose constant is not zero. */
  DerivativeBounds(IntegerPolynomial f) {
    BigInteger[] a = f.coefficients();
    int[] corners = new int[a.length];
    int count = 0;
    for (int i = 0; i < a.length; i++) {
      if (a[i].signum() != 0) {
        while (count > 1
            && height(a, corners[count - 2], i, corners[count - 1])
                >= a[corners[count - 1]].bitLength()) {
          count--;
        }
        corners[count++] = i;
      }
    }
    // The top coefficient is only a multiple of the degree of g, and tells nothing.
    bits = new double[f.degree() - 1];
    for (int j = 0, edge = 0; j < bits.length; j++) {
      edge += corners[edge + 1] < j + 1 ? 1 : 0;
      bits[j] = height(a, corners[edge], corners[edge + 1], j + 1) + 2 * Counts.log2(a.length);
    }
  }

  private static double height(BigInteger[] a, int left, int right, int at) {
    double slope = (double) (a[right].bitLength() - a[left].bitLength()) / (right - left);
    return a[left].bitLength() + slope * (at - left);
  }

  /** Returns b such that this coefficient is below 2^b in size. */
  double bits(int index) {
    return bits[index];
  }

  /** Returns the number of coefficients, which is the degree of f. */
  int length() {
    return bits.length + 1;
  }

  double leastBits() {
    return Math.min(bits[0], bits[bits.length - 1]);
  }

  /** Returns up to {@code count} coefficients of at most so many bits, the smallest first. */
  int[] smallest(long count, double mostBits) {
    return IntStream.range(0, bits.length)
        .filter(j -> bits[j] <= mostBits)
        .boxed()
        .sorted(Comparator.<Integer>comparingDouble(j -> bits[j]).thenComparing(j -> -j))
        .limit(count)
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
