package io.polyeval.multipoint.exact;

import io.polyeval.ring.FractionArray;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Points of like size, which share the lanes.
 *
 * @param bits both parts of each point are at most 2^bits
 */
record PointGroup(int[] indices, int bits, boolean integers) {
  /**
   * Returns a single group, or groups in which the sizes differ by at most a quarter. Integers
   * count as at least {@code leastBits} long, which is positive.
   */
  static List<PointGroup> of(FractionArray points, int leastBits, boolean single) {
    // A fraction has a negative size.
    int[] sizes = new int[points.size()];
    int[] rest = new int[sizes.length];
    int widest = 0;
    for (int i = 0; i < sizes.length; i++) {
      int bits = points.numerator(i).bitLength();
      BigInteger below = points.denominator(i);
      sizes[i] =
          below.equals(BigInteger.ONE)
              ? Math.max(bits, leastBits)
              : -Math.max(bits, below.bitLength());
      rest[i] = i;
      widest = wider(widest, sizes[i]);
    }
    if (single) {
      return List.of(new PointGroup(rest, Math.abs(widest), false));
    }
    List<PointGroup> groups = new ArrayList<>();
    for (int left = rest.length; left > 0; ) {
      int bits = Math.abs(widest);
      int sign = Integer.signum(widest);
      int[] taken = new int[left];
      int count = 0;
      widest = 0;
      for (int i = 0; i < left; i++) {
        int index = rest[i];
        if (sizes[index] * sign >= bits - bits / 4) {
          taken[count++] = index;
        } else {
          rest[i - count] = index;
          widest = wider(widest, sizes[index]);
        }
      }
      groups.add(new PointGroup(Arrays.copyOf(taken, count), bits, sign > 0));
      left -= count;
    }
    return groups;
  }

  private static int wider(int size, int other) {
    return Math.abs(other) > Math.abs(size) ? other : size;
  }
}
