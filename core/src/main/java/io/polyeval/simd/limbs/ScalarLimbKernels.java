package io.polyeval.simd.limbs;

import static io.polyeval.simd.Modulus.ROUNDER;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Simd;
import java.util.Arrays;

/** The twin of {@link VectorLimbKernels}. */
record ScalarLimbKernels(int lanes) implements LimbKernels {
  /** Holds the choice, so that it is made on first use. */
  static final class Best {
    static final LimbKernels INSTANCE =
        Simd.load(LimbKernels.class, "VectorLimbKernels", new ScalarLimbKernels(2));

    private Best() {}
  }

  @Override
  public void carry(Grid target, Grid sums, int rows, int bits) {
    double base = (double) (1L << bits);
    double inverse = 1 / base;
    for (int column = 0; column < sums.stride; column++) {
      double total = 0;
      double carried = 0;
      for (int row = 0, at = column; row < rows; row++, at += sums.stride) {
        double sum = sums.data[sums.offset + at];
        total = total * inverse + sum;
        double next = total * inverse + ROUNDER - ROUNDER;
        target.data[target.offset + at] = sum - next * base + carried;
        carried = next;
      }
    }
  }

  @Override
  public void multiplyAdd(Grid target, int rows, Grid a, int aRows, Grid b, int bRows) {
    int width = target.stride;
    for (int row = 0; row < Math.min(rows, aRows + bRows - 1); row++) {
      for (int column = 0; column < width; column++) {
        double sum = 0;
        for (int i = Math.max(0, row - bRows + 1); i <= Math.min(row, aRows - 1); i++) {
          sum +=
              a.data[a.offset + i * width + column] * b.data[b.offset + (row - i) * width + column];
        }
        target.data[target.offset + row * width + column] += sum;
      }
    }
  }

  @Override
  public void combine(Grid target, Grid source, Grid weights, int[] program) {
    int chunk = CHUNK_VECTORS * lanes;
    for (int at = 0, to = target.offset; at < program.length; to += chunk) {
      Arrays.fill(target.data, to, to + chunk, 0);
      for (int terms = program[at++]; terms > 0; terms--) {
        int from = source.offset + program[at++];
        double weight = weights.data[weights.offset + program[at++]];
        for (int i = 0; i < chunk; i++) {
          target.data[to + i] += weight * source.data[from + i];
        }
      }
    }
  }

  @Override
  public void addRounded(Grid target, Grid source, int rows, double scale) {
    for (int i = 0; i < rows * target.stride; i++) {
      target.data[target.offset + i] += source.data[source.offset + i] * scale + ROUNDER - ROUNDER;
    }
  }
}
