package io.polyeval.multipoint.exact;

import io.polyeval.ring.FractionArray;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Points of like size, which share the lanes.
 *
 * @param bits both parts of each point are at most 2^bits
 */
record PointGroup(int[] indices, int bits, boolean integers) {
  /** Returns a single group, or groups in which the sizes differ by at most a quarter. */
  static List<PointGroup> of(FractionArray points, boolean single) {
    // A fraction has a negative size.
    int[] sizes = new int[points.size()];
    for (int i = 0; i < sizes.length; i++) {
      int bits = Math.max(1, points.numerator(i).bitLength());
      BigInteger below = points.denominator(i);
      sizes[i] = below.equals(BigInteger.ONE) ? bits : -Math.max(bits, below.bitLength());
    }
    int[] rest = IntStream.range(0, sizes.length).toArray();
    if (single) {
      int widest = Arrays.stream(sizes).map(Math::abs).max().orElse(1);
      return List.of(new PointGroup(rest, widest, false));
    }
    List<PointGroup> groups = new ArrayList<>();
    for (int left = rest.length; left > 0; ) {
      int widest = 0;
      for (int i = 0; i < left; i++) {
        widest = Math.abs(sizes[rest[i]]) > Math.abs(widest) ? sizes[rest[i]] : widest;
      }
      int bits = Math.abs(widest);
      int[] taken = new int[left];
      int count = 0;
      for (int i = 0; i < left; i++) {
        int index = rest[i];
        if (sizes[index] * Integer.signum(widest) >= bits - bits / 4) {
          taken[count++] = index;
        } else {
          rest[i - count] = index;
        }
      }
      groups.add(new PointGroup(Arrays.copyOf(taken, count), bits, widest > 0));
      left -= count;
    }
    return groups;
  }
}
