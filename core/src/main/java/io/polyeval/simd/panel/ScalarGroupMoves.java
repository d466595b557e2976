package io.polyeval.simd.panel;

import io.polyeval.simd.Simd;

/** The twin of {@link VectorGroupMoves}. */
record ScalarGroupMoves(int group) implements GroupMoves {
  /** Holds the choice, so that it is made on first use. */
  static final class Best {
    static final GroupMoves INSTANCE =
        Simd.load(GroupMoves.class, "VectorGroupMoves", new ScalarGroupMoves(8));

    private Best() {}
  }

  @Override
  public void collect(double[] flat, double[] data, int[] starts, int groups, int limb) {
    for (int i = 0; i < groups; i++) {
      System.arraycopy(data, starts[i] + limb * group, flat, i * group, group);
    }
  }

  @Override
  public void deal(
      double[] data, int[] starts, int groups, int limb, double[] flat, double bias, double unit) {
    for (int i = 0; i < groups; i++) {
      for (int lane = 0; lane < group; lane++) {
        data[starts[i] + limb * group + lane] = (flat[i * group + lane] - bias) * unit;
      }
    }
  }
}
