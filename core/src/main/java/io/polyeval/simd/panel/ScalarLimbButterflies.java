package io.polyeval.simd.panel;

import io.polyeval.simd.Simd;
import java.util.Arrays;

/** The twin of {@link VectorLimbButterflies}. */
public record ScalarLimbButterflies(int group) implements LimbButterflies {
  /** Holds the choice, so that it is made on first use. */
  static final class Best {
    static final LimbButterflies INSTANCE =
        Simd.load(
            LimbButterflies.class,
            "VectorLimbButterflies",
            new ScalarLimbButterflies(GroupMoves.get().group()));

    private Best() {}
  }

  @Override
  public void times(double[] sums, double[] data, int from, int limbs, double[] matrices, int at) {
    Arrays.fill(sums, 0);
    for (int column = 0; column < sums.length / group; column++) {
      for (int i = 0; i < limbs; i++) {
        double entry = matrices[at + (column / STRIP * limbs + i) * STRIP + column % STRIP];
        for (int lane = 0; lane < group; lane++) {
          sums[column * group + lane] += entry * data[from + i * group + lane];
        }
      }
    }
  }

  @Override
  public void reduce(double[] data, int to, double[] sums, double[] p, double base) {
    for (int lane = 0; lane < group; lane++) {
      double quotient = Math.rint(sums[p.length * group + lane]);
      double carried = 0;
      for (int i = 0; i < p.length; i++) {
        double sum = sums[i * group + lane] - quotient * p[i] + carried;
        carried = Math.rint(sum / base);
        data[to + i * group + lane] = sum - carried * base;
      }
    }
  }

  @Override
  public void butterfly(
      double[] data, int upper, int lower, double[] sums, double[] p, double base) {
    reduce(data, lower, sums, p, base);
    for (int i = 0; i < p.length * group; i++) {
      double product = data[lower + i];
      data[lower + i] = data[upper + i] - product;
      data[upper + i] += product;
    }
  }
}
