package io.polyeval.simd.limbs;

import io.polyeval.simd.Grid;
import io.polyeval.simd.Simd;

/** The twin of {@link VectorColumnKernels}. */
record ScalarColumnKernels(int columns) implements ColumnKernels {
  /** Holds the choice, so that it is made on first use. */
  static final class Best {
    static final ColumnKernels INSTANCE =
        Simd.load(ColumnKernels.class, "VectorColumnKernels", new ScalarColumnKernels(16));

    private Best() {}
  }

  @Override
  public void storeWhole(Grid words, int count) {
    for (int i = words.offset; i < words.offset + count; i++) {
      words.data[i] = STORED + Double.doubleToRawLongBits(words.data[i]);
    }
  }

  @Override
  public void storeHalves(Grid words, int count, int half) {
    double[] data = words.data;
    for (int i = words.offset; i < words.offset + count; i++) {
      long word = Double.doubleToRawLongBits(data[i]);
      long high = word >>> half;
      data[i] = STORED + (word - (high << half));
      data[i + words.stride] = STORED + high;
      data[i + 2 * words.stride] = data[i] + high;
    }
  }

  @Override
  public void addProducts(
      Grid sums, int count, Grid limbs, double offset, Grid weights, int depth) {
    double[] data = sums.data;
    for (int sum = 0; sum < count; sum++) {
      int to = sums.offset + sum * sums.stride;
      for (int row = 0; row < depth; row++) {
        double weight = weights.data[weights.offset + sum * weights.stride + row];
        int from = limbs.offset + row * limbs.stride;
        for (int i = 0; i < columns; i++) {
          data[to + i] += (limbs.data[from + i] - offset) * weight;
        }
      }
      for (int i = to; i < to + columns; i++) {
        double high = data[i + columns] + data[i];
        data[i] -= high - data[i + columns];
        data[i + columns] = high;
      }
    }
  }
}
