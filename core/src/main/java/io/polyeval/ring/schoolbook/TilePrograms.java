package io.polyeval.ring.schoolbook;

import io.polyeval.simd.schoolbook.TileSums;
import io.polyeval.simd.schoolbook.TileSums.Program;
import java.util.ArrayList;
import java.util.List;

/**
 * The sums that take a tile up and down a tree of 2^height points. The tile is a row of zeros and
 * then areas of a row for each point: one for each level of nodes, and two that hold the state in
 * turn. The coefficients of siblings alternate, so that a b' + a' b is one run of products.
 */
final class TilePrograms {
  private static final int ZEROS = 0;

  private final int height;
  private final int points;
  private final int rowLength;

  /** From the negated points in area 0 to the root. */
  final List<Program> products = new ArrayList<>();

  /** From the root's state to the values, for which the root itself is not needed. */
  final List<Program> descent = new ArrayList<>();

  /** From the weights to their sum at the root, likewise. */
  final List<Program> combination = new ArrayList<>();

  TilePrograms(int height, int rowLength) {
    this.height = height;
    this.rowLength = rowLength;
    points = 1 << height;
    for (int level = 0; level < height; level++) {
      products.add(product(level));
      descent.add(0, middleProducts(level));
      combination.add(crossProducts(level));
    }
  }

  /** Returns the rows of a tile. */
  int rows() {
    return 1 + (height + 3) * points;
  }

  /** Returns the start of the nodes of a level, without their leading 1. */
  int nodes(int level) {
    return (1 + level * points) * rowLength;
  }

  /** Returns the start of the state of a level. */
  int state(int level) {
    return nodes(height + 1 + level % 2);
  }

  /** Returns the place of a node's coefficient within its area. */
  private int place(int level, int node, int power) {
    return rowLength * (level == height ? power : ((node & ~1) << level) + 2 * power + (node & 1));
  }

  /** (z^m + L)(z^m + R) is z^2m + z^m (L + R) + LR. */
  private Program product(int level) {
    return upwards(level, nodes(level), nodes(level + 1), 1);
  }

  /** With states a and b, the parent's is z^m (a + b) + aR + bL. */
  private Program crossProducts(int level) {
    return upwards(level, state(level), state(level + 1), 2);
  }

  /** Takes the first of each pair of factors times the second node, or also the reverse. */
  private Program upwards(int level, int factors, int target, int sides) {
    int m = 1 << level;
    int[] sums = new int[points * TileSums.ENTRIES];
    for (int left = 0; left < points / m; left += 2) {
      for (int k = 0; k < 2 * m; k++) {
        int first = Math.max(0, k - m + 1);
        put(
            sums,
            place(level + 1, left / 2, k),
            k < m ? ZEROS : factors + place(level, left, k - m),
            k < m ? ZEROS : factors + place(level, left + 1, k - m),
            factors + place(level, left, first),
            nodes(level) + place(level, left + 1, k - first),
            sides * (Math.min(k, m - 1) + 1 - first));
      }
    }
    return new Program(sums, 2 / sides * rowLength, 2 / sides * rowLength, target);
  }

  /** A child's state is coefficients m to 2m of its parent's times its sibling. */
  private Program middleProducts(int level) {
    int m = 1 << level;
    int[] sums = new int[points * TileSums.ENTRIES];
    for (int node = 0; node < points / m; node++) {
      for (int k = 0; k < m; k++) {
        put(
            sums,
            place(level, node, k),
            ZEROS,
            state(level + 1) + place(level + 1, node / 2, k),
            nodes(level) + place(level, node ^ 1, 0),
            state(level + 1) + place(level + 1, node / 2, m + k),
            m);
      }
    }
    return new Program(sums, 2 * rowLength, place(level + 1, 0, 1), state(level));
  }

  private void put(int[] sums, int place, int... entries) {
    System.arraycopy(entries, 0, sums, place / rowLength * TileSums.ENTRIES, TileSums.ENTRIES);
  }
}
