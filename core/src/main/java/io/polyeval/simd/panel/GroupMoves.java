package io.polyeval.simd.panel;

/**
 * Moves one limb of scattered groups to consecutive doubles, and back. Plain loops over those are
 * vectorised by the JIT itself.
 */
public interface GroupMoves {
  /** Returns the fastest moves that this JVM runs. */
  static GroupMoves get() {
    return ScalarGroupMoves.Best.INSTANCE;
  }

  /** Returns the residues in a group. */
  int group();

  /** Copies a limb of the groups that begin at the first starts. */
  void collect(double[] flat, double[] data, int[] starts, int groups, int limb);

  /** Undoes {@link #collect}, and stores (x - bias) unit for each x. */
  void deal(
      double[] data, int[] starts, int groups, int limb, double[] flat, double bias, double unit);
}
