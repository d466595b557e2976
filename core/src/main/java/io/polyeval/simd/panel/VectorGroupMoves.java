package io.polyeval.simd.panel;

import static io.polyeval.simd.Lanes.LANES;
import static io.polyeval.simd.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** {@link GroupMoves} on the Vector API. */
final class VectorGroupMoves implements GroupMoves {
  private static final int GROUP = 2 * LANES;

  @Override
  public int group() {
    return GROUP;
  }

  @Override
  public void collect(double[] flat, double[] data, int[] starts, int groups, int limb) {
    for (int i = 0; i != groups; i++) {
      int from = starts[i] + limb * GROUP;
      fromArray(SPECIES, data, from).intoArray(flat, i * GROUP);
      fromArray(SPECIES, data, from + LANES).intoArray(flat, i * GROUP + LANES);
    }
  }

  @Override
  public void deal(
      double[] data, int[] starts, int groups, int limb, double[] flat, double bias, double unit) {
    DoubleVector added = broadcast(SPECIES, bias);
    DoubleVector factor = broadcast(SPECIES, unit);
    for (int i = 0; i != groups; i++) {
      int to = starts[i] + limb * GROUP;
      fromArray(SPECIES, flat, i * GROUP).sub(added).mul(factor).intoArray(data, to);
      fromArray(SPECIES, flat, i * GROUP + LANES)
          .sub(added)
          .mul(factor)
          .intoArray(data, to + LANES);
    }
  }
}
